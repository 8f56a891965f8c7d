import { z } from "zod";
import { contextOf, sum } from "../evaluate/context";
import { holderOfDuty } from "../links/link";
import { groupBy, isSame } from "../model/collections";
import type { Drop } from "../model/fuel-plan";
import type { Solved } from "../model/saved-plan";
import { nameOf } from "../model/words";
import { stopIds, tripIds } from "../progress/ids";

// What a version tells each driver to do, and how that differs from what they last acknowledged.

/** A time that moves by less than this is not news. */
const LEAST_MINUTES = 5;

const amountsSchema = z.array(z.object({ product: z.string(), litres: z.number() }));
type Amounts = z.infer<typeof amountsSchema>;

export interface TripOutline {
  id: string;
  hasLeft: boolean;
  truck: string;
  terminal: string;
  start: number;
  /** Each drop's station, compartment, product and litres, as text to compare. */
  load: string[];
  stops: { station: string; name: string; start: number; amounts: Amounts }[];
}

const loading = { trip: z.int(), truck: z.string(), terminal: z.string(), start: z.number() };

export const workChangeSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("loading"), ...loading }),
  z.object({ kind: z.literal("compartments"), trip: z.int() }),
  z.object({ kind: z.literal("added"), station: z.string(), start: z.number(), amounts: amountsSchema }),
  z.object({ kind: z.literal("removed"), station: z.string(), start: z.number() }),
  z.object({ kind: z.literal("litres"), station: z.string(), amounts: amountsSchema, was: amountsSchema }),
  z.object({ kind: z.literal("time"), station: z.string(), start: z.number(), was: z.number() }),
]);

export type WorkChange = z.infer<typeof workChangeSchema>;

/** Each holder's trips, in the order of loading. */
export function outlinesOf({ problem, plan }: Solved<"fuel">): Map<string, TripOutline[]> {
  const [context, ids] = [contextOf(problem), tripIds(plan)];
  const productOf = ({ order }: Drop) => context.productName(context.orders.get(order)?.product ?? "");
  const amountsOf = (drops: Drop[]): Amounts =>
    [...groupBy(drops, productOf)]
      .map(([product, own]) => ({ product, litres: Math.round(sum(own, ({ litres }) => litres)) }))
      .sort((a, b) => a.product.localeCompare(b.product));
  return new Map(
    [...groupBy(plan.routes, holderOfDuty)].map(([holder, routes]) => {
      const trips = routes.flatMap(({ truck: id, trips }) => {
        const truck = context.trucks.get(id);
        return trips.map((trip) => ({
          id: ids.get(trip) ?? "",
          hasLeft: trip.left === true,
          truck: nameOf(truck ?? { id }),
          terminal: context.siteName(trip.terminal ?? truck?.terminal ?? ""),
          start: trip.start,
          load: trip.stops
            .flatMap(({ station, drops }) =>
              drops.map((drop) => [station, drop.compartment, productOf(drop), Math.round(drop.litres)].join(" ")),
            )
            .sort(),
          stops: trip.stops.map(({ station, start, drops }) => ({
            station,
            name: context.siteName(station),
            start,
            amounts: amountsOf(drops),
          })),
        }));
      });
      return [holder, trips.sort((a, b) => a.start - b.start)];
    }),
  );
}

const hasMoved = (one: { start: number }, other: { start: number }) =>
  Math.abs(one.start - other.start) >= LEAST_MINUTES;

function callsIn(trips: TripOutline[]) {
  const stops = trips.flatMap((trip) => trip.stops);
  return new Map(stopIds(stops).map((id, index) => [id, stops[index]]));
}

/** Trips that have left are history, and are not compared. */
export function workChanges(older: TripOutline[], newer: TripOutline[]): WorkChange[] {
  const gone = new Set(newer.filter(({ hasLeft }) => hasLeft).map(({ id }) => id));
  const [before, after] = [older, newer].map((trips) => trips.filter(({ id, hasLeft }) => !hasLeft && !gone.has(id)));
  const [was, now] = [callsIn(before), callsIn(after)];
  const changes = [...was].flatMap(([id, { name, start }]): WorkChange[] =>
    now.has(id) ? [] : [{ kind: "removed", station: name, start }],
  );
  const unseen = [...now.keys()];
  for (const [index, trip] of after.entries()) {
    const { truck, terminal, start } = trip;
    const [old, number] = [before[index], newer.indexOf(trip) + 1];
    if (!old || old.truck !== truck || old.terminal !== terminal || hasMoved(old, trip))
      changes.push({ kind: "loading", trip: number, truck, terminal, start });
    if (old && !isSame(old.load, trip.load)) changes.push({ kind: "compartments", trip: number });
    for (const stop of trip.stops) {
      const { name: station, start, amounts } = stop;
      const earlier = was.get(unseen.shift() ?? "");
      if (!earlier) changes.push({ kind: "added", station, start, amounts });
      if (earlier && !isSame(earlier.amounts, amounts))
        changes.push({ kind: "litres", station, amounts, was: earlier.amounts });
      if (earlier && hasMoved(earlier, stop)) changes.push({ kind: "time", station, start, was: earlier.start });
    }
  }
  return changes;
}
