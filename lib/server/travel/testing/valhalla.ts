import { straightKm } from "../../../domain/model/roads";
import { encodeLine } from "../../../domain/travel/line";
import type { Point } from "../../../domain/travel/service";
import type { Answer, Dialect } from "./dialect";
import { legIn, lineBetween, snapped } from "./world";

const TABLE_PAIRS = 2500;
const TABLE_KM = 400;
const ROUTE_POINTS = 20;

interface ValhallaRequest {
  costing?: string;
  costing_options?: { truck?: { hazmat?: boolean; weight?: number } };
  sources?: Point[];
  targets?: Point[];
  locations?: Point[];
}

function refuse(code: number, error: string, status = 400): Answer {
  return { status, body: { error_code: code, error, status_code: status } };
}

/** Valhalla's `sources_to_targets` and `route`, with its default limits, and its errors in the order it raises them. */
export const answerAsValhalla: Dialect = ({ url, body }, { world = {}, pairs = TABLE_PAIRS }) => {
  const isTable = url.pathname === "/sources_to_targets";
  if (!isTable && url.pathname !== "/route") return refuse(106, "Try any of:'/route' '/sources_to_targets'", 404);
  const request: ValhallaRequest = JSON.parse(body);
  // The real service would route a car. Refusing makes every test notice a client that forgets its load.
  if (request.costing !== "truck" || !request.costing_options?.truck?.hazmat || !request.costing_options.truck.weight)
    return refuse(125, "No costing method");
  const { sources = [], targets = [], locations = [] } = request;
  const points = [...sources, ...targets, ...locations];

  if (sources.length * targets.length > pairs) return refuse(150, `Exceeded max locations: ${pairs}`);
  if (locations.length > ROUTE_POINTS) return refuse(150, `Exceeded max locations: ${ROUTE_POINTS}`);
  if (sources.some((from) => targets.some((to) => straightKm(from, to) > TABLE_KM))) {
    return refuse(154, `Path distance exceeds the max distance limit: ${TABLE_KM * 1000} meters`);
  }
  const isOffMap = points.some((point) => world.offMap?.(point));
  if (isOffMap && !isTable) return refuse(171, "No suitable edges near location");
  if (isOffMap || new Set(points.map((point) => world.region?.(point))).size > 1) {
    return refuse(170, "Locations are in unconnected regions");
  }
  const noPath = refuse(442, "No path could be found for input");

  if (!isTable) {
    if (locations.slice(1).some((to, index) => !legIn(world, locations[index], to))) return noPath;
    const legs = locations.slice(1).map((to, index) => ({ shape: encodeLine(lineBetween(locations[index], to)) }));
    const first = legIn(world, locations[0], locations[1]);
    const summary = first && { time: first.seconds, length: first.metres / 1000 };
    return { status: 200, body: { trip: { legs, summary, status: 0, units: "kilometers" } } };
  }

  const cells = sources.map((from, row) =>
    targets.map((to, column) => {
      const leg = world.missedByTable?.(from, to) ? null : legIn(world, from, to);
      return { from_index: row, to_index: column, time: leg?.seconds ?? null, distance: leg && leg.metres / 1000 };
    }),
  );
  // Some releases send this in place of a table of nulls.
  if (cells.every((row) => row.every((cell) => cell.time === null))) return noPath;
  const onRoads = (given: Point[]) => given.map((point) => snapped(world, point)).map(({ lat, lon }) => ({ lat, lon }));
  return {
    status: 200,
    body: { sources_to_targets: cells, sources: onRoads(sources), targets: onRoads(targets), units: "kilometers" },
    pairs: sources.length * targets.length,
  };
};
