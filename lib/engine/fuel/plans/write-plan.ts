import { LEAST_LITRES, TOLERANCE } from "../../../domain/loading/tolerance";
import type { FuelPlan, Route } from "../../../domain/model/fuel-plan";
import { writeRoute } from "../../../domain/routing/write-route";
import type { Snapshot } from "../state/snapshot";
import type { Solution } from "../state/solution";
import type { Commitments } from "./commitments";

/** Turns a snapshot into a plan, after the trips that were settled. The summary holds the engine's own figures. */
export function writePlan({ day, fleet, costing }: Solution, snapshot: Snapshot, commitments: Commitments): FuelPlan {
  const { problem } = day;
  const served = Float64Array.from(day.demands, (demand) => demand.committedLitres);
  const written: { truck: number; route: Route }[] = [];
  const untouched = new Set(commitments.routes);
  let km = commitments.routes.reduce((total, { progress }) => total + progress.km, 0);
  for (const [duty, runs] of snapshot.tours) {
    const { truck, driver, type } = fleet.duties[duty];
    const settled =
      type.startedAt < Infinity
        ? commitments.routes.find((one) => one.truck === truck && (!fleet.hasDrivers || one.driver === driver))
        : undefined;
    const crew = { truck: problem.trucks[truck].id, ...(problem.drivers && { driver: problem.drivers[driver].id }) };
    const booking = snapshot.bookings.get(duty);
    written.push({
      truck,
      route: writeRoute(costing.timetable, type, settled?.route ?? { ...crew, trips: [] }, runs, { booking }),
    });
    km += costing.timetable.itinerary.km - (type.onRoad ? (settled?.progress.wayHome?.km ?? 0) : 0);
    if (settled) untouched.delete(settled);
    for (const { demand, litres } of runs.flatMap(({ visits }) => visits).flatMap((visit) => visit.deliveries))
      served[demand.index] += litres;
  }
  const routes = [...written, ...untouched]
    .sort((a, b) => a.truck - b.truck || a.route.trips[0].start - b.route.trips[0].start)
    .map(({ route }) => route);

  const outsourced: string[] = [];
  let shortLitres = 0;
  for (const demand of day.demands) {
    const short = demand.litres - served[demand.index];
    if (served[demand.index] < LEAST_LITRES && demand.outsourcePrice < demand.shortCost(short))
      outsourced.push(demand.order.id);
    else if (short > TOLERANCE) shortLitres += short;
  }
  const trips = routes.reduce((total, route) => total + route.trips.length, 0);
  const summary = {
    cost: snapshot.cost + commitments.cost,
    km,
    trucks: new Set(routes.map(({ truck }) => truck)).size,
    trips,
    shortLitres,
  };
  return { version: 1, kind: "fuel", routes, outsourced, summary };
}
