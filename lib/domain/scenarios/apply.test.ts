import { expect, test } from "vitest";
import { withOwnCosts } from "../../engine/studies/study";
import { parseProblem } from "../model/problem";
import { applyChanges, applyScenario } from "./apply";
import { describeChange } from "./describe-change";
import { scenarioInputSchema } from "./scenario";
import { tanker, testDay } from "./test-day";

function day() {
  const problem = testDay(
    [1000, 2005],
    [tanker("A", 9999, { payloadKg: 8000 }), tanker("B", 5000, { terminal: "north" })],
  );
  problem.sites.push({ id: "north", x: 0, y: 5 });
  Object.assign(problem.orders[0], {
    minLitres: 900,
    outsourcePrice: 50,
    window: { earliest: 20, due: 100, latest: 600 },
  });
  problem.orders[1].window = { earliest: 300, latest: 400 };
  return problem;
}

const names = new Map([
  ["A", "Artic"],
  ["depot", "Pandan"],
  ["north", "Senoko"],
  ["diesel", "Diesel"],
]);
const litres = (...sizes) => sizes.map((size) => ({ litres: size }));

test.each([
  [
    "Add 2 × a (3,000 + 1,000 L) at Pandan",
    { kind: "add-trucks", count: 2, terminal: "depot", truck: { name: "a", compartments: litres(3000, 1000) } },
    { trucks: [{ name: "A" }, { name: "B" }, { name: "a 2", terminal: "depot" }, { name: "a 3" }] },
  ],
  ["Remove Artic", { kind: "remove-trucks", trucks: ["A"] }, { trucks: [{ id: "B" }] }],
  ["Remove a truck that is gone", { kind: "remove-trucks", trucks: ["Z"] }, { trucks: [{}, {}] }],
  [
    "Compartments of 10 + 20 L on Artic",
    { kind: "compartments", trucks: ["A"], compartments: litres(10, 20) },
    { trucks: [{ compartments: litres(10, 20), payloadKg: 8000 }, { compartments: litres(5000) }] },
  ],
  [
    "Capacity at 110% on all trucks",
    { kind: "scale-capacity", percent: 110 },
    { trucks: [{ compartments: litres(10_998), payloadKg: 8800 }, { compartments: litres(5500) }] },
  ],
  ["No meters on all trucks", { kind: "meters", metered: false }, { trucks: [{ metered: false }, { metered: false }] }],
  [
    "A shift of 06:00–14:00 for Artic",
    { kind: "shift", trucks: ["A"], shift: [360, 840] },
    { trucks: [{ shift: [360, 840] }, {}] },
  ],
  ["Up to 3 trips for all trucks", { kind: "trips", maxTrips: 3 }, { trucks: [{ maxTrips: 3 }, { maxTrips: 3 }] }],
  [
    "Costs of Artic: 2 for a km",
    { kind: "truck-costs", trucks: ["A"], cost: { perKm: 2 } },
    { trucks: [{ cost: { perKm: 2 } }, {}] },
  ],
  ["Close Senoko and remove its trucks", { kind: "close-terminal", terminal: "north" }, { trucks: [{ id: "A" }] }],
  [
    "Close Senoko and move its trucks to Pandan",
    { kind: "close-terminal", terminal: "north", moveTo: "depot" },
    { trucks: [{ terminal: "depot" }, { terminal: "depot" }] },
  ],
  [
    "Demand for Diesel at 50%",
    { kind: "scale-demand", product: "diesel", percent: 50 },
    { orders: [{ litres: 500, minLitres: 500, outsourcePrice: 25 }, { litres: 1003 }] },
  ],
  ["Prices: 3 for a minute late", { kind: "prices", prices: { lateMinute: 3 } }, { prices: { lateMinute: 3 } }],
  [
    "Windows: 30 min wider at each end, late allowed at a price",
    { kind: "windows", widenMinutes: 30, firmness: "soft" },
    {
      orders: [
        { window: { earliest: 0, due: 100, latest: 630, soft: true } },
        { window: { earliest: 270, latest: 430 } },
      ],
    },
  ],
  [
    "Windows: 90 min narrower at each end",
    { kind: "windows", widenMinutes: -90, firmness: "keep" },
    { orders: [{ window: { earliest: 100, due: 100, latest: 510 } }, { window: { earliest: 350, latest: 350 } }] },
  ],
])("%s", (words, change, expected) => {
  const live = day();
  const changed = applyChanges(live, scenarioInputSchema.parse({ name: "Test", changes: [change] }).changes);
  expect(changed).toMatchObject(expected);
  expect(() => parseProblem(changed)).not.toThrow();
  expect(describeChange(change, names)).toBe(words);
  expect(live).toEqual(day());
});

test("changes apply in order, and a blank price stays as it is", () => {
  const added = {
    kind: "add-trucks",
    count: 1,
    terminal: "depot",
    truck: { name: "New", compartments: litres(100), cost: { fixed: 7 } },
  };
  const changes = [
    { kind: "remove-trucks" },
    added,
    { kind: "scale-capacity", percent: 200 },
    { kind: "truck-costs", cost: { fixed: undefined } },
    { kind: "windows", widenMinutes: 0, firmness: "none" },
  ];
  const { trucks, orders } = applyChanges(day(), changes);
  expect(trucks).toMatchObject([{ compartments: litres(200), cost: { fixed: 7 } }]);
  expect(orders.map((order) => order.window)).toEqual([undefined, undefined]);
});

test("a scenario that has outlived its terminal is named", () => {
  const changes = [{ kind: "close-terminal", terminal: "north", moveTo: "gone" }];
  expect(() => applyScenario(day(), { name: "Move", changes })).toThrow(
    "Move: B is at a terminal that has been removed.",
  );
});

test("a study uses the trucks' own costs, not those of the dispatcher's goals", () => {
  const priced = testDay([1], [tanker("A", 1, { cost: { fixed: 1100 } })]);
  expect(withOwnCosts(priced, [{ id: "A", cost: { fixed: 100 } }]).trucks[0].cost).toEqual({ fixed: 100 });
});

test.each([
  ["2026-03-02", "2026-03-01", "is before the first day"],
  ["2026-03-01", "2026-04-01", "must be within 31 days of the first"],
])("the days %s to %s are refused", (from, to, message) => {
  expect(scenarioInputSchema.safeParse({ name: "x", days: { from, to }, changes: [] }).error.issues).toMatchObject([
    { message },
  ]);
});
