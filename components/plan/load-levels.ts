import { sum } from "@/lib/domain/evaluate/context";
import type { CompartmentReport, RouteReport, Span, TripReport } from "@/lib/domain/evaluate/report";

/** How far something that lasts from `from` to `to` has come, from 0 to 1. */
export function shareDone(from: number, to: number, time: number): number {
  if (time >= to) return 1;
  return time <= from ? 0 : (time - from) / (to - from);
}

/** What a compartment holds at a time of day. With no time, what it is loaded with. */
export function litresAboard(trip: TripReport, compartment: CompartmentReport, time?: number): number {
  if (time === undefined) return compartment.litres;
  const loaded = compartment.litres * shareDone(trip.start, trip.departure, time);
  const dropped = sum(
    compartment.drops,
    ({ litres, stop }) => litres * shareDone(trip.stops[stop].start, trip.stops[stop].end, time),
  );
  return Math.max(0, Math.round(loaded - dropped));
}

/** What a truck is doing at a time of day. Nothing, before its first loading and after its last return. */
export const spanAt = (route: RouteReport, time: number): Span | undefined =>
  route.spans.find((span) => span.from <= time && time < span.to);
