import { expect, test } from "vitest";
import { lineDay } from "../../../testing/line-day";
import { createEngine } from "../../engine/fuel/engine";
import { runSearch } from "../../engine/search/run";
import { evaluate } from "../evaluate";
import { explainShortfall } from "./";

const driver = (id, shift, terms) => ({ id, terminal: "T", shift, ...terms });
const full = { litres: 10_000 };
const early = { ...full, window: { latest: 60 } };

test.each([
  [
    "allocation",
    "The allocation of diesel at T is 600 L, and all of it is lifted.",
    "400 L more diesel at T: then T1 can bring the missing 400 L.",
    { orders: [{}], sites: { T: { supply: [{ product: "diesel", litres: 600 }] } } },
  ],
  [
    "allocation",
    "The allocation of diesel at T is 600 L, and the 600 L that are left are less than the 800 L that it takes.",
    "400 L more diesel at T: then T1 can bring all 1,000 L.",
    { orders: [{ minLitres: 800 }], sites: { T: { supply: [{ product: "diesel", litres: 600 }] } } },
  ],
  [
    "supply",
    "No terminal at which a truck for it may load (T) has diesel.",
    "Let T1 load at C: then T1 can bring all 1,000 L.",
    { orders: [{}], sites: { T: { supply: [] }, C: { supply: [{ product: "diesel" }] } } },
  ],
  [
    "bays",
    "T has 1 bay, and none is free until 00:30, which is too late for it.",
    "One more bay at T",
    { trucks: [{}, {}], orders: [{ ...early, priority: "high" }, early], sites: { T: { bays: 1, stopMinutes: 30 } } },
  ],
  ["drivers", "No driver at work may drive a truck that could bring it.", undefined, { drivers: [], orders: [{}] }],
  [
    "drivers",
    "is idle, but every driver who may drive it has a route already.",
    "One more",
    { trucks: [{}, {}], drivers: [driver("Ann", [0, 600])], orders: [{ ...full, priority: "high" }, full] },
  ],
  [
    "drivers",
    "Ann would be back at 01:00, but their shift ends at 00:50.",
    "End the shift of Ann 10 min later, at 01:00",
    { drivers: [driver("Ann", [0, 50])], orders: [{}] },
  ],
  [
    "drivers",
    "Ann would drive for 1 h, but may drive for 45 min.",
    undefined,
    { drivers: [driver("Ann", [0, 600], { maxDrivingMinutes: 45 })], orders: [{}] },
  ],
  [
    "safe-load",
    "No truck can safely carry 1,000 L of diesel by itself: compartment 1 of T1 would be below its least fill.",
    undefined,
    { trucks: [{ compartments: [{ ...full, minLitres: 1500 }] }], orders: [{}] },
  ],
  [
    "safe-load",
    "There is space for 8,000 L on trip 1 of T1, but compartment 1 would be driven part full, where its load could surge.",
    "One more trip for T1",
    {
      trucks: [{ compartments: [{ ...full, avoid: [2000, 8000] }] }],
      orders: [{ litres: 4000 }],
      keepTogether: "none",
    },
  ],
  [
    "safe-load",
    "There is space for 5,000 L on trip 1 of T1, but an axle would bear too much or too little.",
    "Allow split deliveries, and allow one more trip: then T1 can bring the missing 4,000 L.",
    { trucks: [{ axles: [{ emptyKg: 1000, maxKg: 3000, shares: [0.5] }] }], orders: [{ litres: 9000 }] },
  ],
])("%s: %s", async (cause, reason, remedy, changes) => {
  const day = lineDay(changes);
  const plan = await runSearch(createEngine(day), { iterations: 100 });
  const [found, ...others] = explainShortfall(day, plan);
  expect(others).toEqual([]);
  expect(found).toMatchObject({ cause, reason: expect.stringContaining(reason) });
  expect(found.remedy?.text).toEqual(remedy === undefined ? undefined : expect.stringContaining(remedy));
  if (found.remedy) expect(evaluate(found.remedy.problem, found.remedy.plan).broken).toEqual([]);
});
