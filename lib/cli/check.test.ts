import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { smallDayParts } from "../../testing/small-day";
import { checkFiles, registerCheck } from "./check";

const folder = mkdtempSync(join(tmpdir(), "ullage-check-"));
const [problemPath, planPath] = [join(folder, "problem.json"), join(folder, "plan.json")];
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => {
  process.exitCode = undefined;
  vi.restoreAllMocks();
});

function write(change, { summary = false } = {}) {
  const day = smallDayParts();
  change(day);
  writeFileSync(problemPath, JSON.stringify(day.problem));
  writeFileSync(planPath, JSON.stringify({ ...day.plan, summary: summary ? day.plan.summary : undefined }));
}

const set = Object.assign;

/** Birch's diesel comes half on the first trip, and half on a second. */
function splitOverTwoTrips({ truck, route, atBirch }) {
  truck.maxTrips = 2;
  atBirch.drops[0].litres = 1500;
  const drops = [{ order: "birch-diesel", compartment: 0, litres: 1500 }];
  route.trips.push({ start: 520, stops: [{ station: "birch", start: 590, drops }] });
}

function splitFreely(day) {
  splitOverTwoTrips(day);
  day.problem.keepTogether = "none";
}

const BREACHES = [
  [
    "overflow",
    "T1, trip 1: compartment 1 is given 5,000 L, but holds 4,999 L.",
    (day) => set(day.truck.compartments[0], { litres: 4999 }),
  ],
  [
    "mixed-products",
    "T1, trip 1: compartment 1 mixes Petrol and Diesel.",
    (day) => set(day.alderDiesel, { product: "petrol" }),
  ],
  [
    "dedicated",
    "compartment 2 is kept for Diesel, but is given Petrol.",
    (day) => set(day.truck.compartments[1], { product: "diesel" }),
  ],
  ["unmetered", "compartment 1 is shared by 2 drops", (day) => set(day.truck, { metered: false })],
  ["single-product", "carries Diesel and Petrol", (day) => set(day.truck, { singleProduct: true })],
  ["payload", "the load weighs 6,450 kg, but the payload is 6,449 kg.", (day) => set(day.truck, { payloadKg: 6449 })],
  [
    "max-trips",
    "T1: makes 2 trips, but may make 1.",
    (day) => [splitFreely(day), set(day.truck, { maxTrips: undefined })],
  ],
  ["max-km", "T1: drives 120 km, but may drive 119 km.", (day) => set(day.truck, { maxKm: 119 })],
  ["max-minutes", "works 10 min over its limit of 2 h 30 min.", (day) => set(day.truck, { maxMinutes: 150 })],
  ["shift", "loads at 06:00, 5 min before its shift starts at 06:05.", (day) => set(day.truck, { shift: [365, 900] })],
  ["shift", "is back at 08:40, 1 min after its shift ends at 08:39.", (day) => set(day.truck, { shift: [0, 519] })],
  ["access", "may not enter Birch, which needs “rigid”.", (day) => set(day.birch, { requires: ["rigid"] })],
  ["empty", "drops nothing at Alder.", (day) => set(day.atAlder, { drops: [] })],
  ["empty", "T1, trip 1: has no stops.", (day) => set(day.trip, { stops: [] })],
  ["empty", "T1: is listed as driving, but has no trips.", (day) => set(day.route, { trips: [] })],
  [
    "over-delivery",
    "The Diesel order of Alder gets 2,000 L, but is for 1,900 L.",
    (day) => set(day.alderDiesel, { litres: 1900 }),
  ],
  [
    "minimum",
    "gets 2,000 L, but takes no less than 2,100 L.",
    (day) => set(day.alderDiesel, { litres: 2500, minLitres: 2100 }),
  ],
  [
    "outsourcing",
    "is on one of our trucks too",
    (day) => [set(day.alderDiesel, { outsourcePrice: 5 }), day.plan.outsourced.push("alder-diesel")],
  ],
  [
    "outsourcing",
    "has no carrier's price",
    (day) => [day.atBirch.drops.pop(), day.plan.outsourced.push("birch-petrol")],
  ],
  ["keep-together", "The Diesel order of Birch is split over 2 stops", splitOverTwoTrips],
  [
    "keep-together",
    "Birch is visited 2 times",
    (day) => [splitOverTwoTrips(day), set(day.problem, { keepTogether: "station" })],
  ],
  ["wrong-station", "drops the Diesel order of Birch at Alder.", (day) => set(day.alderDiesel, { station: "birch" })],
  [
    "too-early",
    "unloads at Alder at 06:45, 5 min before it can arrive at 06:50.",
    (day) => set(day.atAlder, { start: 405 }),
  ],
  [
    "too-early",
    "trip 2: loads at 08:30, 10 min before it is back at 08:40.",
    (day) => [splitFreely(day), set(day.route.trips[1], { start: 510 })],
  ],
  [
    "window",
    "at 06:50, 10 min before its window opens at 07:00.",
    (day) => set(day.alderDiesel, { window: { earliest: 420, soft: true } }),
  ],
  [
    "window",
    "at 07:40, 40 min after its window closes at 07:00.",
    (day) => set(day.birchPetrol, { window: { latest: 420 } }),
  ],
  [
    "closed",
    "unloads at 06:50, but Alder is open 00:00–06:00 and 07:00–12:00.",
    (day) =>
      set(day.alder, {
        open: [
          [0, 360],
          [420, 720],
        ],
      }),
  ],
  ["closed", "loads at 06:00, but Depot is open 07:00–12:00.", (day) => set(day.depot, { open: [[420, 720]] })],
  ["not-ready", "the Diesel order of Birch is not ready until 06:30.", (day) => set(day.birchDiesel, { readyAt: 390 })],
  [
    "rest",
    "drives 2 h without a rest by Depot, but must rest after 1 h 40 min.",
    (day) => set(day.truck, { rest: { afterDrivingMinutes: 100, minutes: 45 } }),
  ],
  [
    "no-road",
    "there is no road from Birch to Depot.",
    (day) =>
      set(day.problem, {
        travel: {
          kind: "matrix",
          speedKmh: 60,
          km: [
            [0, 30, 50],
            [30, 0, 40],
            [null, 40, 0],
          ],
        },
      }),
  ],
  ["unknown-id", "Truck T9 has a route", (day) => set(day.route, { truck: "T9" })],
  ["unknown-id", "drops order gone at Alder", (day) => set(day.atAlder.drops[0], { order: "gone" })],
  ["unknown-id", "there is no compartment 8; the truck has 2.", (day) => set(day.atAlder.drops[0], { compartment: 7 })],
  ["unknown-id", "Order gone is outsourced", (day) => day.plan.outsourced.push("gone")],
  ["bad-number", "a drop at Alder has -5 L", (day) => set(day.atAlder.drops[0], { litres: -5 })],
  [
    "repeated",
    "T1 has two routes.",
    (day) => [splitFreely(day), day.plan.routes.push({ truck: "T1", trips: [day.route.trips.pop()] })],
  ],
];

describe("check catches a plan that breaks one rule, and blames only that", () => {
  test.each(BREACHES)("%s: %s", (rule, message, change) => {
    write(change);
    expect(checkFiles(problemPath, planPath).broken).toMatchObject([
      { rule, message: expect.stringContaining(message) },
    ]);
  });
});

test.each([
  [
    "limits that are met exactly",
    (day) => set(day.truck, { payloadKg: 6450, maxKm: 120, maxMinutes: 160, shift: [360, 520] }),
  ],
  ["unloading that only starts in opening hours", (day) => set(day.alder, { open: [[400, 410]] })],
  ["lateness in a soft window", (day) => set(day.birchPetrol, { window: { latest: 420, soft: true } })],
  ["a split where any is allowed", splitFreely],
  [
    "a split of an order that no truck holds",
    (day) => [splitOverTwoTrips(day), set(day.birchDiesel, { litres: 8001 })],
  ],
  [
    "a rest on the way back",
    (day) => [set(day.truck, { rest: { afterDrivingMinutes: 100, minutes: 45 } }), set(day.trip, { rests: 1 })],
  ],
])("check allows %s", (_, change) => {
  write(change);
  expect(checkFiles(problemPath, planPath).broken).toEqual([]);
});

async function run() {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const program = new Command();
  registerCheck(program);
  await program.parseAsync(["check", problemPath, planPath], { from: "user" });
  return log.mock.calls.join("\n");
}

test("a sound plan is scored, and exits with 0", async () => {
  write(() => {}, { summary: true });
  expect(await run()).toMatch(/^cost +120\n[\s\S]*keeps every rule/);
  expect(process.exitCode).toBeUndefined();
});

test("a summary that hides a shortfall exits with 1", async () => {
  write((day) => set(day.alderDiesel, { litres: 2500 }), { summary: true });
  const printed = await run();
  expect(printed).toContain("The summary says that shortLitres is 0, but it is 500.");
  expect(printed).toContain("The summary says that cost is 120, but it is 5,170.");
  expect(process.exitCode).toBe(1);
});

test("files that are missing or the wrong way round are named", () => {
  write(() => {});
  expect(() => checkFiles(planPath, problemPath)).toThrow(`${planPath}: this is a plan, but a problem is needed`);
  expect(() => checkFiles(problemPath, join(folder, "none.json"))).toThrow("none.json: there is no such file");
  expect(() => checkFiles(folder, planPath)).toThrow("this is a folder");
});

test("UTF-16 is read, and a code page is refused and not guessed at", () => {
  write(() => {});
  const text = JSON.stringify({ name: "Café", ...smallDayParts().problem }, null, 1);
  writeFileSync(problemPath, `\uFEFF${text}`, "utf16le");
  expect(checkFiles(problemPath, planPath).broken).toEqual([]);
  writeFileSync(problemPath, text, "latin1");
  expect(() => checkFiles(problemPath, planPath)).toThrow("problem.json: line 2: this is not UTF-8 or UTF-16 text");
});
