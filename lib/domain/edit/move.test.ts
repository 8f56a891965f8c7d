import { describe, expect, test } from "vitest";
import { planOf, SMALL_DAY, SMALL_PLAN, stationsOf } from "../../../testing/compass-day";
import { judged } from "./draft";
import { countLocks, lockDay, lockOrders, lockTrip, onlyLocked, withoutLocks } from "./locks";
import { changeLitres, isSamePlace, move, outsource } from "./move";
import { bestPlaceOn, bestPlaces, slotsOn } from "./places";

const before = planOf(SMALL_DAY, SMALL_PLAN);
const stop = (truck, trip, index) => ({ kind: "stop", truck, trip, stop: index });
const inTrip = (truck, trip, index) => ({ kind: "in-trip", truck, trip, before: index });
const newTrip = (truck, index) => ({ kind: "new-trip", truck, before: index });
const elm = { kind: "order", order: "e" };
const rules = (outcome) => outcome.breaks.map((broken) => broken.rule);
const withOrder = (id, change) => ({
  ...SMALL_DAY,
  orders: SMALL_DAY.orders.map((order) => (order.id === id ? { ...order, ...change } : order)),
});

describe("moving", () => {
  test("a stop within its trip", () => {
    const outcome = move(before, stop("T1", 0, 0), inTrip("T1", 0, 2));
    expect(stationsOf(outcome.after).T1).toEqual([["birch", "alder"]]);
    expect(outcome).toMatchObject({ cost: 0, km: 0, breaks: [] });
    // Loads from 06:00 to 06:20, drives 20 km, unloads for 20 minutes, and drives 10 km.
    expect(outcome.after.plan.routes[0].trips[0].stops.map(({ start }) => start)).toEqual([400, 430]);
  });

  test("a stop to a truck that was not driving costs the way there and back", () => {
    const outcome = move(before, stop("T1", 0, 0), newTrip("T3", 0));
    expect(stationsOf(outcome.after)).toEqual({ ...SMALL_PLAN, T1: [["birch"]], T3: [["alder"]] });
    expect(outcome).toMatchObject({ cost: 20, km: 20, shortLitres: 0, breaks: [] });
    expect(outcome.after.plan.routes[1]).toBe(before.plan.routes[1]);
    expect(stationsOf(before)).toEqual(SMALL_PLAN);
  });

  test("a stop out of the plan leaves its litres short", () => {
    const outcome = move(before, stop("T1", 0, 1), { kind: "out" });
    // 3,000 L at 10.5, less the 20 km saved.
    expect(outcome).toMatchObject({ cost: 31_480, km: -20, shortLitres: 3000 });
  });

  test("a whole trip takes its lock along, and frees its truck", () => {
    const locked = judged(SMALL_DAY, lockTrip(before.plan, "T1", 0, true));
    const { after } = move(locked, { kind: "trip", truck: "T1", trip: 0 }, newTrip("T2", 1));
    expect(stationsOf(after)).toEqual({ T2: [...SMALL_PLAN.T2, ...SMALL_PLAN.T1] });
    expect(after.plan.routes[0].trips.map((trip) => trip.locked)).toEqual([undefined, true]);
  });

  test("is allowed to break a rule, and says which", () => {
    expect(rules(move(before, stop("T2", 0, 0), inTrip("T1", 0, 0)))).toContain("overflow");
    expect(rules(move(before, { kind: "trip", truck: "T1", trip: 0 }, newTrip("T2", 0)))).toEqual(["window"]);
  });

  test("an order's lock follows it, and ends when it leaves the plan", () => {
    const locked = judged(SMALL_DAY, lockOrders(before.plan, ["a"], "T1"));
    expect(move(locked, stop("T1", 0, 0), newTrip("T3", 0)).after.plan.lockedOrders).toEqual([
      { order: "a", truck: "T3" },
    ]);
    expect(move(locked, stop("T1", 0, 0), { kind: "out" }).after.plan.lockedOrders).toEqual([]);
  });

  test("beside where it already is changes nothing", () => {
    const places = [0, 1, 2].map((index) => isSamePlace(before.plan, stop("T1", 0, 0), inTrip("T1", 0, index)));
    expect(places).toEqual([true, true, false]);
  });
});

describe("an unplanned order", () => {
  test("goes in whole where there is room", () => {
    expect(move(before, elm, inTrip("T1", 0, 0))).toMatchObject({ shortLitres: -2000, breaks: [] });
  });

  test("gets what can be loaded where there is not", () => {
    // T2's large compartment has 1,000 L of room for diesel, and its small one holds petrol.
    expect(move(before, elm, inTrip("T2", 0, 2))).toMatchObject({ shortLitres: -1000, breaks: [] });
  });

  test("is never given less than its minimum", () => {
    const day = planOf(withOrder("e", { minLitres: 1500 }), SMALL_PLAN);
    expect(rules(move(day, elm, inTrip("T2", 0, 2)))).not.toContain("minimum");
    expect(bestPlaces(day, elm).map(({ slot }) => slot)).not.toContainEqual(
      expect.objectContaining({ truck: "T2", trip: 0 }),
    );
  });

  test("that is partly planned moves whole, since it must arrive in one stop", () => {
    const partly = move(before, elm, inTrip("T2", 0, 2)).after;
    const outcome = move(partly, elm, newTrip("T3", 0));
    expect(stationsOf(outcome.after)).toEqual({ ...SMALL_PLAN, T3: [["elm"]] });
    expect(outcome.after.evaluation).toMatchObject({ broken: [], totals: { short: 0 } });
  });

  test("can go to a carrier and come back", () => {
    const { after } = outsource(planOf(withOrder("e", { outsourcePrice: 70 }), SMALL_PLAN), "e");
    expect(after.plan.summary.cost).toBe(150);
    expect(move(after, elm, newTrip("T3", 0)).after.plan).toMatchObject({ outsourced: [], summary: { cost: 100 } });
  });
});

test("changing litres repacks the trip", () => {
  const at = { truck: "T2", trip: 0, stop: 0 };
  const outcome = changeLitres(before, at, [{ order: "c", litres: 4500 }]);
  // 500 L at 10 + 0.5 × 500 / 5,000.
  expect(outcome).toMatchObject({ cost: 5025, shortLitres: 500, breaks: [] });
  expect(rules(changeLitres(before, at, [{ order: "c", litres: 5500 }]))).toEqual(["over-delivery"]);
  expect(stationsOf(changeLitres(before, at, [{ order: "c", litres: 0 }]).after).T2).toEqual([["damson"]]);
});

describe("once the day is under way", () => {
  const [first, second] = before.plan.routes;
  const gone = { ...first.trips[0], left: true };
  const running = judged(SMALL_DAY, { ...before.plan, notBefore: 600, routes: [{ ...first, trips: [gone] }, second] });

  test("a trip that has left neither gives nor takes a stop", () => {
    expect(() => move(running, stop("T1", 0, 0), { kind: "out" })).toThrow("has left");
    expect(slotsOn(running, elm, "T1")).toEqual([newTrip("T1", 1)]);
  });

  test("nothing is planned in the past", () => {
    const { trips } = move(running, elm, newTrip("T1", 1)).after.plan.routes[0];
    expect(trips[0]).toEqual(gone);
    expect(trips[1].start).toBe(600);
  });
});

describe("the best places", () => {
  test("come cheapest first, one for each trip, and break no rule", () => {
    const places = bestPlaces(before, elm);
    // Joining T1's loop swaps a 20 km way home for √500 + 10 km. A trip of its own is 20 km.
    expect(places[0].slot).toEqual(inTrip("T1", 0, 2));
    expect(places[0].km).toBeCloseTo(Math.sqrt(500) - 10);
    expect(places.slice(1, 4).map((place) => place.km)).toEqual([20, 20, 20]);
    expect(places[4]).toMatchObject({ slot: { truck: "T2", trip: 0 }, shortLitres: -1000 });
    expect(places.flatMap(rules)).toEqual([]);
  });

  test("on a truck that may not enter is one that says so", () => {
    const sites = SMALL_DAY.sites.map((site) => (site.id === "elm" ? { ...site, requires: ["short"] } : site));
    const day = planOf({ ...SMALL_DAY, sites }, SMALL_PLAN);
    expect(bestPlaces(day, elm)).toEqual([]);
    expect(rules(bestPlaceOn(day, elm, SMALL_DAY.trucks[2]))).toEqual(["access"]);
  });
});

test("planning afresh keeps only what is locked", () => {
  const twoTrips = planOf(SMALL_DAY, { T1: [["alder"], ["birch"]], T2: [["damson"]], T3: [["cedar"]] });
  const plan = lockOrders(lockDay(lockTrip(twoTrips.plan, "T1", 1, true), "T2", true), ["c"], "T3");
  expect(countLocks(plan)).toBe(3);
  expect(stationsOf({ plan: onlyLocked(plan) })).toEqual({ T1: [["birch"]], T2: [["damson"]] });
  expect(onlyLocked(plan).lockedOrders).toEqual([{ order: "c", truck: "T3" }]);
  expect(withoutLocks(plan)).toEqual(twoTrips.plan);
});

test("an edit judges only the routes that it changes, and finds what a full evaluation does", () => {
  const { after } = move(before, stop("T1", 0, 0), newTrip("T3", 0));
  expect(after.evaluation.routes[1]).toBe(before.evaluation.routes[1]);
  expect(after.evaluation).toEqual(judged(SMALL_DAY, after.plan).evaluation);
});
