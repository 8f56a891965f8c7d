import type { FuelProblem, Order } from "../../domain/model/fuel";
import type { FuelPlan } from "../../domain/model/fuel-plan";
import { InputError } from "../../domain/model/input-error";
import { routeBuilder } from "../../domain/routing/build-route";
import type { Solution } from "./solution";

/** A solution's routes as a plan in which each visit delivers all that its station ordered. Its summary is zeros. */
export function planOfSolution(problem: FuelProblem, solution: Solution): FuelPlan {
  if (solution.routes.length === 0) throw new InputError('The solution has no line such as "Route #1: 3 7 2".');
  const build = routeBuilder(problem);
  const ordersAt = new Map<string, Order[]>();
  for (const order of problem.orders) ordersAt.set(order.station, [...(ordersAt.get(order.station) ?? []), order]);

  const routes = solution.routes.flatMap((visits, index) => {
    if (visits.length === 0) return [];
    const truck = problem.trucks[index];
    if (!truck) throw new InputError(`Route #${index + 1}: there are only ${problem.trucks.length} trucks`);
    const trips: Order[][] = [[]];
    for (const place of visits) {
      const site = problem.sites[place];
      if (!site) throw new InputError(`Route #${index + 1}: there is no node ${place}`);
      if (site.id === truck.terminal) trips.push([]);
      else trips[trips.length - 1].push(...(ordersAt.get(site.id) ?? []));
    }
    const loads = trips.map((orders) => orders.map(({ id, litres }) => ({ order: id, litres })));
    return build(
      truck.id,
      loads.filter((load) => load.length > 0),
    );
  });
  const summary = { cost: 0, km: 0, trucks: 0, trips: 0, shortLitres: 0 };
  return { version: 1, kind: "fuel", routes, outsourced: [], summary };
}
