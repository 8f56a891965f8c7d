import { z } from "zod";
import { sum } from "../evaluate/context";
import type { Drop } from "../model/fuel-plan";
import { type Ledger, ofKind, type RecordedTrip } from "./ledger";

/** One product on one trip, in litres. `lifted + keptIn` is `delivered + due + returned + kept + aboard`. */
export const accountSchema = z.object({
  product: z.string(),
  planned: z.number(),
  lifted: z.number().describe("At the rack. Until the load is reported, as planned."),
  isLoadReported: z.boolean(),
  keptIn: z.number().describe("Still aboard from the trip before"),
  delivered: z.number().describe("As reported"),
  due: z.number().describe("For stops that are not reported yet"),
  returned: z.number(),
  kept: z.number().describe("For the next trip"),
  aboard: z.number().describe("With nowhere to go. Below 0, more was delivered or is due than was loaded."),
});

export type Account = z.infer<typeof accountSchema>;

export interface Held {
  compartment: number;
  product: string;
  litres: number;
}

/** Meters differ, and fuel swells as it warms: a difference within this share of the load is not product aboard. */
const METER_TOLERANCE = 0.005;

export const slackOf = ({ lifted, keptIn }: Pick<Account, "lifted" | "keptIn">) =>
  1 + METER_TOLERANCE * (lifted + keptIn);

/** What a trip starts with: what the truck's trip before it kept. An unrecorded trip comes after all that are. */
export function keptInto(ledger: Ledger, truck: string, trip?: string): Held[] {
  const trips = ledger.trips(truck);
  const index = trips.findIndex(({ id }) => id === trip);
  const before = index < 0 ? trips.at(-1) : trips[index - 1];
  return ofKind(before?.facts ?? [], "kept").filter(({ litres }) => litres > 0);
}

const heldBy = ({ orders }: RecordedTrip, drops: Drop[]): Held[] =>
  drops.map(({ order, compartment, litres }) => ({ compartment, litres, product: orders.get(order)?.product ?? "" }));

export const plannedLoad = (trip: RecordedTrip) =>
  heldBy(
    trip,
    trip.frozen.route.trips[0].stops.flatMap((stop) => stop.drops),
  );

/** `due` are the drops that the trip has still to make. */
export function accountsOf(ledger: Ledger, trip: RecordedTrip, due: Drop[]): Account[] {
  const loaded = ledger.on({ kind: "loaded", trip: trip.id })?.compartments;
  const [planned, keptIn, toMake] = [plannedLoad(trip), keptInto(ledger, trip.truck, trip.id), heldBy(trip, due)];
  const products = new Set([...planned, ...keptIn, ...(loaded ?? [])].map(({ product }) => product));
  return [...products].map((product) => {
    const total = (items: { product?: string; litres: number }[]) =>
      Math.round(sum(items, (item) => (item.product === product ? item.litres : 0)));
    const given = {
      planned: total(planned),
      lifted: loaded ? total(loaded) : Math.max(0, total(planned) - total(keptIn)),
      keptIn: total(keptIn),
      delivered: total(ofKind(trip.facts, "delivered")),
      due: total(toMake),
      returned: total(ofKind(trip.facts, "returned")),
      kept: total(ofKind(trip.facts, "kept")),
    };
    const aboard = given.lifted + given.keptIn - given.delivered - given.due - given.returned - given.kept;
    return { product, isLoadReported: loaded !== undefined, ...given, aboard };
  });
}

/** The compartments in which a product's spare litres are, the fullest first. `drops` are reported or due. */
export function spareIn(ledger: Ledger, trip: RecordedTrip, drops: Drop[], { product, aboard }: Account): Held[] {
  const loaded = ledger.on({ kind: "loaded", trip: trip.id })?.compartments;
  const start = loaded ? [...loaded, ...keptInto(ledger, trip.truck, trip.id)] : plannedLoad(trip);
  const given = heldBy(
    trip,
    drops.map((drop) => ({ ...drop, litres: drop.actualLitres ?? drop.litres })),
  );
  const gone = [...given, ...ofKind(trip.facts, "kept")];
  const litresIn = (items: Held[], compartment: number) =>
    sum(items, (item) => (item.product === product && item.compartment === compartment ? item.litres : 0));
  let rest = aboard;
  return [...new Set(start.map(({ compartment }) => compartment))]
    .map((compartment) => ({
      compartment,
      litres: Math.round(litresIn(start, compartment) - litresIn(gone, compartment)),
    }))
    .sort((a, b) => b.litres - a.litres)
    .flatMap(({ compartment, litres: held }) => {
      const litres = Math.min(rest, held);
      if (litres < 1) return [];
      rest -= litres;
      return { compartment, product, litres };
    });
}
