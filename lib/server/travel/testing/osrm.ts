import { encodeLine } from "../../../domain/travel/line";
import type { Point } from "../../../domain/travel/service";
import type { Answer, Dialect } from "./dialect";
import { legIn, lineBetween, snapped } from "./world";

const TABLE_PAIRS = 100 * 100;
const ROUTE_POINTS = 500;

const refuse = (code: string, message?: string): Answer => ({ status: 400, body: { code, message } });

/** OSRM's `table` and `route`, with its default limits and its errors. */
export const answerAsOsrm: Dialect = ({ url }, { world = {}, pairs = TABLE_PAIRS }) => {
  const [, service, list] = /^\/(\w+)\/v1\/\w+\/(.+)$/.exec(url.pathname) ?? [];
  if (!list) return refuse("InvalidUrl", "URL string malformed close to position 1");
  const points: Point[] = list.split(";").map((text) => {
    const [lon, lat] = text.split(",").map(Number);
    return { lat, lon };
  });
  if (points.length < 2 || points.some(({ lat, lon }) => !(Math.abs(lat) <= 90 && Math.abs(lon) <= 180))) {
    return refuse("InvalidOptions", "Coordinates are invalid");
  }
  const query = url.searchParams;
  const chosen = (name: string) =>
    query
      .get(name)
      ?.split(";")
      .map((index) => points[Number(index)]) ?? points;
  const [from, to] = [chosen("sources"), chosen("destinations")];
  if (service === "table" ? from.length * to.length > pairs : points.length > ROUTE_POINTS) return refuse("TooBig");
  if (points.some((point) => world.offMap?.(point))) return refuse("NoSegment");

  if (service === "table") {
    const legs = from.map((origin) => to.map((destination) => legIn(world, origin, destination)));
    const figures = (name: "metres" | "seconds") => legs.map((row) => row.map((leg) => leg?.[name] ?? null));
    const waypoints = (given: Point[]) =>
      given
        .map((point) => snapped(world, point))
        .map(({ lat, lon, metres }) => ({ name: "", location: [lon, lat], distance: metres }));
    const distances = query.get("annotations")?.includes("distance") ? figures("metres") : undefined;
    const body = { durations: figures("seconds"), distances, sources: waypoints(from), destinations: waypoints(to) };
    return { status: 200, body: { code: "Ok", ...body }, pairs: from.length * to.length };
  }

  if (service !== "route") return refuse("InvalidService");
  if (points.slice(1).some((point, index) => !legIn(world, points[index], point))) return refuse("NoRoute");
  const legs = points.slice(1).map((point, index) => {
    const line = lineBetween(points[index], point);
    const steps = [line.slice(0, 2), line.slice(1), [point, point]].map((step) => ({ geometry: encodeLine(step) }));
    return { steps: query.get("steps") === "true" && query.get("geometries") === "polyline6" ? steps : [] };
  });
  return { status: 200, body: { code: "Ok", routes: [{ legs }] } };
};
