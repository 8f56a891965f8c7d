import type { TimelineBlock, TimelineRow } from "@/components/timeline";
import type { Judged } from "@/lib/domain/edit/draft";
import type { RouteReport, Span, StopReport } from "@/lib/domain/evaluate/report";
import { isDelivered } from "@/lib/domain/progress/progress";
import { inRackOrder } from "@/lib/domain/supply/rack";
import type { Labels } from "./labels";

export type Place = { truck: string; driver?: string; trip?: number; stop?: number };

/** The id of a row or a block says where in the plan it is. A truck with no driver is known by its own id. */
export function idOf({ truck, driver, trip, stop }: Place): string {
  return driver === undefined && trip === undefined ? truck : [truck, driver, trip, stop].join("\0");
}

export function placeOf(id: string): Place {
  const [truck, driver, trip, stop] = id.split("\0");
  return {
    truck,
    driver: driver || undefined,
    trip: trip ? Number(trip) : undefined,
    stop: stop ? Number(stop) : undefined,
  };
}

export const isBay = (id: string) => id.startsWith("\0");

/** A row for each bay of each terminal that counts them, and one more for each that a crowded plan would need. */
export function bayRows({ problem, evaluation }: Judged, labels: Labels): TimelineRow[] {
  const terminals = problem.sites.filter(({ bays }) => bays);
  const loadings = terminals.length > 0 ? inRackOrder(problem, evaluation.routes) : [];
  return terminals.flatMap(({ id, bays = 0 }) => {
    const own = loadings.filter(({ trip }) => trip.terminal === id);
    const used = own.reduce((most, { bay = 0 }) => Math.max(most, bay + 1), 1);
    // Bays fill from the first, so those that nobody uses are left out.
    return Array.from({ length: used }, (_, bay) => ({
      id: `\0${id} ${bay}`,
      name: bay < bays ? `Bay ${bay + 1}/${bays}` : "No bay",
      note: labels.site(id),
      colour: "var(--color-muted)",
      blocks: own
        .filter((loading) => loading.bay === bay)
        .map(
          ({ route: { truck, driver }, index, trip }): TimelineBlock => ({
            id: `${idOf({ truck: truck.id, driver: driver?.id, trip: index })}\0bay`,
            kind: "loading",
            from: trip.start,
            to: trip.departure,
            title: `Load ${labels.truck(truck.id)}, trip ${index + 1}`,
            text: labels.truck(truck.id).split(" ").at(-1),
            colour: bay < bays ? labels.truckColour(truck.id) : "var(--color-bad)",
          }),
        ),
    }));
  });
}

/** The time that suits every order of a stop. */
function sharedWindow({ deliveries }: StopReport): TimelineBlock["window"] {
  const windows = deliveries.flatMap(({ window }) => window ?? []);
  const opens = windows.flatMap(({ earliest }) => earliest ?? []);
  const closes = windows.flatMap(({ latest }) => latest ?? []);
  if (opens.length + closes.length === 0) return undefined;
  return {
    earliest: opens.length > 0 ? Math.max(...opens) : undefined,
    latest: closes.length > 0 ? Math.min(...closes) : undefined,
    due: windows.find(({ due }) => due !== undefined)?.due,
  };
}

export function spanText({ kind, site }: Span, labels: Labels): string {
  if (kind === "resting") return "Resting";
  const verb = { loading: "Loading at", driving: "Driving to", waiting: "Waiting at", unloading: "Unloading at" }[kind];
  return `${verb} ${labels.site(site)}`;
}

/** Loading and unloading come from the trips, so that one which takes no time can still be seen and dragged. */
export function blocksOf({ truck, driver, trips, spans }: RouteReport, labels: Labels): TimelineBlock[] {
  const route = { truck: truck.id, driver: driver?.id };
  const work = trips.flatMap(({ terminal, start, departure, stops }, trip): TimelineBlock[] => [
    {
      id: idOf({ ...route, trip }),
      kind: "loading",
      from: start,
      to: departure,
      title: `Load trip ${trip + 1}${truck.loadsAt ? ` at ${labels.site(terminal)}` : ""}`,
    },
    ...stops.map(
      (stop, at): TimelineBlock => ({
        id: idOf({ ...route, trip, stop: at }),
        kind: "unloading",
        from: stop.start,
        to: stop.end,
        title: `${isDelivered(stop) ? "Delivered" : "Unload"} at ${labels.site(stop.station)}`,
        text: isDelivered(stop) ? "✓" : String(at + 1),
        window: sharedWindow(stop),
        late: stop.lateMinutes > 0,
      }),
    ),
  ]);
  const between = spans.flatMap((span, index): TimelineBlock[] => {
    if (span.kind === "loading" || span.kind === "unloading") return [];
    const kind = span.kind === "resting" ? "rest" : span.kind;
    return [{ id: `span ${index} ${idOf(route)}`, kind, from: span.from, to: span.to, title: spanText(span, labels) }];
  });
  return [...work, ...between].sort((a, b) => a.from - b.from);
}
