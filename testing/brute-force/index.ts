import { DEFAULT_PRICES, type FuelProblem, type Order, PRIORITY_FACTOR, type Truck } from "../../lib/domain/model/fuel";
import type { FuelPlan, Route } from "../../lib/domain/model/fuel-plan";
import { allRuns, combinations, mayEnter, type Run, weightOf } from "./loads";
import { bestTiming, type Timing } from "./timing";

/** One truck's day. With no runs it stays at home. */
interface PricedDay {
  truck: Truck;
  runs: Run[];
  timing: Timing;
}

const stopsOf = (runs: Run[]) => runs.flatMap((run) => run.stops);
const partsFor = (order: Order, runs: Run[]) =>
  stopsOf(runs)
    .flat()
    .filter((part) => part.order === order);
const litresFor = (order: Order, runs: Run[]) => partsFor(order, runs).reduce((total, part) => total + part.litres, 0);

function splittable(problem: FuelProblem): Set<Order> {
  const { keepTogether = "order" } = problem;
  const takesWhole = (truck: Truck, order: Order) => {
    const usable = truck.compartments.filter(({ product = order.product }) => product === order.product);
    return (
      mayEnter(problem, truck, order.station) &&
      usable.reduce((total, { litres }) => total + litres, 0) >= order.litres &&
      weightOf(problem, { order, litres: order.litres }) <= (truck.payloadKg ?? Infinity)
    );
  };
  const isOversize = (order: Order) => !problem.trucks.some((truck) => takesWhole(truck, order));
  return new Set(
    problem.orders.filter((order) => keepTogether === "none" || (keepTogether === "order" && isOversize(order))),
  );
}

/** Whether these runs together bring no order too much, and split nothing that must stay together. */
function agree(problem: FuelProblem, maySplit: Set<Order>, runs: Run[]): boolean {
  const stations = stopsOf(runs).map(([{ order }]) => order.station);
  if (problem.keepTogether === "station" && new Set(stations).size < stations.length) return false;
  return problem.orders.every(
    (order) => litresFor(order, runs) <= order.litres && (maySplit.has(order) || partsFor(order, runs).length < 2),
  );
}

/** For each amount that a truck can bring to the orders, its cheapest day. */
function cheapestDays(problem: FuelProblem, truck: Truck, maySplit: Set<Order>): PricedDay[] {
  const cheapest = new Map<string, PricedDay>([
    ["home", { truck, runs: [], timing: { cost: 0, starts: [], rests: [] } }],
  ]);
  const possible = allRuns(problem, truck, (order) => maySplit.has(order));
  const pumps = problem.sites.some((site) => site.litresPerMinute !== undefined);
  const timings = new Map<string, Timing | undefined>();
  const extend = (before: Run[]) => {
    for (const run of before.length < (truck.maxTrips ?? 1) ? possible : []) {
      const runs = [...before, run];
      if (!agree(problem, maySplit, runs)) continue;
      const course = JSON.stringify(
        runs.map(({ stops }) => stops.map((parts) => parts.map(({ order, litres }) => [order.id, pumps && litres]))),
      );
      if (!timings.has(course)) timings.set(course, bestTiming(problem, truck, runs));
      const timing = timings.get(course);
      if (!timing) continue;
      const amounts = problem.orders.map((order) => litresFor(order, runs)).join();
      if (timing.cost < (cheapest.get(amounts)?.timing.cost ?? Infinity))
        cheapest.set(amounts, { truck, runs, timing });
      extend(runs);
    }
  };
  extend([]);
  return [...cheapest.values()];
}

function routeOf({ truck, runs, timing }: PricedDay): Route {
  const [starts, rests] = [timing.starts.values(), timing.rests.values()];
  const trips = runs.map(({ stops, drops }) => ({
    start: starts.next().value ?? 0,
    stops: stops.map((parts) => ({
      station: parts[0].order.station,
      start: starts.next().value ?? 0,
      rests: rests.next().value,
      drops: drops.filter((drop) => parts.some(({ order }) => order.id === drop.order)),
    })),
    rests: rests.next().value,
  }));
  return { truck: truck.id, trips };
}

/**
 * The cheapest plan for a `tinyProblem`, by trying them all. It shares no logic with the engine or the evaluator. Of
 * the plan's summary, only the cost is filled in.
 */
export function bruteForce(problem: FuelProblem): FuelPlan {
  const { shortLitre, unevenLitre } = { ...DEFAULT_PRICES, ...problem.prices };
  const maySplit = splittable(problem);
  let best = { cost: Infinity, days: [] as PricedDay[], outsourced: [] as string[] };
  for (const days of combinations(problem.trucks.map((truck) => cheapestDays(problem, truck, maySplit)))) {
    const runs = days.flatMap((day) => day.runs);
    if (!agree(problem, maySplit, runs)) continue;
    let cost = days.reduce((total, day) => total + day.timing.cost, 0);
    const outsourced: string[] = [];
    for (const order of problem.orders) {
      const { minLitres = 0, outsourcePrice = Infinity, priority = "normal" } = order;
      const litres = litresFor(order, runs);
      const short = order.litres - litres;
      const shortCost = PRIORITY_FACTOR[priority] * short * (shortLitre + (unevenLitre * short) / order.litres);
      if (litres === 0 && outsourcePrice < shortCost) outsourced.push(order.id);
      if (litres === 0) cost += Math.min(outsourcePrice, shortCost);
      else cost += litres < minLitres ? Infinity : shortCost;
    }
    if (cost < best.cost) best = { cost, days, outsourced };
  }
  const routes = best.days.filter((day) => day.runs.length > 0).map(routeOf);
  const summary = { cost: best.cost, km: 0, trucks: 0, trips: 0, shortLitres: 0 };
  return { version: 1, kind: "fuel", routes, outsourced: best.outsourced, summary };
}
