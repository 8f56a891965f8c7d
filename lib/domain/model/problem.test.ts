import { expect, test } from "vitest";
import { times } from "../../../testing/random-problem";
import { smallDay, smallDayParts } from "../../../testing/small-day";
import { InputError } from "./input-error";
import { LIMITS } from "./limits";
import { parsePlan, parseProblem } from "./problem";

const set = Object.assign;
const matrix = (km, rest = { speedKmh: 60 }) => ({ travel: { kind: "matrix", km, ...rest } });
const KM = [
  [0, 1, 2],
  [1, 0, null],
  [2, 3, 0],
];

test.each([
  ['trucks[0] (id "T1"): unknown key "maxTrip". Did you mean "maxTrips"?', (day) => set(day.truck, { maxTrip: 2 })],
  [
    'orders[0] (id "alder-diesel"): unknown key "liters". Did you mean "litres"?',
    (day) => set(day.alderDiesel, { liters: 2 }),
  ],
  ['travel: unknown key "colour". The keys here are kind, detour', (day) => set(day.problem.travel, { colour: 2 })],
  [
    'orders[0].litres (id "alder-diesel"): must be at least 0, but is -5',
    (day) => set(day.alderDiesel, { litres: -5 }),
  ],
  ['must be a number, but is "2000"', (day) => set(day.alderDiesel, { litres: "2000" })],
  ["must be at most 1,000,000,000,000,000", (day) => set(day.alderDiesel, { litres: 1e300 })],
  [
    'litresPerMinute (id "alder"): must be at least 0.000001, but is 1e-300',
    (day) => set(day.alder, { litresPerMinute: 1e-300 }),
  ],
  ["travel.speedKmh: must be at least 0.000001", (day) => set(day.problem.travel, { speedKmh: 1e-300 })],
  [
    'rest.afterDrivingMinutes (id "T1"): must be at least 0.000001',
    (day) => set(day.truck, { rest: { afterDrivingMinutes: 1e-300, minutes: 1 } }),
  ],
  [
    'orders[0].litres (id "alder-diesel"): would take 2,000 full loads, but the limit is 500',
    (day) => [
      set(day.truck, { maxTrips: 3000, compartments: [{ litres: 1000 }] }),
      set(day.alderDiesel, { litres: 2e6 }),
    ],
  ],
  [
    'trucks[0].maxTrips (id "T1"): would have it carry 600 full loads, but the limit is 500',
    (day) => set(day.truck, { maxTrips: 600, compartments: [{ litres: 10 }] }),
  ],
  ['orders[0].product (id "alder-diesel"): is missing', (day) => set(day.alderDiesel, { product: undefined })],
  ['must be "normal" or "high" or "critical", but is "urgent"', (day) => set(day.alderDiesel, { priority: "urgent" })],
  ['kind: must be "fuel" or "haulage" or "week", but is "milk"', (day) => set(day.problem, { kind: "milk" })],
  ["version: is 2, but this release reads version 1", (day) => set(day.problem, { version: 2, novelty: true })],
  [
    'orders[1].id: "alder-diesel" is already the id of orders[0]',
    (day) => set(day.birchDiesel, { id: "alder-diesel" }),
  ],
  ['"cedar" is not the id of any of the sites', (day) => set(day.alderDiesel, { station: "cedar" })],
  ['trucks[0].terminal (id "T1"): "port" is not', (day) => set(day.truck, { terminal: "port" })],
  ['compartments[1].product (id "T1"): "jet" is not', (day) => set(day.truck.compartments[1], { product: "jet" })],
  ["is 500, before earliest, 600", (day) => set(day.alderDiesel, { window: { earliest: 600, latest: 500 } })],
  ["needs both earliest and latest", (day) => set(day.alderDiesel, { window: { due: 600, latest: 700 } })],
  ["is 800, but must lie between", (day) => set(day.alderDiesel, { window: { earliest: 0, due: 800, latest: 700 } })],
  ['shift (id "T1"): ends at 120, before it starts at 1320', (day) => set(day.truck, { shift: [1320, 120] })],
  ['open[0] (id "alder"): ends at 1', (day) => set(day.alder, { open: [[2, 1]] })],
  ["is 2001, more than the order's 2000 litres", (day) => set(day.alderDiesel, { minLitres: 2001 })],
  ["Are lat and lon swapped?", (day) => set(day.alder, { lat: 103.8, lon: 1.3 })],
  ['sites[0] (id "depot"): needs lat and lon, as other sites have', (day) => set(day.alder, { lat: 1.3, lon: 103.8 })],
  ["needs both x and y", (day) => set(day.alder, { y: undefined })],
  ["travel.km: has 2 rows, but needs one for each of the 3 sites", (day) => set(day.problem, matrix(KM.slice(1)))],
  ["travel.km[1]: has 2 entries", (day) => set(day.problem, matrix(KM.with(1, [1, 0])))],
  [
    "travel.km[2][1]: must be 0 or more, or null for no road, but is -3",
    (day) => set(day.problem, matrix(KM.with(2, [2, -3, 0]))),
  ],
  [
    'travel.minutes[0][1]: must be 0 or more, or null for no road, but is "1"',
    (day) => set(day.problem, matrix(KM, { minutes: KM.with(0, [0, "1", 2]) })),
  ],
  ["travel: needs minutes or speedKmh", (day) => set(day.problem, matrix(KM, {}))],
  [
    "orders: has 50,001 entries, but the limit is 50,000",
    (day) => set(day.problem, { orders: Array(LIMITS.orders + 1) }),
  ],
  ["has 13 entries, but the limit is 12", (day) => set(day.truck, { compartments: times(13, () => ({ litres: 1 })) })],
])("refuses a problem with: %s", (message, spoil) => {
  const day = smallDayParts();
  spoil(day);
  const read = () => parseProblem(day.problem, "day.json");
  expect(read).toThrow(InputError);
  expect(read).toThrow(/^day\.json: /);
  expect(read).toThrow(message);
});

test.each([null, [], "text", 3])("refuses %j as a whole file", (input) => {
  expect(() => parseProblem(input)).toThrow("a problem must be a JSON object");
  expect(() => parsePlan(input)).toThrow("a plan must be a JSON object");
});

test("a file that is wrong throughout gets ten lines, not thousands", () => {
  const orders = times(5000, (index) => ({ id: `${index}`, station: "alder", product: "jet", litres: 1 }));
  expect(() => parseProblem({ ...smallDay().problem, orders })).toThrow(/^(orders.*\n){10}… and more/);
});

test("a sound problem comes back as it is, and the input is not touched", () => {
  const problem = { ...smallDay().problem, ...matrix(KM) };
  const input = { $schema: "problem.schema.json", ...structuredClone(problem) };
  expect(parseProblem(input)).toEqual(problem);
  expect(input.travel.km).toEqual(KM);
});

test("many trips that no order needs, and a huge order for few trips, are within the limit on loads", () => {
  const [free, huge] = [smallDayParts(), smallDayParts()];
  free.truck.maxTrips = 10_000;
  huge.alderDiesel.litres = 1e9;
  for (const { problem } of [free, huge]) expect(parseProblem(problem)).toEqual(problem);
});

test("a plan's mistakes are placed too", () => {
  const { plan, atBirch } = smallDayParts();
  atBirch.drops[1].compartment = 0.5;
  expect(() => parsePlan(plan)).toThrow(
    "routes[0].trips[0].stops[1].drops[1].compartment: must be a whole number, but is 0.5",
  );
});
