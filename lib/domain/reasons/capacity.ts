import { sum, TOLERANCE } from "../evaluate/context";
import { outlayBetween } from "../evaluate/figures";
import type { OrderReport } from "../evaluate/report";
import { tankLitres } from "../model/capacity";
import type { Truck } from "../model/fuel";
import type { Route } from "../model/fuel-plan";
import { nameOf } from "../model/words";
import { tripsOf, withMore } from "./attempts";
import { addressOf, keyOf, litresByCompartment, type PlanFacts } from "./plan-facts";
import type { Prover } from "./prover";
import { type Remedy, remedyOf } from "./remedy";

/** A truck that must be larger by more than this share is another truck. */
const MOST_GROWTH = 0.25;

/** The truck with compartments and payload just large enough to top up these orders where they are loaded now. */
function enlarged(facts: PlanFacts, truck: Truck, reports: OrderReport[]) {
  const routes = facts.reportsOn(truck);
  const days = routes.map((route) => ({
    route,
    loads: tripsOf(facts, addressOf(route)),
    litres: (facts.routeAt(addressOf(route))?.trips ?? []).map((trip) => litresByCompartment(truck, trip)),
    kg: route.trips.map((trip) => trip.kg),
  }));
  const filled = new Set<(typeof days)[number]>();
  for (const { order, visits } of reports) {
    const [{ trip }] = visits;
    const day = days.find(({ route }) => keyOf(addressOf(route)) === keyOf(visits[0])) ?? days[0];
    const compartment = day.route.trips[trip].compartments.findLastIndex(({ drops }) =>
      drops.some((drop) => drop.order === order.id),
    );
    day.litres[trip][compartment] += facts.exactShort(order);
    day.kg[trip] += facts.exactShort(order) * facts.context.kgPerLitre(order.product);
    day.loads[trip] = withMore(day.loads[trip], order.id, facts.exactShort(order));
    filled.add(day);
  }
  const [litres, kg] = [days.flatMap((day) => day.litres), days.flatMap((day) => day.kg)];
  const compartments = truck.compartments.map((compartment, index) => ({
    ...compartment,
    litres: Math.max(compartment.litres, ...litres.map((load) => load[index])),
  }));
  const moreKg = Math.max(0, Math.ceil(Math.max(...kg) - (truck.payloadKg ?? Infinity)));
  const moreLitres = Math.ceil(tankLitres({ compartments }) - tankLitres(truck) - TOLERANCE);
  const grown = [...compartments.keys()].filter(
    (at) => compartments[at].litres > truck.compartments[at].litres + TOLERANCE,
  );
  const larger = { ...truck, compartments, payloadKg: truck.payloadKg && truck.payloadKg + moreKg };
  return { truck: larger, days: [...filled], moreLitres, moreKg, grown };
}

/**
 * When a fleet is a little too small, many orders each lack a little. One remedy then serves them all, and is checked
 * once: larger compartments on the trucks that carry them. Returns it for each order that it fills.
 */
export function capacityRemedies(facts: PlanFacts, prover: Prover, partial: OrderReport[]): Map<string, Remedy> {
  const byTruck = new Map<string, OrderReport[]>();
  for (const report of partial) {
    const [{ truck }] = report.visits;
    if (!facts.isFixed(report.visits[0])) byTruck.set(truck, [...(byTruck.get(truck) ?? []), report]);
  }

  const changes = new Map<string, ReturnType<typeof enlarged> & { routes: Route[]; reports: OrderReport[] }>();
  for (const [id, reports] of byTruck) {
    const truck = facts.context.trucks.get(id);
    if (!truck || prover.effort <= 0) continue;
    const change = enlarged(facts, truck, reports);
    if (change.grown.length === 0 || change.moreLitres > MOST_GROWTH * tankLitres(truck)) continue;
    const built = change.days.map(({ route, loads }) =>
      prover.build({ truck: change.truck, driver: route.driver }, loads),
    );
    if (built.every(({ broken }) => broken.length === 0))
      changes.set(id, { ...change, routes: built.map(({ route }) => route), reports });
  }

  const all = [...changes.values()];
  const trucks = facts.problem.trucks.map((truck) => changes.get(truck.id)?.truck ?? truck);
  const proof =
    all.length > 0 &&
    prover.prove(
      { ...facts.problem, trucks },
      all.flatMap(({ routes }) => routes),
    );
  if (!proof || proof.plan.summary.cost >= facts.evaluation.summary.cost) return new Map();

  const inAll = all.length > 1 ? sum(all, (change) => change.moreLitres) : undefined;
  const count = sum(all, (change) => change.reports.length);
  const rivals = facts.evaluation.totals.shortOrders > count;
  const shared = { inAll, count, rivals, ...outlayBetween(facts.evaluation.costParts, proof.costParts) };
  const remedies = all.flatMap(({ truck, reports, moreLitres: litres, moreKg: kg, grown: compartments }) => {
    const advice = { code: "capacity", truck: nameOf(truck), litres, kg, compartments, ...shared } as const;
    return reports.map(({ order, short }): [string, Remedy] => [order.id, remedyOf(advice, short, proof)]);
  });
  return new Map(remedies);
}
