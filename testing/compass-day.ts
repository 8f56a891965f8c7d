import { Draft, EMPTY_PLAN, type Judged, judged } from "../lib/domain/edit/draft";
import type { FuelProblem, Truck } from "../lib/domain/model/fuel";

const truck = (id: string, maxTrips: number): Truck => ({
  id,
  name: id,
  terminal: "depot",
  compartments: [{ litres: 6000 }, { litres: 4000 }],
  shift: [360, 1080],
  maxTrips,
});

const site = (name: string, x: number, y: number) => ({ id: name.toLowerCase(), name, x, y, stopMinutes: 20 });

/**
 * A day for tests, small enough to work out by hand: a kilometre takes a minute and costs 1, and each stop takes 20
 * minutes. Alder and Birch lie 10 and 20 km east of the depot, Cedar and Damson as far north, and Elm 10 km south.
 */
export const SMALL_DAY: FuelProblem = {
  version: 1,
  kind: "fuel",
  products: [
    { id: "diesel", name: "Diesel" },
    { id: "petrol", name: "Petrol" },
  ],
  sites: [
    site("Depot", 0, 0),
    site("Alder", 10, 0),
    site("Birch", 20, 0),
    site("Cedar", 0, 10),
    site("Damson", 0, 20),
    site("Elm", 0, -10),
  ],
  travel: { kind: "straight", speedKmh: 60 },
  trucks: [truck("T1", 2), truck("T2", 2), truck("T3", 1)],
  orders: [
    { id: "a", station: "alder", product: "diesel", litres: 3000 },
    { id: "b", station: "birch", product: "diesel", litres: 3000 },
    { id: "c", station: "cedar", product: "diesel", litres: 5000 },
    { id: "d", station: "damson", product: "petrol", litres: 3000, window: { earliest: 360, latest: 480 } },
    { id: "e", station: "elm", product: "diesel", litres: 2000 },
  ],
};

/** A plan from each truck's trips, written as the stations that they serve in full. */
export function planOf(problem: FuelProblem, trips: Record<string, string[][]>): Judged {
  const draft = new Draft(problem, EMPTY_PLAN);
  const cargoFor = (station: string) =>
    problem.orders.filter((order) => order.station === station).map(({ id, litres }) => ({ order: id, litres }));
  for (const [id, ofTruck] of Object.entries(trips)) {
    draft.routeAt({ truck: id }).trips.push(...ofTruck.map((stations) => ({ stops: stations.map(cargoFor) })));
  }
  return judged(problem, draft.toPlan());
}

/** T1 goes east and T2 north, 40 km each. Elm is not planned. */
export const SMALL_PLAN = { T1: [["alder", "birch"]], T2: [["cedar", "damson"]] };

/** The reverse of `planOf`. */
export const stationsOf = ({ plan }: Pick<Judged, "plan">) =>
  Object.fromEntries(
    plan.routes.map((route) => [route.truck, route.trips.map((trip) => trip.stops.map((stop) => stop.station))]),
  );
