import { formatCount, formatDuration, formatLitres } from "@/lib/client/format";
import { sum } from "@/lib/domain/evaluate/context";
import { type BoardTrip, confirmedOf } from "@/lib/domain/progress/board";
import { type Fact, REASONS, type ShortReason } from "@/lib/domain/progress/fact";
import type { RunningDay } from "./use-board";

export { REASONS };

export const REASON_OPTIONS = [
  { value: "", label: "Choose…" },
  ...Object.entries(REASONS).map(([value, label]) => ({ value, label })),
] as { value: ShortReason | ""; label: string }[];

/** Meters differ by a little. Beyond this share of the planned litres, a short delivery has a reason. */
export const needsReason = (planned: number, litres = planned) => litres < planned * 0.98;

export function progressText(board: BoardTrip[]): string {
  const { litres, stops, dueStops } = confirmedOf(board);
  const left = board.filter(({ state }) => state !== "planned" && state !== "loaded").length;
  const deliveries = board.flatMap((trip) => trip.stops).flatMap((stop) => stop.deliveries);
  const missing = sum(deliveries, ({ planned, delivered = planned }) => Math.max(0, planned - Math.round(delivered)));
  const trips = `${left} of ${formatCount(board.length, "trip")} on the road or done`;
  const made = `${stops} of ${formatCount(stops + dueStops, "stop")} reported${stops > 0 ? `, with ${formatLitres(litres)}` : ""}`;
  return `${trips}; ${made}.${missing > 0 ? ` Drivers delivered ${formatLitres(missing)} less than planned.` : ""}`;
}

/** What a fact says, without its truck. */
export function factText({ labels }: RunningDay, fact: Fact): string {
  const station = labels.site(fact.station ?? "");
  const amount = "litres" in fact ? `${formatLitres(fact.litres)} of ${labels.product(fact.product ?? "")}` : "";
  switch (fact.kind) {
    case "loaded":
      return `Loaded ${formatLitres(sum(fact.compartments, ({ litres }) => litres))}${fact.billOfLading ? `, bill of lading ${fact.billOfLading}` : ""}`;
    case "left":
      return `Left ${labels.site(fact.terminal ?? "")}`;
    case "arrived":
      return `Arrived at ${station}`;
    case "delivered": {
      const what = fact.litres > 0 ? `Delivered ${amount}` : `Delivered no ${labels.product(fact.product ?? "")}`;
      return `${what} at ${station}${fact.ticket ? `, ticket ${fact.ticket}` : ""}${fact.reason ? `. ${REASONS[fact.reason]}` : ""}`;
    }
    case "carrier-delivered": {
      const what = fact.litres > 0 ? amount : `no ${labels.product(fact.product ?? "")}`;
      const who = fact.job?.order.carrier?.name ?? "A carrier";
      return `${who} delivered ${what} at ${station}${fact.ticket ? `, ticket ${fact.ticket}` : ""}${fact.reason ? `. ${REASONS[fact.reason]}` : ""}`;
    }
    case "diverted":
      return `Sent on to ${station} with ${amount}`;
    case "kept":
      return `Kept ${amount} in compartment ${fact.compartment + 1}`;
    case "returned":
      return `Returned ${amount}`;
    case "delayed":
      return `Delayed by ${formatDuration(fact.minutes)}`;
    case "broke-down":
      return "Broke down";
    case "back-in-service":
      return "Back in service";
    case "withdrawn":
      return "Withdrew a report";
    case "closed":
      return "Closed the day";
    case "reopened":
      return "Reopened the day";
  }
}
