import { type Judged, judged } from "../../domain/edit/draft";
import { contextOf } from "../../domain/evaluate/context";
import { isSame } from "../../domain/model/collections";
import type { FuelPlan, Route } from "../../domain/model/fuel-plan";
import { pricedCost } from "../../domain/progress/disruption";
import type { SearchTerms } from "../../domain/progress/search-terms";

// Re-planning with a price on each change to the plan that was published. The engine searches within locks, first with
// every order held to its truck and then with more and more trucks freed; of each result, only the exchanges between
// trucks that pay for their changes are kept. So it holds for every rule that the engine knows.

/** Runs the engine from `start`, for a share of the whole budget. */
export type SearchFrom = (start: FuelPlan, share: number) => Promise<FuelPlan>;

/** How many trucks near the trouble are freed in turn. */
const WIDENING = [0, 1, 2, 4];
const SHARES = { held: 0.2, free: 0.4, widened: 0.1 };

const openDrops = ({ trips }: Route) =>
  trips.flatMap((trip) => (trip.left ? [] : trip.stops.flatMap(({ drops }) => drops)));

function trucksByOrder({ routes }: FuelPlan): Map<string, Set<string>> {
  const trucks = new Map<string, Set<string>>();
  for (const route of routes)
    for (const { order } of openDrops(route)) trucks.set(order, (trucks.get(order) ?? new Set()).add(route.truck));
  return trucks;
}

/** The plan with each order locked to its truck, but for those that `isFree`. */
function held(
  plan: FuelPlan,
  own: FuelPlan["lockedOrders"] = [],
  isFree = (_order: string, _truck: string) => false,
): FuelPlan {
  const locked = new Set(own.map(({ order }) => order));
  const pins = [...trucksByOrder(plan)].flatMap(([order, [truck, ...others]]) =>
    others.length > 0 || locked.has(order) || isFree(order, truck) ? [] : { order, truck },
  );
  return { ...plan, lockedOrders: [...own, ...pins] };
}

/** The groups of trucks that two plans use differently. No order passes from one group to another. */
function exchanges(one: FuelPlan, other: FuelPlan): Set<string>[] {
  const routesOf = (plan: FuelPlan, truck: string) => plan.routes.filter((route) => route.truck === truck);
  const trucks = [...new Set([...one.routes, ...other.routes].map(({ truck }) => truck))];
  const groups = new Map(trucks.map((truck) => [truck, new Set([truck])]));
  const [first, second] = [trucksByOrder(one), trucksByOrder(other)];
  for (const order of new Set([...first.keys(), ...second.keys()])) {
    const carriers = [...(first.get(order) ?? []), ...(second.get(order) ?? [])];
    if (carriers.every((truck) => groups.get(truck) === groups.get(carriers[0]))) continue;
    const joined = new Set(carriers.flatMap((truck) => [...(groups.get(truck) ?? [])]));
    for (const truck of joined) groups.set(truck, joined);
  }
  return [...new Set(groups.values())].filter((group) =>
    [...group].some((truck) => !isSame(routesOf(one, truck), routesOf(other, truck))),
  );
}

/** Whether a route's trips that have not left start no earlier than they may. */
function isTimely({ trips }: Route, notBefore = 0): boolean {
  return trips.every(({ left, start }) => left || start >= notBefore - 1e-6);
}

/** The plan with each of its exchanges taken back to how `fallback` has it, unless the exchange pays. */
function onlyWhatPays(plan: Judged, fallback: FuelPlan, told: Judged, notBefore?: number): Judged {
  let [best, lowest] = [plan, pricedCost(told, plan)];
  for (const group of exchanges(plan.plan, fallback)) {
    const restored = fallback.routes.filter(({ truck }) => group.has(truck));
    if (!restored.every((route) => isTimely(route, notBefore))) continue;
    const ordersOf = (routes: Route[]) => new Set(routes.flatMap(openDrops).map(({ order }) => order));
    const [back, gone] = [ordersOf(restored), ordersOf(best.plan.routes.filter(({ truck }) => group.has(truck)))];
    const outsourced = [
      ...best.plan.outsourced.filter((order) => !back.has(order)),
      ...fallback.outsourced.filter((order) => gone.has(order)),
    ];
    const routes = [...best.plan.routes.filter(({ truck }) => !group.has(truck)), ...restored];
    const trial = judged(best.problem, { ...best.plan, routes, outsourced }, best);
    const cost = trial.evaluation.broken.length === 0 ? pricedCost(told, trial) : Infinity;
    if (cost <= lowest + 1e-6) [best, lowest] = [trial, cost];
  }
  return best;
}

/** The orders that are short, with a carrier or late, and the trucks in the order of how near they pass to one. */
function troubleIn({ problem, plan, evaluation }: Judged) {
  const context = contextOf(problem);
  const deliveries = evaluation.routes.flatMap(({ trips }) =>
    trips.flatMap(({ stops }) => stops.flatMap((stop) => stop.deliveries)),
  );
  const open = trucksByOrder(plan);
  const orders = new Set([
    ...evaluation.orders.filter(({ status }) => status !== "delivered").map(({ order }) => order.id),
    ...deliveries.filter(({ order, lateMinutes }) => lateMinutes > 0 && open.has(order)).map(({ order }) => order),
  ]);
  const stations = [...new Set([...orders].map((order) => context.orders.get(order)?.station ?? ""))];
  const kmTo = (from: string) =>
    stations.reduce((least, to) => Math.min(least, context.leg(from, to)?.km ?? Infinity), Infinity);
  const nearness = plan.routes.map(({ truck, trips }) => {
    const calls = trips.flatMap((trip) => (trip.left ? [] : trip.stops));
    return { truck, km: calls.reduce((least, { station }) => Math.min(least, kmTo(station)), Infinity) };
  });
  return {
    orders,
    trucks: nearness
      .filter(({ km }) => km < Infinity)
      .sort((a, b) => a.km - b.km)
      .map(({ truck }) => truck),
  };
}

/** The two ends of the trade. `told` is the plan that drivers and stations know. */
export async function replan(terms: SearchTerms & { start: FuelPlan }, told: Judged, search: SearchFrom) {
  const { problem, start, notBefore } = terms;
  const { lockedOrders } = start;
  const from = async (plan: FuelPlan, share: number) =>
    judged(problem, { ...(await search(plan, share)), lockedOrders, notBefore });
  let few = onlyWhatPays(await from(held(start, lockedOrders), SHARES.held), start, told, notBefore);
  const consider = (found: Judged) => {
    const lean = onlyWhatPays(onlyWhatPays(found, few.plan, told, notBefore), start, told, notBefore);
    if (pricedCost(told, lean) < pricedCost(told, few)) few = lean;
  };
  for (const count of WIDENING) {
    const { orders, trucks } = troubleIn(few);
    if (orders.size === 0) break;
    const freed = new Set(trucks.slice(0, count));
    consider(
      await from(
        held(few.plan, lockedOrders, (order, truck) => orders.has(order) || freed.has(truck)),
        SHARES.widened,
      ),
    );
  }
  const cheapest = await from(few.plan, SHARES.free);
  consider(cheapest);
  return { few: few.plan, cheapest: cheapest.plan };
}
