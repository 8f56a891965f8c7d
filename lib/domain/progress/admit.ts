import { contextOf, handlingMinutes, mayVisit, sum } from "../evaluate/context";
import { groupBy } from "../model/collections";
import type { FuelProblem, Order } from "../model/fuel";
import type { Route, Trip } from "../model/fuel-plan";
import { InputError } from "../model/input-error";
import type { Site } from "../model/site";
import { capitalised, litresText, nameOf, truckText } from "../model/words";
import { accountsOf, slackOf, spareIn } from "./accounts";
import { type DayRecord, type Fact, type FactOf, type Frozen, subjectOf } from "./fact";
import { unusedId } from "./ids";
import { Ledger, ofKind, type RecordedTrip } from "./ledger";
import { isReported, type RunningTrip, runningTrips } from "./running";
import { unmarked } from "./with-record";

// What the server checks and works out before a fact joins the record.

export function freeze(problem: FuelProblem, { locked: _locked, ...route }: Route, trip: Trip): Frozen {
  const context = contextOf(problem);
  const known = <Item>(items: Map<string, Item>, what: string, ids: string[]) =>
    [...new Set(ids)].map(
      (id) => items.get(id) ?? refuse(`The trip names the ${what} "${id}", which the day does not have.`),
    );
  const [truck] = known(context.trucks, "truck", [route.truck]);
  const orders = known(
    context.orders,
    "order",
    trip.stops.flatMap(({ drops }) => drops.map(({ order }) => order)),
  );
  const places = [truck.terminal, trip.terminal ?? truck.terminal, ...trip.stops.map(({ station }) => station)];
  const products = known(
    context.products,
    "product",
    orders.map(({ product }) => product),
  );
  const { locked: _, ...intended } = unmarked(trip);
  return {
    route: { ...route, trips: [intended] },
    truck,
    driver: problem.drivers?.find(({ id }) => id === route.driver),
    orders,
    sites: known(context.sites, "site", places),
    products,
  };
}

function refuse(why: string): never {
  throw new InputError(capitalised(why));
}

/** What a fact may need beside the ledger. */
export interface Scene {
  wanted: DayRecord["wanted"];
  /** The first trip that a truck has still to begin. */
  nextTrip(truck: string): Trip | undefined;
  /** The product of an order in the working plan. */
  productOf(order: string): string | undefined;
  /** For a diversion: the day as it is now, and the order that takes the product. */
  diversion?: { problem: FuelProblem; order: Order; site: Site };
  /** For a carrier's delivery: its order, if a plan of the day gives that to a carrier. */
  job?: Fact["job"];
  /** The orders that the working plan gives to carriers. */
  outsourced?: string[];
  /** Set for reports that an earlier release accepted, which are kept whatever their litres. */
  isTrusted?: boolean;
}

const tripText = ({ frozen }: RecordedTrip) => truckText(frozen.truck);
const productText = ({ frozen }: RecordedTrip, id: string) =>
  nameOf(frozen.products.find((each) => each.id === id) ?? { id });

function runningOne(ledger: Ledger, scene: Scene, id: string): RunningTrip {
  return runningTrips(ledger, scene.wanted).find((trip) => trip.id === id) ?? refuse("That trip has not left.");
}

function accountFor(ledger: Ledger, trip: RunningTrip, product: string) {
  const due = trip.drops.flat().filter((drop) => !isReported(drop));
  const account = accountsOf(ledger, trip, due).find((each) => each.product === product);
  return account ?? refuse(`${tripText(trip)} carried no ${productText(trip, product)} on that trip.`);
}

function callFor(fact: FactOf<"diverted">, ledger: Ledger, scene: Scene): Partial<Fact> {
  const trip = runningOne(ledger, scene, fact.trip);
  const { problem, order, site } = scene.diversion ?? refuse("There is no such station.");
  const context = contextOf(problem);
  const account = accountFor(ledger, trip, fact.product);
  if (ledger.breakdownOf(trip.truck)) refuse(`${tripText(trip)} has broken down. Put it back in service first.`);
  if (!mayVisit(trip.frozen.truck, site)) refuse(`${tripText(trip)} may not visit ${nameOf(site)}.`);
  // What is aboard is counted in whole litres, which gallons never are.
  const asked = Math.round(fact.litres);
  let rest = asked;
  const drops = spareIn(ledger, trip, trip.drops.flat(), account).flatMap(({ compartment, litres: held }) => {
    const litres = Math.min(rest, held);
    if (litres > 0 && litres < held && trip.frozen.truck.metered === false)
      refuse(`${tripText(trip)} has no meter, so compartment ${compartment + 1} must be emptied whole.`);
    rest -= litres;
    return litres > 0 ? { order: order.id, compartment, litres } : [];
  });
  if (rest > 0)
    refuse(`${tripText(trip)} has only ${litresText(asked - rest)} of ${productText(trip, fact.product)} to spare.`);
  const last = trip.stops.findLast((_, index) => trip.drops[index].length > 0) ?? trip.stops[0];
  const from = context.sites.has(last.station) ? last.station : trip.frozen.truck.terminal;
  const leg = context.leg(from, site.id) ?? refuse(`No road leads to ${nameOf(site)}.`);
  const start =
    last.start +
    handlingMinutes(
      context.site(from),
      sum(last.drops, ({ litres }) => litres),
    ) +
    leg.minutes;
  const stop = unusedId(site.id, new Set(trip.stops.map(({ id }) => id)));
  return {
    stop,
    order: order.id,
    call: { stop: { station: site.id, start: Math.max(start, fact.at ?? 0), drops }, order, site },
  };
}

/** A delay holds up the trip that the truck is on, or else its next loading. */
function heldUp({ truck, at = 0, minutes }: FactOf<"delayed">, ledger: Ledger, scene: Scene): Partial<Fact> {
  const [last, next] = [ledger.trips(truck).at(-1), scene.nextTrip(truck)];
  const isBusy = last && !runningOne(ledger, scene, last.id).drops.flat().every(isReported);
  if (last && (isBusy || !next)) return { trip: last.id };
  const held = Math.max(0, ...ofKind(ledger.ofTruck(truck), "delayed").map(({ until = 0 }) => until));
  return { until: Math.max(at, held, next?.start ?? 0) + minutes };
}

function cutShort(fact: FactOf<"broke-down">, ledger: Ledger, scene: Scene): Partial<Fact> {
  const corrects = fact.corrects ?? ledger.breakdownOf(fact.truck)?.key;
  const last = ledger.trips(fact.truck).at(-1);
  if (fact.trip || fact.tripsMade !== undefined || !last) return { corrects };
  const { drops, breakdown } = runningOne(ledger, scene, last.id);
  if (breakdown && breakdown.key === corrects)
    return { corrects, trip: last.id, stopsMade: fact.stopsMade ?? breakdown.stopsMade };
  if (drops.flat().every(isReported)) return { corrects };
  return {
    corrects,
    trip: last.id,
    stopsMade: fact.stopsMade ?? drops.findLastIndex((atStop) => atStop.some(isReported)) + 1,
  };
}

/** Nobody here saw a carrier's load, so its litres are only held to what could not be a slip of the finger. */
const MOST_OVER_ORDER = 1.1;

function byCarrier(fact: FactOf<"carrier-delivered">, ledger: Ledger, scene: Scene): Partial<Fact> {
  const job = ledger.on(fact)?.job ?? scene.job ?? refuse("No plan of this day gives that order to a carrier.");
  const { station, product, litres } = job.order;
  if (fact.litres > litres * MOST_OVER_ORDER)
    refuse(
      `The carrier cannot have delivered ${litresText(fact.litres)} of ${nameOf(job.product)} at ${nameOf(job.site)}: the order was for ${litresText(litres)}.`,
    );
  return { job, station, product };
}

function checkCorrection({ corrects, ...fact }: Fact, ledger: Ledger) {
  if (corrects === undefined) return;
  const wrong = ledger.byKey.get(corrects) ?? refuse(`This day has no fact with the key "${corrects}".`);
  if (["closed", "reopened", "withdrawn"].includes(wrong.kind))
    refuse(`A fact of the kind "${wrong.kind}" cannot be corrected.`);
  if (fact.kind !== "withdrawn" && (fact.kind !== wrong.kind || subjectOf(fact) !== subjectOf(wrong)))
    refuse("A correction must be about the same thing. Withdraw the wrong fact, and report the right one.");
  if (
    wrong.kind === "diverted" &&
    ledger.trip(wrong.trip)?.facts.some((f) => f.kind === "delivered" && f.stop === wrong.stop)
  )
    refuse("That diversion has been delivered. Withdraw the delivery first.");
}

/** The fact with all that the record adds to it. `fact.frozen` is given if its trip is not recorded yet. */
export function completed(fact: Fact, ledger: Ledger, scene: Scene): Fact {
  checkCorrection(fact, ledger);
  if (fact.kind === "withdrawn") return { ...fact, truck: ledger.byKey.get(fact.corrects)?.truck };
  const frozen = fact.frozen ?? ledger.trip(fact.trip ?? "")?.frozen;
  const added: Partial<Fact> = {};
  if (frozen) {
    const { truck, driver } = frozen.route;
    if (fact.truck !== undefined && fact.truck !== truck) refuse(`That trip is not one of truck ${fact.truck}.`);
    const { terminal = frozen.truck.terminal } = frozen.route.trips[0];
    Object.assign(added, { truck, driver, terminal });
  }
  if (fact.kind === "delayed") Object.assign(added, heldUp(fact, ledger, scene));
  if (fact.kind === "broke-down") Object.assign(added, cutShort(fact, ledger, scene));
  if (fact.kind === "diverted") Object.assign(added, callFor(fact, ledger, scene));
  if (fact.kind === "carrier-delivered") Object.assign(added, byCarrier(fact, ledger, scene));
  if (fact.kind === "arrived" || fact.kind === "delivered") {
    // The trip as it will be once this fact is in.
    const trip = ledger.trip(fact.trip) ?? new Ledger([fact]).trip(fact.trip);
    const stop = trip?.stops.find(({ id }) => id === fact.stop) ?? refuse(`That trip has no stop "${fact.stop}".`);
    added.station = stop.station;
    if (fact.kind === "delivered") {
      const drops = stop.drops.filter(({ order }) => order === fact.order);
      if (drops.length === 0) refuse(`That stop has nothing for the order "${fact.order}".`);
      if (
        fact.byDrop &&
        (fact.byDrop.length !== drops.length || Math.abs(sum(fact.byDrop, Number) - fact.litres) > 0.5)
      )
        refuse("byDrop must have one figure for each of the order's drops, and add up to litres.");
      added.product = trip?.orders.get(fact.order)?.product;
    }
  }
  // An assumption that meets a report is kept, but corrects itself, so that it never stands.
  const earlier = ledger.on(fact);
  if (earlier) added.corrects = fact.assumed ? fact.key : earlier.key;
  return { ...fact, ...added } as Fact;
}

function checkLoad({ compartments }: FactOf<"loaded">, trip: RecordedTrip, scene: Scene) {
  const { truck, products } = trip.frozen;
  for (const [index, own] of groupBy(compartments, ({ compartment }) => compartment)) {
    const size = truck.compartments[index]?.litres ?? refuse(`${tripText(trip)} has no compartment ${index + 1}.`);
    const [{ litres, product }] = own;
    if (own.length > 1) refuse(`Compartment ${index + 1} is listed twice.`);
    if (!products.some(({ id }) => id === product)) refuse(`That trip was not planned with the product "${product}".`);
    if (litres > size + slackOf({ lifted: size, keptIn: 0 }) && !scene.isTrusted)
      refuse(`Compartment ${index + 1} of ${tripText(trip)} holds ${litresText(size)}, not ${litresText(litres)}.`);
  }
}

function checkKept(fact: FactOf<"kept">, ledger: Ledger, trip: RecordedTrip, scene: Scene) {
  const later = ledger.trips(trip.truck).find(({ start }) => start > trip.start);
  const next = later?.frozen.route.trips[0] ?? scene.nextTrip(trip.truck);
  const productOf = (order: string) => later?.orders.get(order)?.product ?? scene.productOf(order);
  if (Math.round(fact.litres) > roomToKeep(next, fact, productOf))
    refuse(
      `The next trip of ${tripText(trip)} does not take that much ${productText(trip, fact.product)} in compartment ${fact.compartment + 1}.`,
    );
}

/** How much of a product may stay in a compartment: what the next trip carries of it there. */
export function roomToKeep(
  next: Trip | undefined,
  { compartment, product }: { compartment: number; product: string },
  productOf: (order: string) => string | undefined,
): number {
  const drops = next?.stops.flatMap((stop) => stop.drops) ?? [];
  return Math.round(
    sum(drops, (drop) => (drop.compartment === compartment && productOf(drop.order) === product ? drop.litres : 0)),
  );
}

/** Refuses litres that cannot be true. The fact has just been added to the ledger. */
export function checkLitres(fact: Fact, ledger: Ledger, scene: Scene) {
  if (fact.kind === "closed") {
    const open = runningTrips(ledger, scene.wanted).find(({ drops }) => !drops.flat().every(isReported));
    if (open) refuse(`${tripText(open)} has stops that are not reported, so the day cannot be closed.`);
    const onTrucks = new Set(ledger.trips().flatMap(({ orders }) => [...orders.keys()]));
    if (scene.outsourced?.some((order) => !onTrucks.has(order) && !ledger.on({ kind: "carrier-delivered", order })))
      refuse("A carrier has deliveries that are not reported, so the day cannot be closed.");
  }
  const trip = ledger.stands(fact) ? ledger.trip(fact.trip ?? "") : undefined;
  if (!trip) return;
  if (fact.kind === "loaded") checkLoad(fact, trip, scene);
  if (fact.kind === "delivered" && !scene.isTrusted) {
    const account = accountsOf(ledger, trip, []).find(({ product }) => product === fact.product);
    const load = account ? account.lifted + account.keptIn : 0;
    if (!account || account.delivered <= load + slackOf(account)) return;
    const what = `${litresText(account.delivered)} of ${productText(trip, account.product)}`;
    const advice = account.isLoadReported
      ? "Correct the load if that is wrong."
      : "If it took on more, report its load first.";
    refuse(
      `${tripText(trip)} cannot have delivered ${what} on that trip: it was loaded with ${litresText(load)}. ${advice}`,
    );
  }
  if (fact.kind === "returned" || fact.kind === "kept") {
    const account = accountFor(ledger, runningOne(ledger, scene, trip.id), fact.product);
    const had = Math.max(0, account.aboard + fact.litres);
    if (fact.litres > had + slackOf(account))
      refuse(
        `${tripText(trip)} has only ${litresText(had)} of ${productText(trip, fact.product)} left aboard from that trip.`,
      );
    if (fact.kind === "kept") checkKept(fact, ledger, trip, scene);
  }
}
