import { expect, test } from "vitest";
import { solve } from "../solve/solve";
import { compareWeeks, visitsNeeded, withMoreRoom } from "./week-study";

// A trip costs 100. The tank sells 21,000 L a week, and holds a day and a third of that.
const week = {
  version: 1,
  kind: "week",
  days: 7,
  products: [{ id: "diesel", kgPerLitre: 0.8 }],
  sites: [
    { id: "depot", x: 0, y: 0 },
    { id: "s", x: 10, y: 0 },
  ],
  travel: { kind: "straight", detour: 1, speedKmh: 60 },
  trucks: [{ id: "t", terminal: "depot", compartments: [{ litres: 10_500 }], cost: { perTrip: 100, perKm: 0 } }],
  tanks: [{ id: "a", station: "s", product: "diesel", litres: 1000, safeFill: 4200, sales: Array(7).fill(3000) }],
};

test("a larger tank saves visits, until the truck is what limits a drop", () => {
  expect([0, 2800, 50_000].map((more) => visitsNeeded(withMoreRoom(week, "a", more), "s"))).toEqual([5, 3, 2]);
});

test("a week with a larger tank is planned with fewer trips, and costs that much less", async () => {
  const { before, after } = await compareWeeks([week, withMoreRoom(week, "a", 20_000)], (each, seed) =>
    solve(each, { seed, iterations: 200 }),
  );
  expect(before.trips).toBeGreaterThanOrEqual(5);
  expect(after).toMatchObject({ trips: 2, net: 200, dryLitres: 0 });
});
