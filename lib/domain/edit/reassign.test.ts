import { describe, expect, test } from "vitest";
import { lineDay } from "../../../testing/line-day";
import { createEngine } from "../../engine/fuel/engine";
import { generateDistributorDay } from "../../engine/generate/distributor-day";
import { EMPTY_PLAN, judged, routeOf } from "./draft";
import { lockTrip } from "./locks";
import { move } from "./move";
import { bestPlaces, slotsOn } from "./places";
import { changeDriver, driverChoices, loadAt, loadingChoices } from "./reassign";

const driver = (id, shift, terms) => ({ id, terminal: "T", shift, ...terms });
const order = (id) => ({ kind: "order", order: id });

/** Gives each order, in turn, a last trip of its own on a route. */
function planned(problem, routes) {
  return Object.entries(routes).reduce(
    (view, [id, [truck, by]]) => {
      const before = routeOf(view.plan, truck, by)?.trips.length ?? 0;
      const { after, breaks } = move(view, order(id), { kind: "new-trip", truck, driver: by, before });
      expect(breaks).toEqual([]);
      return after;
    },
    judged(problem, EMPTY_PLAN),
  );
}

const hoursOf = ({ evaluation }) => evaluation.routes.map(({ driver, start, end }) => [driver?.id, start, end]);

describe("terminals", () => {
  const day = (supply) =>
    lineDay({
      trucks: [{ loadsAt: ["T", "C"], maxTrips: 2 }],
      orders: [{ litres: 6000 }, { litres: 6000 }],
      sites: { T: { supply } },
    });

  test("a trip loads where it is told, and its cost and times follow", () => {
    const view = planned(day(), { o1: ["T1"] });
    const { after, cost, breaks } = loadAt(view, { truck: "T1", trip: 0 }, "C");
    expect([cost, breaks]).toEqual([120, []]);
    expect(after.plan.routes[0].trips).toMatchObject([{ terminal: "C", start: 90 }]);
    expect(loadingChoices(after, { truck: "T1", trip: 0 })).toMatchObject([{ terminal: "T", cost: -120 }]);
  });

  test("a new trip loads where enough is left, and an order that joins a trip gets what is left there", () => {
    const view = planned(day([{ product: "diesel", litres: 7000 }]), { o1: ["T1"] });
    const joined = move(view, order("o2"), { kind: "in-trip", truck: "T1", trip: 0, before: 1 });
    expect([joined.shortLitres, joined.breaks]).toEqual([-1000, []]);
    const { after } = move(view, order("o2"), { kind: "new-trip", truck: "T1", before: 1 });
    expect(after.evaluation.routes[0].trips.map(({ terminal, litres }) => [terminal, litres])).toEqual([
      ["T", 6000],
      ["C", 6000],
    ]);
    expect(loadAt(after, { truck: "T1", trip: 1 }, "T").breaks.map(({ rule }) => rule)).toEqual(["allocation"]);
  });

  test("a truck waits for the bay", () => {
    const problem = lineDay({ trucks: [{}, {}], orders: [{}, {}], sites: { T: { bays: 1, stopMinutes: 20 } } });
    expect(planned(problem, { o1: ["T1"], o2: ["T2"] }).plan.routes.map(({ trips }) => trips[0].start)).toEqual([
      0, 20,
    ]);
  });
});

describe("drivers", () => {
  const day = lineDay({
    trucks: [{ maxTrips: 3 }],
    drivers: [
      driver("early", [0, 300]),
      driver("late", [30, 400]),
      driver("night", [900, 1400], { cost: { fixed: 40 } }),
    ],
    orders: [{}, {}, { station: "B" }],
  });
  const twoShifts = () => planned(day, { o1: ["T1", "early"], o2: ["T1", "late"] });

  test("the second waits for the truck, and is moved on when the first needs it for longer", () => {
    expect(hoursOf(twoShifts())).toEqual([
      ["early", 0, 60],
      ["late", 60, 120],
    ]);
    const tight = { ...day, drivers: day.drivers.with(0, driver("early", [0, 130])) };
    const view = planned(tight, { o1: ["T1", "early"], o2: ["T1", "late"] });
    const { after, breaks } = move(view, order("o3"), {
      kind: "in-trip",
      truck: "T1",
      driver: "early",
      trip: 0,
      before: 1,
    });
    expect([hoursOf(after), breaks]).toEqual([
      [
        ["early", 0, 120],
        ["late", 120, 180],
      ],
      [],
    ]);
  });

  test("a truck's slots are those of each route, and a new route for a free driver", () => {
    const slots = slotsOn(twoShifts(), order("o3"), "T1");
    expect(slots.map((slot) => slot.driver)).toEqual([...Array(4).fill("early"), ...Array(4).fill("late"), "night"]);
    expect(lockTrip(twoShifts().plan, "T1", 0, true, "late").routes.map(({ trips }) => trips[0].locked)).toEqual([
      undefined,
      true,
    ]);
  });

  test("a route passes to a free driver at their hours and wage, or swaps with a busy one", () => {
    const at = { truck: "T1", driver: "late" };
    const passed = changeDriver(twoShifts(), at, "night");
    expect([hoursOf(passed.after), passed.cost, passed.breaks]).toEqual([
      [
        ["early", 0, 60],
        ["night", 900, 960],
      ],
      40,
      [],
    ]);
    const swapped = changeDriver(twoShifts(), at, "early");
    expect(swapped.breaks).toEqual([]);
    expect(swapped.after.evaluation.orders.map(({ visits }) => visits[0]?.driver)).toEqual([
      "late",
      "early",
      undefined,
    ]);
    expect(driverChoices(twoShifts(), at).map((choice) => choice.driver)).toEqual(["early", "night"]);
  });

  test("a route that has begun keeps its driver and its terminal", () => {
    const view = twoShifts();
    view.plan.routes[0].trips[0].left = true;
    const at = { truck: "T1", driver: "early", trip: 0 };
    expect(() => changeDriver(view, at, "night")).toThrow("has begun");
    expect(() => changeDriver(view, { truck: "T1", driver: "late" }, "early")).toThrow("has begun");
    expect(() => loadAt(view, at, "C")).toThrow("has left");
    expect([driverChoices(view, at), loadingChoices(view, at)]).toEqual([[], []]);
  });
});

test("an order is cut to what the axles bear", () => {
  const day = lineDay({
    trucks: [{ axles: [{ emptyKg: 1000, maxKg: 3000, shares: [0.5] }] }],
    orders: [{ litres: 9000 }],
  });
  expect(planned(day, { o1: ["T1"] }).evaluation.totals.delivered).toBe(5000);
});

test("on a day with every rule, a stop that is taken out has places to go back to, and none breaks a rule", () => {
  const day = generateDistributorDay({ orders: 80 });
  const view = judged(day, createEngine(day).bestPlan());
  for (const { truck, driver } of view.plan.routes.slice(0, 4)) {
    const places = bestPlaces(view, { kind: "stop", truck, driver, trip: 0, stop: 0 });
    expect(places.length).toBeGreaterThan(0);
    for (const { after } of places) expect(judged(day, after.plan).evaluation.broken).toEqual([]);
  }
});
