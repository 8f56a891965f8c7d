import type { WeekPlan, WeekProblem, WeekTank } from "../lib/domain/model/week";

/** Three days of one truck and one tank, 30 km and 30 minutes from the depot. It sells 100 L an hour, and has 3,000 L. */
export function smallWeek(tank: Partial<WeekTank> = {}, more: Partial<WeekProblem> = {}): WeekProblem {
  return {
    version: 1,
    kind: "week",
    days: 3,
    products: [{ id: "diesel", name: "Diesel" }],
    sites: [
      { id: "depot", name: "Depot", x: 0, y: 0 },
      { id: "alder", name: "Alder", x: 30, y: 0 },
    ],
    travel: { kind: "straight", speedKmh: 60 },
    trucks: [{ id: "T1", terminal: "depot", compartments: [{ litres: 8000 }] }],
    tanks: [
      {
        id: "tank",
        station: "alder",
        product: "diesel",
        litres: 3000,
        safeFill: 7000,
        sales: [2400, 2400, 2400],
        ...tank,
      },
    ],
    ...more,
  };
}

/** A plan for it in which the truck unloads so many litres at these minutes of these days. */
export function smallWeekPlan(...stops: { day: number; at: number; litres: number; driver?: string }[]): WeekPlan {
  const days = [0, 1, 2].map((day) => ({
    outsourced: [],
    routes: stops
      .filter((stop) => stop.day === day)
      .map(({ at, litres, driver }) => ({
        truck: "T1",
        driver,
        trips: [
          {
            start: at - 30,
            stops: [{ station: "alder", start: at, drops: [{ order: "tank", compartment: 0, litres }] }],
          },
        ],
      })),
  }));
  return { version: 1, kind: "week", days, summary: { cost: 0, km: 0, trips: 0, shortLitres: 0, dryLitres: 0 } };
}
