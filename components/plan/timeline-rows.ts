import type { TimelineBlock } from "@/components/timeline";
import type { RouteReport, Span, StopReport } from "@/lib/domain/evaluate/report";
import { isDelivered } from "@/lib/domain/progress/progress";
import type { Labels } from "./labels";

/** A block's id says where in the plan it is. The truck comes last, as its id may hold anything. */
export const blockId = (truck: string, trip: number, stop?: number) => `${trip}:${stop ?? ""}:${truck}`;

export function placeOfBlock(id: string): { trip: number; stop?: number } {
  const [trip, stop] = id.split(":");
  return { trip: Number(trip), stop: stop === "" ? undefined : Number(stop) };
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
export function blocksOf({ truck, trips, spans }: RouteReport, labels: Labels): TimelineBlock[] {
  const work = trips.flatMap(({ start, departure, stops }, trip): TimelineBlock[] => [
    { id: blockId(truck.id, trip), kind: "loading", from: start, to: departure, title: `Load trip ${trip + 1}` },
    ...stops.map(
      (stop, at): TimelineBlock => ({
        id: blockId(truck.id, trip, at),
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
    return [{ id: `span ${index} ${truck.id}`, kind, from: span.from, to: span.to, title: spanText(span, labels) }];
  });
  return [...work, ...between].sort((a, b) => a.from - b.from);
}
