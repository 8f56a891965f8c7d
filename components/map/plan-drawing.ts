import { truckColour } from "@/components/ui/colours";
import { contextOf } from "@/lib/domain/evaluate/context";
import type { FuelEvaluation, TripReport } from "@/lib/domain/evaluate/report";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import { nameOf } from "@/lib/domain/model/words";
import { sitesAlong, terminalsOf } from "@/lib/domain/supply/rack";
import { type Pair, pairsOf } from "./geometry";
import type { MapPoint, MapRoute } from "./types";

/** What to bring out: a truck, perhaps one of its trips, and a station. */
interface Focus {
  truck?: string;
  driver?: string;
  trip?: number;
  station?: string;
}

/** The line of one leg: straight, or along the roads. */
export type Along = (from: Pair, to: Pair) => readonly Readonly<Pair>[];

// An edit leaves most trips' reports as they are, and so their lines too.
const paths = new WeakMap<TripReport, Pair[]>();
const lines = new WeakMap<Pair[], { along: Along; line: MapRoute["path"] }>();

/** The places that each trip passes. */
export function tripPaths(problem: FuelProblem, { routes }: FuelEvaluation) {
  const context = contextOf(problem);
  return routes.flatMap(({ truck, driver, trips }) =>
    trips.map((report, trip) => {
      const path = paths.get(report) ?? pairsOf(sitesAlong({ truck, trips }, trip).map((id) => context.site(id)));
      paths.set(report, path);
      return { truck: truck.id, driver: driver?.id, trip, path };
    }),
  );
}

function lineOf(path: Pair[], along: Along): MapRoute["path"] {
  const known = lines.get(path);
  if (known?.along === along) return known.line;
  const line = path.slice(1).flatMap((to, index) => along(path[index], to));
  lines.set(path, { along, line });
  return line;
}

const coloursOf = (problem: FuelProblem) => new Map(problem.trucks.map(({ id }, index) => [id, truckColour(index)]));
const isInFocus = (focus: Focus, { truck, driver, trip }: Focus) =>
  (focus.truck ?? truck) === truck &&
  (focus.station !== undefined || ((focus.trip ?? trip) === trip && (focus.driver ?? driver) === driver));

/** A line for each trip. Every second trip of a truck is dashed, to tell it from the one before. */
export function planRoutes(
  problem: FuelProblem,
  evaluation: FuelEvaluation,
  focus: Focus = {},
  along?: Along,
): MapRoute[] {
  const colours = coloursOf(problem);
  return tripPaths(problem, evaluation).map(({ truck, driver, trip, path }) => ({
    id: truck,
    colour: colours.get(truck) ?? "",
    path: along ? lineOf(path, along) : path,
    dashed: trip % 2 === 1,
    dimmed: !isInFocus(focus, { truck, driver, trip }),
    selected: focus.truck === truck && (focus.trip ?? trip) === trip && (focus.driver ?? driver) === driver,
  }));
}

/** A point for each terminal, and for each station that ordered. */
export function planPoints(
  problem: FuelProblem,
  { orders }: FuelEvaluation,
  focus: Focus = {},
  markShort = true,
): MapPoint[] {
  const context = contextOf(problem);
  const colours = coloursOf(problem);
  const pointAt = (id: string): MapPoint => ({
    id,
    position: context.site(id),
    name: nameOf(context.site(id)),
    selected: id === focus.station,
  });
  const stations = new Map<string, MapPoint>();
  for (const { order, visits, short } of orders) {
    const point = stations.get(order.station) ?? { ...pointAt(order.station), dimmed: focus.truck !== undefined };
    stations.set(order.station, point);
    point.short ||= markShort && short > 0;
    for (const { truck, driver, trip, stop } of visits) {
      const isFocused = isInFocus(focus, { truck, driver, trip });
      // Of several visits, a station shows the first, unless a later one is in focus.
      if (point.text !== undefined && !(isFocused && point.dimmed)) continue;
      Object.assign(point, { colour: colours.get(truck), text: String(stop + 1), dimmed: !isFocused });
    }
  }
  const terminals = [...terminalsOf(problem)];
  return [...stations.values(), ...terminals.map((id): MapPoint => ({ ...pointAt(id), kind: "terminal" }))];
}
