import type { FuelProblem } from "../lib/domain/model/fuel";
import type { FuelPlan } from "../lib/domain/model/fuel-plan";

/**
 * A day small enough to work out by hand. The terminal and its two stations are the corners of a 30-40-50 km triangle,
 * and a kilometre takes a minute. Each call makes a new copy, which a test may change before it is first evaluated.
 */
export function smallDay(): { problem: FuelProblem; plan: FuelPlan } {
  const problem: FuelProblem = {
    version: 1,
    kind: "fuel",
    products: [
      { id: "diesel", name: "Diesel", kgPerLitre: 0.84 },
      { id: "petrol", name: "Petrol", kgPerLitre: 0.75 },
    ],
    sites: [
      { id: "depot", name: "Depot", x: 0, y: 0, stopMinutes: 12, litresPerMinute: 1000 },
      { id: "alder", name: "Alder", x: 30, y: 0, stopMinutes: 10 },
      { id: "birch", name: "Birch", x: 30, y: 40, stopMinutes: 10 },
    ],
    travel: { kind: "straight", speedKmh: 60 },
    trucks: [{ id: "T1", terminal: "depot", compartments: [{ litres: 5000 }, { litres: 3000 }] }],
    orders: [
      { id: "alder-diesel", station: "alder", product: "diesel", litres: 2000 },
      { id: "birch-diesel", station: "birch", product: "diesel", litres: 3000 },
      { id: "birch-petrol", station: "birch", product: "petrol", litres: 3000 },
    ],
  };
  // Loads 06:00 to 06:20, unloads at Alder at 06:50 and at Birch at 07:40, and is back at 08:40.
  const stops = [
    { station: "alder", start: 410, drops: [{ order: "alder-diesel", compartment: 0, litres: 2000 }] },
    {
      station: "birch",
      start: 460,
      drops: [
        { order: "birch-diesel", compartment: 0, litres: 3000 },
        { order: "birch-petrol", compartment: 1, litres: 3000 },
      ],
    },
  ];
  const plan: FuelPlan = {
    version: 1,
    kind: "fuel",
    routes: [{ truck: "T1", trips: [{ start: 360, stops }] }],
    outsourced: [],
    summary: { cost: 120, km: 120, trucks: 1, trips: 1, shortLitres: 0 },
  };
  return { problem, plan };
}

/** The small day with its parts by name, for a test to change. */
export function smallDayParts() {
  const { problem, plan } = smallDay();
  const [depot, alder, birch] = problem.sites;
  const [alderDiesel, birchDiesel, birchPetrol] = problem.orders;
  const [route] = plan.routes;
  const [trip] = route.trips;
  const [atAlder, atBirch] = trip.stops;
  const [truck] = problem.trucks;
  return {
    problem,
    plan,
    depot,
    alder,
    birch,
    truck,
    alderDiesel,
    birchDiesel,
    birchPetrol,
    route,
    trip,
    atAlder,
    atBirch,
  };
}
