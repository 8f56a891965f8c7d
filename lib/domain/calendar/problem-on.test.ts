import { describe, expect, test } from "vitest";
import { changesSince } from "../edit/changes";
import { EMPTY_PLAN } from "../edit/draft";
import { evaluateFuel } from "../evaluate/fuel";
import { clockChangeOn, instantOf } from "../model/calendar";
import { clockOf } from "../model/clock";
import { DEFAULT_SETTINGS } from "../model/company";
import type { FuelProblem } from "../model/fuel";
import type { FuelPlan } from "../model/fuel-plan";
import { parseProblem } from "../model/problem";
import { applyChanges } from "../scenarios/apply";
import { purchaseOf } from "../supply/purchase";
import { offersOn, type SupplyInput } from "../supply/terms";
import type { CalendarEntryInput } from "./entry";
import { type Company, type DayRecords, problemOn } from "./problem-on";

const [FRIDAY, SATURDAY, SUNDAY, MONDAY] = ["2027-01-08", "2027-01-09", "2027-01-10", "2027-01-11"];
const stamp = (id: string) => ({ id, name: id, updatedAt: "2027-01-01T00:00:00.000Z", updatedBy: "Ana" });
const entries = (...all: CalendarEntryInput[]) => all.map((entry, index) => ({ ...stamp(`e${index}`), ...entry }));
const terms = (...all: Omit<SupplyInput, "product">[]) =>
  all.map((each, index) => ({ ...stamp(`s${index}`), product: "diesel", ...each }));
const truck = (id: string, more: Partial<Company["trucks"][number]> = {}) => ({
  ...stamp(id),
  terminal: "port",
  inService: true,
  compartments: [{ litres: 9000 }],
  shift: [300, 1020] as [number, number],
  ...more,
});
const driver = (id: string, shift: [number, number]) => ({ ...stamp(id), terminal: "port", inService: true, shift });

const COMPANY: Company = {
  settings: DEFAULT_SETTINGS,
  products: [
    { ...stamp("diesel"), kgPerLitre: 0.84 },
    { ...stamp("petrol"), kgPerLitre: 0.74 },
  ],
  terminals: [
    { ...stamp("port"), x: 0, y: 0 },
    { ...stamp("rail"), x: -5, y: 0 },
  ],
  stations: [{ ...stamp("elm"), x: 10, y: 0 }],
  trucks: [truck("A"), truck("B")],
  drivers: [],
  calendar: [],
};
const ORDER = { id: "o", station: "elm", product: "diesel", litres: 5000 };

function dayOf(day: string, company: Partial<Company> = {}, records: Partial<DayRecords> = {}): FuelProblem {
  const problem = problemOn(day, { ...COMPANY, ...company }, { orders: [ORDER], offers: [], ...records });
  return parseProblem({ ...problem, travel: { kind: "straight", speedKmh: 60 } }) as FuelProblem;
}
const shiftsOf = ({ trucks }: FuelProblem) => trucks.map(({ shift }) => shift);

test("a company that uses none of it has none of it in its problem", () => {
  expect(JSON.stringify(dayOf(FRIDAY))).not.toMatch(/drivers|supply|calendar|clockChange|loadsAt|open|basePrice|bays/);
});

describe("the calendar", () => {
  test("an exception beats the usual week, a short one beats a long one, and no other day changes", () => {
    const trucks = [truck("A", { week: { sat: [[360, 720]], sun: [] } })];
    const calendar = entries(
      { kind: "hours", truck: "A", from: SUNDAY, hours: [[480, 900]] },
      { kind: "off", truck: "A", from: SUNDAY, to: MONDAY },
    );
    const shifts = [FRIDAY, SATURDAY, SUNDAY, MONDAY, "2027-01-17"].map((day) =>
      shiftsOf(dayOf(day, { trucks, calendar })),
    );
    expect(shifts).toEqual([[[300, 1020]], [[360, 720]], [[480, 900]], [], []]);
  });

  test("a holiday is like a Sunday unless it has hours of its own", () => {
    const trucks = [truck("A", { week: { sun: [] } }), truck("B", { week: { sun: [], holiday: [[400, 800]] } })];
    expect(shiftsOf(dayOf(FRIDAY, { trucks, calendar: entries({ kind: "holiday", from: FRIDAY }) }))).toEqual([
      [400, 800],
    ]);
  });

  test("a site that closes on Sunday shuts at Saturday's midnight", () => {
    const stations = [{ ...COMPANY.stations[0], week: { sun: [] } }];
    const hours = [FRIDAY, SATURDAY, SUNDAY].map((day) => dayOf(day, { stations }).sites[2].open);
    expect(hours).toEqual([undefined, [[0, 1440]], [[1440, 2880]]]);
  });

  test("a ban cuts shifts, last night's too, but not an exempt truck's, and binds scenarios", () => {
    const calendar = entries({ kind: "ban", from: FRIDAY, on: ["sun"], hours: [[0, 1320]], exempt: "light" });
    const company = {
      calendar,
      trucks: [truck("A", { shift: [1080, 1740] }), truck("B"), truck("C", { tags: ["light"] })],
    };
    expect(shiftsOf(dayOf(SATURDAY, company))).toEqual([
      [1080, 1440],
      [300, 1020],
      [300, 1020],
    ]);
    expect(shiftsOf(dayOf(SUNDAY, company))).toEqual([
      [1320, 1740],
      [300, 1020],
    ]);
    const changed = applyChanges(dayOf(SUNDAY, company), [{ kind: "shift", shift: [0, 1400] }]);
    expect(shiftsOf(changed)).toEqual([
      [1320, 1400],
      [0, 1400],
    ]);
  });

  test("a pairing keeps a truck from others on that shift, and frees the driver when the truck is off", () => {
    const drivers = [driver("Ana", [300, 840]), driver("Ben", [360, 900]), driver("Cy", [840, 1380])];
    const pairing = { kind: "pairing", driver: "Ana", truck: "A", from: FRIDAY, to: SATURDAY } as const;
    const calendar = entries(pairing, { kind: "off", truck: "A", from: SATURDAY });
    expect(dayOf(FRIDAY, { drivers, calendar }).drivers?.map(({ trucks }) => trucks)).toEqual([
      ["A"],
      ["B"],
      undefined,
    ]);
    expect(dayOf(SATURDAY, { drivers, calendar }).drivers?.[0].trucks).toBeUndefined();
  });

  test("with every driver on leave, trucks do not drive themselves", () => {
    const calendar = entries({ kind: "off", driver: "Ana", from: FRIDAY });
    expect(dayOf(FRIDAY, { drivers: [driver("Ana", [300, 840])], calendar }).drivers).toEqual([]);
  });
});

describe("clock changes", () => {
  const settings = { ...DEFAULT_SETTINGS, timeZone: "Europe/Warsaw" };

  test("in spring the hour from 02:00 does not exist, and a window closes an hour sooner", () => {
    const problem = dayOf(
      "2027-03-28",
      { settings },
      { orders: [{ ...ORDER, window: { earliest: 130, latest: 185 } }] },
    );
    expect(problem.orders[0].window).toEqual({ earliest: 120, latest: 125 });
    expect(shiftsOf(problem)[0]).toEqual([240, 960]);
    expect([119, 130].map(clockOf(problem))).toEqual(["01:59", "03:10"]);
    expect(instantOf("2027-03-28", 130, "Europe/Warsaw").toISOString()).toBe("2027-03-28T01:10:00.000Z");
  });

  test("in autumn the night shift before is an hour longer, and the hour that comes twice says so", () => {
    const problem = dayOf("2027-10-30", { settings, trucks: [truck("A", { shift: [1320, 1800] })] });
    expect(shiftsOf(problem)).toEqual([[1320, 1860]]);
    expect([1570, 1630, 1680].map(clockOf(problem))).toEqual(["02:10 +1", "02:10 +1 again", "03:00 +1"]);
  });

  test("a change at midnight, one of half an hour, and none", () => {
    expect(clockChangeOn("2027-03-14", "America/Havana")).toEqual({ at: 0, by: 60 });
    expect(clockChangeOn("2027-10-03", "Australia/Lord_Howe")).toEqual({ at: 120, by: 30 });
    expect(clockChangeOn("2027-03-29", "Europe/Warsaw")).toBeUndefined();
  });
});

describe("supply", () => {
  const all = terms(
    {
      terminal: "port",
      from: "2027-01-01",
      pricePerLitre: 1.5,
      dayLitres: 30_000,
      monthLitres: 100_000,
      liftedElsewhere: 5000,
    },
    { terminal: "port", from: SATURDAY, to: SATURDAY, available: false },
    { terminal: "rail", from: "2026-12-01", pricePerLitre: 1.6 },
    { terminal: "rail", from: FRIDAY, pricePerLitre: 1.46 },
  );
  const lifted = [{ terminal: "port", product: "diesel", litres: 75_000 }];
  const supplied = (day: string, company?: Partial<Company>) =>
    dayOf(day, company, { offers: offersOn(day, all, lifted) });

  test("the solver gets prices less the cheapest, and what is left of the month", () => {
    const { sites, products } = supplied(FRIDAY);
    expect(sites[0].supply).toEqual([
      { product: "diesel", litres: 20_000, pricePerLitre: 0.04 },
      { product: "petrol" },
    ]);
    expect([sites[1].supply?.[0].pricePerLitre, products[0].basePrice]).toEqual([0, 1.46]);
    expect([SATURDAY, SUNDAY].map((day) => supplied(day).sites[0].supply?.length)).toEqual([1, 2]);
    expect(offersOn("2027-02-01", all, []).find(({ terms }) => terms.terminal === "port")).toMatchObject({
      liftedBefore: 0,
      litres: 30_000,
    });
  });

  test("purchase cost is at whole prices, and the saving is set against the longer drive", () => {
    const problem = supplied(FRIDAY, { trucks: [truck("A", { loadsAt: ["port", "rail"] })] });
    const stops = [{ station: "elm", start: 400, drops: [{ order: "o", compartment: 0, litres: 5000 }] }];
    const summary = { cost: 0, km: 0, trucks: 0, trips: 0, shortLitres: 0 };
    const plan: FuelPlan = {
      version: 1,
      kind: "fuel",
      routes: [{ truck: "A", trips: [{ terminal: "rail", start: 360, stops }] }],
      outsourced: [],
      summary,
    };
    expect(purchaseOf(problem, evaluateFuel(problem, plan))).toEqual({
      cost: 7300,
      unpricedLitres: 0,
      savedOnPrices: 200,
      extraDriving: 10,
    });
  });

  test("scenarios shut a rack, cut an allocation, move prices and add a night shift", () => {
    const day = supplied(FRIDAY);
    const shut = applyChanges(day, [{ kind: "shut-rack", terminal: "port" }]);
    expect([shut.sites[0].supply, shut.trucks[0].loadsAt]).toEqual([[], ["rail"]]);
    expect(applyChanges(day, [{ kind: "allocation", percent: 80 }]).sites[0].supply?.[0].litres).toBe(16_000);
    expect(() => applyChanges(day, [{ kind: "allocation", terminal: "rail", percent: 80 }])).toThrow(/no allocation/);
    const dearer = applyChanges(day, [{ kind: "rack-prices", terminal: "rail", perLitre: 0.1 }]);
    expect([
      dearer.products[0].basePrice,
      ...dearer.sites.slice(0, 2).map(({ supply }) => supply?.[0].pricePerLitre),
    ]).toEqual([1.5, 0, 0.06]);
    const night = applyChanges(day, [{ kind: "night-shift", terminal: "port", count: 1, shift: [1080, 1740] }]);
    expect(night.drivers?.map(({ shift }) => shift)).toEqual([
      [300, 1020],
      [300, 1020],
      [1080, 1740],
    ]);
    expect(night.trucks[0]).toMatchObject({ shift: [300, 1740], maxTrips: 2 });
    expect(() => parseProblem(night)).not.toThrow();
  });
});

test("a plan is out of date when a driver goes on leave or an allocation binds, but not for what other days do", () => {
  const all = terms({ terminal: "port", from: "2027-01-01", monthLitres: 100_000 });
  const drivers = [driver("Ana", [300, 840])];
  const saturday = (litres: number, ...calendar: CalendarEntryInput[]) =>
    dayOf(
      SATURDAY,
      { drivers, calendar: entries(...calendar) },
      { offers: offersOn(SATURDAY, all, [{ terminal: "port", product: "diesel", litres }]) },
    );
  const changes = (live: FuelProblem) => changesSince(saturday(0), EMPTY_PLAN, live).map(({ text }) => text);
  expect(changes(saturday(90_000, { kind: "off", station: "elm", from: SUNDAY }))).toEqual([]);
  expect(changes(saturday(96_000, { kind: "off", driver: "Ana", from: SATURDAY }))).toEqual([
    "Ana: no longer available",
    "port: prices or allocations changed",
  ]);
});
