import { evaluateRoute } from "../../../domain/evaluate/fuel";
import { LEAST_LITRES, TOLERANCE } from "../../../domain/loading/tolerance";
import type { FuelPlan, Route } from "../../../domain/model/fuel-plan";
import type { TruckType } from "../../../domain/routing/truck-type";
import { writeTrips } from "../../../domain/routing/write-trips";
import type { Snapshot } from "../state/snapshot";
import type { Solution } from "../state/solution";
import type { Commitments } from "./commitments";

/** Turns a snapshot into a plan, after the trips that were settled. The summary holds the engine's own figures. */
export function writePlan({ day, fleet, costing }: Solution, snapshot: Snapshot, commitments: Commitments): FuelPlan {
  const { problem } = day;
  const served = Float64Array.from(day.demands, (demand) => demand.committedLitres);
  const routes: Route[] = [];
  let km = 0;
  problem.trucks.forEach(({ id }, truck) => {
    const settled = commitments.routes.get(truck);
    const saved = snapshot.tours.get(truck) ?? [];
    if (!settled && saved.length === 0) return;
    if (settled) km += evaluateRoute(problem, settled).km;
    const visits = saved.map((trip) => trip.visits);
    const written = writeTrips(costing.timetable, fleet.typeOf[truck] as TruckType, visits);
    if (written.length > 0) km += costing.timetable.itinerary.km;
    for (const { demand, litres } of visits.flat().flatMap((visit) => visit.deliveries)) served[demand.index] += litres;
    const trips = written.map((trip, slot) => (saved[slot].locked ? { ...trip, locked: true } : trip));
    routes.push({ ...settled, truck: id, trips: [...(settled?.trips ?? []), ...trips] });
  });

  const outsourced: string[] = [];
  let shortLitres = 0;
  for (const demand of day.demands) {
    const short = demand.litres - served[demand.index];
    if (served[demand.index] < LEAST_LITRES && demand.outsourcePrice < demand.shortCost(short))
      outsourced.push(demand.order.id);
    else if (short > TOLERANCE) shortLitres += short;
  }
  const trips = routes.reduce((total, route) => total + route.trips.length, 0);
  const summary = { cost: snapshot.cost + commitments.cost, km, trucks: routes.length, trips, shortLitres };
  return { version: 1, kind: "fuel", routes, outsourced, summary };
}
