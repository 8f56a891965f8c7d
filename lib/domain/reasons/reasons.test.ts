import { describe, expect, test } from "vitest";
import { times } from "../../../testing/random-problem";
import { smallDay, smallDayParts } from "../../../testing/small-day";
import { evaluate } from "../evaluate";
import { explainOrder, explainShortfall, warningsOf, withReasons } from "./";

const set = Object.assign;

/** The small day with Birch not served: the truck takes 2,000 L to Alder from 06:00, and is back at 07:30. */
function withoutBirch(change) {
  const day = smallDayParts();
  day.trip.stops.pop();
  day.problem.orders = [day.alderDiesel, day.birchPetrol];
  day.truck.shift = [360, 1200];
  change(day);
  return day;
}

describe("an order that is left out", () => {
  test.each([
    [
      "no-trucks",
      "No truck is in service.",
      undefined,
      (day) => [set(day.problem, { trucks: [], orders: [day.birchPetrol] }), set(day.plan, { routes: [] })],
    ],
    [
      "access",
      "No truck may enter Birch, which needs “rigid”.",
      "Clear T1 for “rigid”: then T1 can bring all 3,000 L.",
      (day) => set(day.birch, { requires: ["rigid"] }),
    ],
    [
      "compartment",
      "No truck has a compartment that takes Petrol.",
      "of T1 take Petrol",
      (day) => day.truck.compartments.map((compartment) => set(compartment, { product: "diesel" })),
    ],
    [
      "no-road",
      "There is no road from Depot to Birch.",
      undefined,
      (day) =>
        set(day.problem, {
          travel: {
            kind: "matrix",
            speedKmh: 60,
            km: [
              [0, 30, null],
              [30, 0, null],
              [50, 40, 0],
            ],
          },
        }),
    ],
    // 12 minutes at the rack and 50 on the road. With both orders, pumping adds 5.
    [
      "window",
      "The window closes at 06:30 and the earliest arrival is 07:03.",
      "Keep the window open 40 min longer, until 07:10",
      (day) => set(day.birchPetrol, { window: { latest: 390 } }),
    ],
    [
      "closed",
      "Birch is open 05:00–06:30, but the earliest arrival is 07:03.",
      "Keep Birch open 40 min longer",
      (day) => set(day.birch, { open: [[300, 390]] }),
    ],
    [
      "hours",
      "T1 would be back at 20:40, but its shift ends at 20:00.",
      "Open the window 40 min earlier, at 19:00",
      (day) => set(day.birchPetrol, { window: { earliest: 1180 } }),
    ],
    [
      "distance",
      "T1 would drive 100 km, but may drive 90 km.",
      "Let T1 drive 30 km more",
      (day) => set(day.truck, { maxKm: 90 }),
    ],
    [
      "weight",
      "3,000 L of Petrol weigh 2,250 kg, and the payload of T1 is 2,000 kg.",
      "Accept less than the minimum of 3,000 L: then T1 can bring 426 L of the missing 3,000 L.",
      (day) => [set(day.truck, { payloadKg: 2000 }), set(day.birchPetrol, { minLitres: 3000 })],
    ],
    [
      "weight",
      "There is space for 5,000 L on trip 1 of T1, but it already carries 1,680 kg of its 1,680 kg payload.",
      "2,250 kg more payload for T1",
      (day) => set(day.truck, { payloadKg: 1680 }),
    ],
    [
      "minimum",
      "It takes no less than 6,000 L, and the most room left is 5,000 L, on trip 1 of T1.",
      "Accept less than the minimum",
      (day) => set(day.birchPetrol, { litres: 6000, minLitres: 6000 }),
    ],
    [
      "fleet-full",
      "The fleet is full: it carries 2,000 L on 1 trip, and may make no more.",
      "One more trip for T1: then T1 can bring 2,000 L of the missing 3,000 L.",
      (day) => set(day.truck, { compartments: [{ litres: 2000 }] }),
    ],
    [
      "distance",
      "fitting it in breaks a rule. T1: drives 120 km, but may drive 110 km.",
      "Let T1 drive 10 km more",
      (day) => set(day.truck, { maxKm: 110 }),
    ],
    // 60 km more, less 3,000 L at 0.01.
    [
      "price",
      "would cost 30 more than leaving it short",
      "T1 can bring all 3,000 L",
      (day) => set(day.problem, { prices: { shortLitre: 0.01, unevenLitre: 0 } }),
    ],
    ["unplanned", "No rule keeps it out", "T1 can bring all 3,000 L with no rule broken.", () => {}],
    [
      "fleet-full",
      "Locked or already on the road: 1 trip.",
      "One more trip for T1",
      (day) => set(day.trip, { left: true }),
    ],
  ])("%s: %s", (cause, reason, remedy, change) => {
    const { problem, plan } = withoutBirch(change);
    const [found, ...others] = explainShortfall(problem, plan);
    expect(others).toEqual([]);
    expect(found).toMatchObject({ order: "birch-petrol", cause, reason: expect.stringContaining(reason) });
    expect(found.remedy?.text).toEqual(remedy && expect.stringContaining(remedy));
  });
});

test("orders that each lack a little share one remedy, which fills them all", () => {
  const { problem, plan, alderDiesel, birchPetrol } = smallDayParts();
  alderDiesel.litres += 250;
  birchPetrol.litres += 400;
  const found = explainShortfall(problem, plan);
  expect(found).toMatchObject([400, 250].map((shortLitres) => ({ shortLitres, cause: "fleet-full" })));
  expect(found[0].remedy.text).toContain(
    "650 L more capacity in compartments 1 and 2 of T1 would fill this order and 1 other.",
  );
  expect(evaluate(found[0].remedy.problem, found[0].remedy.plan)).toMatchObject({ broken: [], totals: { short: 0 } });
});

test("the plan file has reasons only while something is short", () => {
  const { problem, plan } = withoutBirch((day) => set(day.birch, { requires: ["rigid"] }));
  const explained = withReasons(problem, plan);
  expect(explained.shortfall).toMatchObject([{ order: "birch-petrol", shortLitres: 3000, remedy: expect.any(String) }]);
  expect(withReasons(smallDay().problem, { ...smallDay().plan, shortfall: explained.shortfall })).toEqual(
    smallDay().plan,
  );
});

test("with thousands of short orders each has a reason, and any one's remedy can be asked for", () => {
  const { problem, plan } = smallDay();
  problem.orders.push(
    ...times(5000, (index) => ({ id: `o${index}`, station: "alder", product: "diesel", litres: 1000 })),
  );
  const found = explainShortfall(problem, plan);
  expect(found.filter(({ cause }) => cause === "fleet-full")).toHaveLength(5000);
  expect(found[0].remedy).toBeDefined();
  expect(found.at(-1).searched).toBe(false);
  expect(explainOrder(problem, plan, found.at(-1).order).remedy.text).toContain("One more trip for T1");
});

describe("warnings", () => {
  test("a sound day has none", () => expect(warningsOf(smallDay().problem)).toEqual([]));

  test.each([
    ["impossible", "The Diesel order of Alder cannot be served", (day) => set(day.alder, { requires: ["rigid"] })],
    ["order-size", "is for 2 L, where 3,000 L is usual", (day) => set(day.alderDiesel, { litres: 2 })],
    ["duplicate", "for 3,000 L is there twice", (day) => set(day.birchPetrol, { product: "diesel" })],
    ["density", "Diesel weighs 840 kg a litre", (day) => set(day.problem.products[0], { kgPerLitre: 840 })],
    ["truck", "its payload is only 18 kg", (day) => set(day.truck, { payloadKg: 18 })],
    ["fleet-size", "at least 500 L will be short", (day) => set(day.alderDiesel, { litres: 2500 })],
    [
      "stop-times",
      "unloading takes no time",
      (day) => [
        set(day.truck, { shift: [360, 1080] }),
        set(day.alder, { stopMinutes: 0 }),
        set(day.birch, { stopMinutes: 0 }),
      ],
    ],
    ["prices", "delivers nothing", (day) => set(day.problem, { prices: { shortLitre: 0, unevenLitre: 0 } })],
  ])("%s: %s", (kind, message, change) => {
    const day = smallDayParts();
    change(day);
    expect(warningsOf(day.problem)).toMatchObject([{ kind, message: expect.stringContaining(message) }]);
  });

  test("a station far from the others is named, and so are swapped coordinates", () => {
    const { problem } = smallDay();
    const positions = [
      [52, 21],
      [52.1, 21],
      [52, 21.2],
      [51.9, 20.9],
      [52.2, 21.1],
      [52.1, 20.8],
      [51.8, 21],
      [21, 52],
      [0, 0],
    ];
    problem.sites = positions.map(([lat, lon], index) => ({ id: index === 0 ? "depot" : `S${index}`, lat, lon }));
    problem.orders = problem.sites.map(({ id }) => ({ id, station: id, product: "diesel", litres: 500 }));
    expect(warningsOf(problem)).toMatchObject([
      { station: "S7", message: expect.stringContaining("look swapped") },
      { station: "S8", message: expect.stringContaining("Check its position") },
    ]);
  });
});
