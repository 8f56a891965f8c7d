import { contextOf } from "../evaluate/context";
import { receivedOf } from "../evaluate/load";
import type { BrokenRule } from "../evaluate/report";
import { breachKey } from "../findings/broken-rules";
import type { FuelPlan } from "../model/fuel-plan";
import { roomOn } from "../routing/build-route";
import { type Cargo, cargoOf, Draft, type Judged, judged, routeOf, type StopAt, type TripAt, tripsGone } from "./draft";

/** What is moved. An order stands for the part of it that is not planned yet. */
export type Source = ({ kind: "stop" } & StopAt) | ({ kind: "trip" } & TripAt) | { kind: "order"; order: string };

/** A place on a truck. `before` counts stops or trips as they stand before the move. */
export type Slot =
  | { kind: "in-trip"; truck: string; trip: number; before: number }
  | { kind: "new-trip"; truck: string; before: number };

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
  source.kind === "order" || source.trip >= tripsGone(plan, source.truck);

export const canReceive = (plan: FuelPlan, slot: Slot) =>
  (slot.kind === "in-trip" ? slot.trip : slot.before) >= tripsGone(plan, slot.truck);

/** Whether the move would leave everything where it is. */
export function isSamePlace(plan: FuelPlan, source: Source, target: Target): boolean {
  if (source.kind === "order" || target.kind === "out") return source.kind === "order" && target.kind === "out";
  if (source.truck !== target.truck) return false;
  const isBeside = (index: number) => target.before === index || target.before === index + 1;
  if (target.kind === "in-trip")
    return target.trip === source.trip && (source.kind === "trip" || isBeside(source.stop));
  const isWholeTrip = source.kind === "trip" || routeOf(plan, source.truck)?.trips[source.trip].stops.length === 1;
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
  const leaving = staysWhole ? visits.filter(({ truck, trip }) => trip >= tripsGone(plan, truck)) : [];
  const staying = visits.filter((visit) => !leaving.includes(visit));
  const drops = staying.flatMap(({ truck, trip, stop }) => routeOf(plan, truck)?.trips[trip].stops[stop].drops ?? []);
  const litres = drops.reduce((left, drop) => left - (drop.order === id ? receivedOf(drop) : 0), order.litres);
  return { litres, leaving };
}

/** What a source carries, stop by stop. */
export function stopsOf(before: Judged, source: Source): Cargo[][] {
  if (source.kind === "order") return [[{ order: source.order, litres: looseOrder(before, source.order).litres }]];
  const stops = routeOf(before.plan, source.truck)?.trips[source.trip].stops.map(cargoOf) ?? [];
  return source.kind === "trip" ? stops : [stops[source.stop]];
}

/** Lifts the source out of the plan, and puts `stops` at the target. */
export function draftMove(before: Judged, source: Source, target: Target, stops: Cargo[][]): Draft {
  const draft = new Draft(before.problem, before.plan);
  let locked: boolean | undefined;
  if (source.kind === "order") {
    for (const { truck } of looseOrder(before, source.order).leaving) {
      draft.refill(truck, (cargo) => (cargo.order === source.order ? 0 : cargo.litres));
    }
  } else {
    const trip = draft.tripsOf(source.truck)[source.trip];
    trip.stops = trip.stops.map((stop, index) => (source.kind === "trip" || index === source.stop ? [] : stop));
    locked = source.kind === "trip" ? trip.locked : undefined;
  }
  if (target.kind === "in-trip") draft.tripsOf(target.truck)[target.trip].stops.splice(target.before, 0, ...stops);
  if (target.kind === "new-trip") draft.tripsOf(target.truck).splice(target.before, 0, { stops, locked });
  return draft;
}

/** An order is put in whole if the truck has the room. If not, it gets the most whole litres that can be loaded. */
export function loadable(before: Judged, source: Source, target: Target): Cargo[][] {
  const whole = stopsOf(before, source);
  if (source.kind !== "order" || target.kind === "out") return whole;
  const { trucks, orders } = contextOf(before.problem);
  const [truck, order] = [trucks.get(target.truck), source.order];
  const lifted = draftMove(before, source, { kind: "out" }, []);
  const stops = target.kind === "in-trip" ? lifted.tripsOf(target.truck)[target.trip].stops : [];
  const joinsItself = stops
    .slice(Math.max(0, target.before - 1), target.before + 1)
    .flat()
    .some((cargo) => cargo.order === order);
  const { litres } = truck
    ? roomOn(before.problem, truck, stops.flat(), {
        ...whole[0][0],
        at: stops.slice(0, target.before).flat().length,
        ownShare: joinsItself,
      })
    : { litres: 0 };
  return litres >= whole[0][0].litres || litres < (orders.get(order)?.minLitres || 1) ? whole : [[{ order, litres }]];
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
export function changeLitres(before: Judged, { truck, trip, stop }: StopAt, cargo: Cargo[]): Outcome {
  if (trip < tripsGone(before.plan, truck)) throw new Error("A trip that has left cannot be changed.");
  const draft = new Draft(before.problem, before.plan);
  draft.tripsOf(truck)[trip].stops[stop] = cargo;
  return outcomeOf(before, draft.toPlan());
}

/** Hands a whole order to a carrier. */
export function outsource(before: Judged, order: string): Outcome {
  const draft = new Draft(before.problem, before.plan);
  const visits = before.evaluation.orders.find((report) => report.order.id === order)?.visits ?? [];
  for (const { truck } of visits) draft.refill(truck, (cargo) => (cargo.order === order ? 0 : cargo.litres));
  const plan = withLocksMoved(draft.toPlan(), new Set([order]), { kind: "out" });
  return outcomeOf(before, { ...plan, outsourced: [...new Set([...plan.outsourced, order])] });
}
