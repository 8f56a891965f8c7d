import { describe, expect, it } from "vitest";
import { randomDistributor, randomProblem } from "../../../../testing/random-problem";
import { evaluate } from "../../../domain/evaluate";
import { contextOf } from "../../../domain/evaluate/context";
import { parseProblem } from "../../../domain/model/problem";
import { generateDistributorDay } from "../../generate/distributor-day";
import { solve } from "../../solve/solve";
import { kaabachiExample } from "../examples/drawn";
import { FUEL_METHODS, unhandledBy } from "../refusals";
import { RULES } from "../rules";
import { nearestDay } from ".";
import { litresOf } from "./edits";
import { SIMPLIFICATIONS } from "./simplifications";

const asFile = (value) => JSON.parse(JSON.stringify(value));

function randomDay(seed) {
  const day = (seed % 3 === 0 ? randomProblem : randomDistributor)(
    seed,
    seed % 25 === 0 ? { orders: 150, trucks: 30 } : {},
  );
  if (seed % 7 === 0) day.orders[0].topUp = true;
  if (seed % 11 === 0) day.trucks[0].maxTrips = 0;
  return day;
}
const DAYS = Array.from({ length: 80 }, (_, seed) => randomDay(seed));

/** Stations A and B lie 10 and 20 km along one road. */
const dayOf = (trucks, orders, more = {}) => ({
  version: 1,
  kind: "fuel",
  products: [
    { id: "diesel", kgPerLitre: 0.8 },
    { id: "petrol", kgPerLitre: 0.7 },
  ],
  sites: ["T", "A", "B"].map((id, index) => ({ id, x: 10 * index, y: 0 })),
  travel: { kind: "straight", speedKmh: 60 },
  trucks: trucks.map((truck, index) => ({
    id: `T${index}`,
    terminal: "T",
    compartments: [{ litres: 1000 }],
    ...truck,
  })),
  orders: orders.map(([station, litres, product = "diesel"], index) => ({ id: `o${index}`, station, product, litres })),
  ...more,
});

it.each(Object.keys(RULES))("the simplification of %s takes it out of any day that has it", (rule) => {
  const isIn = (day) => RULES[rule].isIn(day, contextOf(day));
  // Drivers go first, so no later row has to know of their passes.
  const days = DAYS.map((day) => (rule === "drivers" ? day : SIMPLIFICATIONS.drivers(day).day)).filter(isIn);
  expect(days.length).toBeGreaterThan(0);
  expect(days.filter((day) => isIn(SIMPLIFICATIONS[rule](day).day)).map(({ name }) => name)).toEqual([]);
});

describe.each(FUEL_METHODS)("the nearest day for %s", (method) => {
  it("is a valid problem that it accepts, says when litres are lost, and leaves the real day as it was", () => {
    for (const [seed, real] of DAYS.entries()) {
      const { problem, changes } = nearestDay(method, real);
      expect(unhandledBy(method, parseProblem(asFile(problem))), real.name).toEqual([]);
      expect(changes.length > 0).toBe(unhandledBy(method, real).length > 0);
      expect(litresOf(problem)).toBeLessThan(litresOf(real) + 1);
      if (litresOf(problem) < litresOf(real) - 1) expect(changes.join()).toContain("That leaves out");
      expect(JSON.stringify(real)).toBe(JSON.stringify(randomDay(seed)));
    }
  });

  it("gets a plan that keeps its rules", async () => {
    // One node of the exact model's tree takes seconds on all but the smallest days.
    const days = method === "exact" ? DAYS.filter(({ orders }) => orders.length <= 3).slice(0, 3) : DAYS.slice(1, 12);
    expect(days.length).toBeGreaterThan(0);
    for (const real of days) {
      const { problem } = nearestDay(method, real);
      const plan = await solve(problem, { method, iterations: 1, reasons: false });
      expect(evaluate(problem, plan).broken, real.name).toEqual([]);
    }
  });

  it("has plans of which the real day accepts no route", async () => {
    const real = generateDistributorDay({ orders: 20 });
    const { routes, ...plan } = await solve(nearestDay(method, real).problem, { iterations: 10, reasons: false });
    expect(routes.length).toBeGreaterThan(0);
    for (const route of routes) expect(evaluate(real, { ...plan, routes: [route] }).broken).not.toEqual([]);
  });
});

it("leaves a day that the method accepts alone, whatever its calendar says", () => {
  const real = { ...kaabachiExample(10), calendar: { holiday: "New Year", bans: [] }, extras: [] };
  expect(nearestDay("multi-operator-ga", real)).toEqual({ problem: real, changes: [] });
});

it("drops only what the method refuses, a field that no rule covers too", () => {
  const real = dayOf([{ maxKm: 50, hoseMetres: 20, rest: { afterDrivingMinutes: 60, minutes: 15 } }], [["A", 500]]);
  const { problem, changes } = nearestDay("layered-ea", real);
  expect(changes).toEqual(['It leaves out the truck field "hoseMetres".', "Drivers take no rests."]);
  expect(problem.trucks[0].maxKm).toBe(50);
});

it("has a truck for each trip, with its share of the fixed cost, and cuts a station to one load", () => {
  const real = dayOf(
    [{ maxTrips: 3, cost: { fixed: 90 } }],
    [
      ["A", 900],
      ["A", 600, "petrol"],
      ["B", 700],
    ],
  );
  const { problem, changes } = nearestDay("multi-operator-ga", real);
  expect(problem.trucks.map(({ cost }) => cost.fixed)).toEqual([30, 30, 30]);
  expect(problem.orders.map(({ litres }) => litres)).toEqual([600, 400, 700]);
  expect(changes.slice(1)).toEqual([
    "A truck makes one trip. So 3 trucks stand in for the 1, each with the whole day and a share of the fixed cost.",
    "The orders of 1 station are cut to what one truck can bring. That leaves out 500 L.",
  ]);
});

it("splits an order that no truck holds, and leaves out the furthest when the fleet is too small", () => {
  const litres = (method, real) => nearestDay(method, real).problem.orders.map((order) => order.litres);
  expect(litres("layered-ea", dayOf([{}], [["A", 2400]]))).toEqual([800, 800, 800]);
  expect(
    litres(
      "fuzzy-ga",
      dayOf(
        [{}],
        [
          ["B", 700],
          ["A", 600],
        ],
      ),
    ),
  ).toEqual([600]);
});

it("moves a truck from its yard to a terminal, and gives it its drivers' passes", () => {
  const drivers = [{ id: "P", terminal: "B", shift: [0, 600], tags: ["port"] }];
  const real = dayOf([{ terminal: "B", loadsAt: ["T"] }], [["A", 500]], { drivers });
  expect(nearestDay("exact", real).problem.trucks).toMatchObject([{ terminal: "T", tags: ["port"] }]);
});

it("gives pareto-annealing a trip for each tour that it starts with", async () => {
  const { problem, changes } = nearestDay(
    "pareto-annealing",
    dayOf(
      [{}],
      [
        ["A", 1500],
        ["B", 700],
      ],
    ),
  );
  expect(changes).toContain("A truck may make 3 trips, since the paper has no limit on them.");
  expect((await solve(problem, { method: "pareto-annealing", iterations: 0 })).summary.shortLitres).toBe(0);
});
