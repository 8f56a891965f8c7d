import { contextOf, sum } from "../evaluate/context";
import { receivedOf } from "../evaluate/load";
import type { BrokenRule } from "../evaluate/report";
import { breachKey } from "../findings/broken-rules";
import { loadingSitesOf } from "../model/defaults";
import type { FuelPlan } from "../model/fuel-plan";
import type { Site } from "../model/site";
import { roomOn } from "../routing/build-route";
import { supplyLeft, terminalFor } from "../routing/supply";
import {
  type Cargo,
  cargoOf,
  Draft,
  type Judged,
  judged,
  type RouteAt,
  reportOf,
  routeOf,
  type StopAt,
  type TripAt,
  tripsGone,
} from "./draft";

/** What is moved. An order stands for the part of it that is not planned yet. */
export type Source = ({ kind: "stop" } & StopAt) | ({ kind: "trip" } & TripAt) | { kind: "order"; order: string };

/** A place in a route, or in a new one. `before` counts stops or trips as they stand before the move. */
export type Slot = RouteAt & ({ kind: "in-trip"; trip: number; before: number } | { kind: "new-trip"; before: number });

export type Target = Slot | { kind: "out" };

export interface Outcome {
  after: Judged;
  /** How much dearer the plan gets. */
  cost: number;
  km: number;
  shortLitres: number;
  /** The rules that the change breaks, which were not broken before. */
  breaks: BrokenRule[];
}

export function outcomeOf(before: Judged, plan: FuelPlan): Outcome {
  const after = judged(before.problem, plan, before);
  const [was, is] = [before.evaluation, after.evaluation];
  const known = new Set(was.broken.map((broken) => breachKey(broken.finding)));
  return {
    after,
    cost: is.summary.cost - was.summary.cost,
    km: is.summary.km - was.summary.km,
    shortLitres: is.totals.short - was.totals.short,
    breaks: is.broken.filter((broken) => !known.has(breachKey(broken.finding))),
  };
}

export const canMove = (plan: FuelPlan, source: Source) =>
  source.kind === "order" || source.trip >= tripsGone(plan, source.truck, source.driver);

export const canReceive = (plan: FuelPlan, slot: Slot) =>
  (slot.kind === "in-trip" ? slot.trip : slot.before) >= tripsGone(plan, slot.truck, slot.driver);

/** Whether the move would leave everything where it is. */
export function isSamePlace(plan: FuelPlan, source: Source, target: Target): boolean {
  if (source.kind === "order" || target.kind === "out") return source.kind === "order" && target.kind === "out";
  if (routeOf(plan, source.truck, source.driver) !== routeOf(plan, target.truck, target.driver)) return false;
  const isBeside = (index: number) => target.before === index || target.before === index + 1;
  if (target.kind === "in-trip")
    return target.trip === source.trip && (source.kind === "trip" || isBeside(source.stop));
  const isWholeTrip =
    source.kind === "trip" || routeOf(plan, source.truck, source.driver)?.trips[source.trip].stops.length === 1;
  return isWholeTrip && isBeside(source.trip);
}

/** An order that must arrive in one stop cannot have its rest added elsewhere: the whole of it moves. */
function looseOrder({ problem, plan, evaluation }: Judged, id: string) {
  const context = contextOf(problem);
  const report = evaluation.orders.find(({ order }) => order.id === id);
  if (!report) throw new Error(`Expected an order of the problem, but found "${id}"`);
  const { order, visits } = report;
  const { keepTogether = "order" } = problem;
  const staysWhole = keepTogether === "station" || (keepTogether === "order" && context.fitsWhole(order));
  const leaving = staysWhole ? visits.filter(({ truck, driver, trip }) => trip >= tripsGone(plan, truck, driver)) : [];
  const staying = visits.filter((visit) => !leaving.includes(visit));
  const drops = staying.flatMap(
    ({ truck, driver, trip, stop }) => routeOf(plan, truck, driver)?.trips[trip].stops[stop].drops ?? [],
  );
  const litres = drops.reduce((left, drop) => left - (drop.order === id ? receivedOf(drop) : 0), order.litres);
  return { litres, leaving };
}

/** What a source carries, stop by stop. */
export function stopsOf(before: Judged, source: Source): Cargo[][] {
  if (source.kind === "order") return [[{ order: source.order, litres: looseOrder(before, source.order).litres }]];
  const stops = routeOf(before.plan, source.truck, source.driver)?.trips[source.trip].stops.map(cargoOf) ?? [];
  return source.kind === "trip" ? stops : [stops[source.stop]];
}

/** What the terminals would have left with the source out of the plan. */
function supplyWithout(before: Judged, source: Source) {
  const { orders } = contextOf(before.problem);
  const places = source.kind === "order" ? looseOrder(before, source.order).leaving : [source];
  const freed = places.flatMap((place) => {
    const trip = reportOf(before.evaluation, place)?.trips[place.trip];
    const stops = "stop" in place ? trip?.stops.slice(place.stop, place.stop + 1) : trip?.stops;
    const deliveries = stops
      ?.flatMap((stop) => stop.deliveries)
      .filter(({ order }) => source.kind !== "order" || order === source.order);
    return (
      deliveries?.map(({ order, litres }) => ({ at: trip?.terminal, product: orders.get(order)?.product, litres })) ??
      []
    );
  });
  return (terminal: Site, product: string) =>
    supplyLeft(before.evaluation, terminal, product) +
    sum(freed, (one) => (one.at === terminal.id && one.product === product ? one.litres : 0));
}

/** Where a new trip loads. A whole trip that moves keeps its terminal, if its new truck may load there. */
function terminalOfNewTrip(before: Judged, source: Source, slot: Slot, stops: Cargo[][]): string | undefined {
  const truck = contextOf(before.problem).trucks.get(slot.truck);
  if (!truck?.loadsAt) return truck?.terminal;
  const own = source.kind === "trip" ? reportOf(before.evaluation, source)?.trips[source.trip].terminal : undefined;
  if (own && loadingSitesOf(truck).includes(own)) return own;
  return terminalFor(before.problem, truck, stops.flat(), supplyWithout(before, source)).id;
}

/** Lifts the source out of the plan, and puts `stops` at the target. */
export function draftMove(before: Judged, source: Source, target: Target, stops: Cargo[][]): Draft {
  const draft = new Draft(before.problem, before.plan, before.freeAt);
  let locked: boolean | undefined;
  if (source.kind === "order") {
    for (const visit of looseOrder(before, source.order).leaving) {
      draft.refill(visit, (cargo) => (cargo.order === source.order ? 0 : cargo.litres));
    }
  } else {
    const trip = draft.routeAt(source).trips[source.trip];
    trip.stops = trip.stops.map((stop, index) => (source.kind === "trip" || index === source.stop ? [] : stop));
    locked = source.kind === "trip" ? trip.locked : undefined;
  }
  if (target.kind === "in-trip") draft.routeAt(target).trips[target.trip].stops.splice(target.before, 0, ...stops);
  if (target.kind === "new-trip")
    draft
      .routeAt(target)
      .trips.splice(target.before, 0, { stops, locked, terminal: terminalOfNewTrip(before, source, target, stops) });
  return draft;
}

/** An order is put in whole if it can be. If not, it gets the most whole litres that can be lifted and safely loaded. */
export function loadable(before: Judged, source: Source, target: Target): Cargo[][] {
  const whole = stopsOf(before, source);
  if (source.kind !== "order" || target.kind === "out") return whole;
  const context = contextOf(before.problem);
  const [truck, order] = [context.trucks.get(target.truck), context.orders.get(source.order)];
  if (!truck || !order) return whole;
  const trip =
    target.kind === "in-trip"
      ? draftMove(before, source, { kind: "out" }, []).routeAt(target).trips[target.trip]
      : undefined;
  const terminal = context.site(trip?.terminal ?? terminalOfNewTrip(before, source, target, whole) ?? "");
  const wanted = whole[0][0].litres;
  const supplied = Math.min(wanted, Math.floor(supplyWithout(before, source)(terminal, order.product) + 1e-6));
  const stops = trip?.stops ?? [];
  const beside = stops.slice(Math.max(0, target.before - 1), target.before + 1).flat();
  const room = roomOn(before.problem, truck, stops.flat(), {
    order: order.id,
    litres: supplied,
    at: stops.slice(0, target.before).flat().length,
    ownShare: beside.some((cargo) => cargo.order === order.id),
  });
  const litres = Math.min(supplied, room.litres);
  return litres >= wanted || litres < (order.minLitres || 1) ? whole : [[{ order: order.id, litres }]];
}

/** The dispatcher overrules a lock: it follows the order to its new truck, or ends when the order leaves the plan. */
function withLocksMoved(plan: FuelPlan, orders: Set<string>, target: Target): FuelPlan {
  if (!plan.lockedOrders) return plan;
  const lockedOrders = plan.lockedOrders.flatMap((lock) => {
    if (!orders.has(lock.order)) return lock;
    return target.kind === "out" ? [] : { ...lock, truck: target.truck };
  });
  return { ...plan, lockedOrders };
}

/** A move may break a rule. The outcome then says so, and the dispatcher decides. */
export function move(before: Judged, source: Source, target: Target): Outcome {
  if (!canMove(before.plan, source) || (target.kind !== "out" && !canReceive(before.plan, target))) {
    throw new Error("A trip that has left cannot be changed.");
  }
  const stops = loadable(before, source, target);
  const orders = new Set(stops.flat().map((cargo) => cargo.order));
  const plan = withLocksMoved(draftMove(before, source, target, stops).toPlan(), orders, target);
  return outcomeOf(before, { ...plan, outsourced: plan.outsourced.filter((order) => !orders.has(order)) });
}

/** Sets what each order gets at one stop. No litres takes an order off it. */
export function changeLitres(before: Judged, { truck, driver, trip, stop }: StopAt, cargo: Cargo[]): Outcome {
  if (trip < tripsGone(before.plan, truck, driver)) throw new Error("A trip that has left cannot be changed.");
  const draft = new Draft(before.problem, before.plan, before.freeAt);
  draft.routeAt({ truck, driver }).trips[trip].stops[stop] = cargo;
  return outcomeOf(before, draft.toPlan());
}

/** Hands a whole order to a carrier. */
export function outsource(before: Judged, order: string): Outcome {
  const draft = new Draft(before.problem, before.plan, before.freeAt);
  const visits = before.evaluation.orders.find((report) => report.order.id === order)?.visits ?? [];
  for (const visit of visits) draft.refill(visit, (cargo) => (cargo.order === order ? 0 : cargo.litres));
  const plan = withLocksMoved(draft.toPlan(), new Set([order]), { kind: "out" });
  return outcomeOf(before, { ...plan, outsourced: [...new Set([...plan.outsourced, order])] });
}
