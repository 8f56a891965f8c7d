import { expect, test } from "vitest";
import { planOf, SMALL_DAY, stationsOf } from "../../../testing/compass-day";
import { changesSince } from "./changes";
import { judged } from "./draft";
import { fitInPlace, ordersMoved, pinnedToTrucks } from "./fit-in";
import { lockTrip } from "./locks";

const [a, b, c, d, e] = SMALL_DAY.orders;
const planned = { ...SMALL_DAY, orders: [a, b, c, d] };
// Not the cheapest plan: a dispatcher has had her reasons.
const TRIPS = { T1: [["birch", "alder"]], T2: [["damson"], ["cedar"]] };
const before = planOf(planned, TRIPS);
const changes = (live) => changesSince(planned, before.plan, live);
const texts = (live) => changes(live).map((change) => change.text);
const fit = (live, from = before) => fitInPlace(from, live, changes(live));

test("the same day, with its keys and rows in another order, has not changed", () => {
  const reversed = (thing) => Object.fromEntries(Object.entries({ ...thing, absent: undefined }).reverse());
  expect(changes({ ...planned, orders: [d, c, b, a].map(reversed), sites: planned.sites.toReversed() })).toEqual([]);
});

test("says what changed, in the dispatcher's words", () => {
  const [t1, t2] = planned.trucks;
  const live = {
    ...planned,
    orders: [{ ...a, litres: 3500, priority: "high" }, c, d, e],
    trucks: [{ ...t1, maxTrips: 1 }, t2],
    sites: planned.sites.map((site) => (site.id === "cedar" ? { ...site, x: 1, y: 11 } : site)),
    prices: { lateMinute: 5 },
  };
  expect(texts(live)).toEqual([
    "Alder, Diesel: 3,000 L is now 3,500 L; priority changed",
    "Elm, Diesel: new order for 2,000 L",
    "Birch, Diesel: order for 3,000 L cancelled",
    "T1: number of trips changed",
    "T3: no longer available",
    "Cedar: position changed",
    "The goals changed",
  ]);
  expect(texts({ ...planned, travel: { kind: "straight", speedKmh: 50 } })).toEqual([
    "Distances or driving times changed",
  ]);
});

test("a price on every truck is one change", () => {
  const [t1, t2, t3] = planned.trucks.map((truck) => ({ ...truck, cost: { ...truck.cost, fixed: 1000 } }));
  expect(texts({ ...planned, trucks: [{ ...t1, maxTrips: 1 }, t2, t3] })).toEqual([
    "T1: number of trips changed",
    "All trucks' costs changed",
  ]);
  expect(texts({ ...planned, trucks: [t1, t2, t3], prices: { shortLitre: 100 } })).toEqual([
    "The goals and all trucks' costs changed",
  ]);
  expect(texts({ ...planned, trucks: [t1, ...planned.trucks.slice(1)] })).toEqual(["T1: cost changed"]);
});

test("a new order is fitted in, and no other stop moves", () => {
  const after = fit(SMALL_DAY);
  expect(stationsOf(after)).toEqual({ ...TRIPS, T1: [["elm", "birch", "alder"]] });
  expect(after.evaluation).toMatchObject({ broken: [], totals: { short: 0 } });
  expect(ordersMoved(before, after)).toBe(0);
});

test("a new order is not put on a locked trip", () => {
  const after = fit(SMALL_DAY, judged(planned, lockTrip(before.plan, "T1", 0, true)));
  expect(stationsOf(after).T1).toContainEqual(["birch", "alder"]);
  expect(after.evaluation.totals.short).toBe(0);
});

test("a cancelled order leaves, and a changed one gets its new litres where it is", () => {
  const after = fit({ ...planned, orders: [{ ...a, litres: 7000 }, c, d] });
  expect(stationsOf(after)).toEqual({ ...TRIPS, T1: [["alder"]] });
  expect(after.evaluation).toMatchObject({ broken: [], totals: { delivered: 15_000, short: 0 } });
});

test("the orders of a truck that is gone move to the others", () => {
  const after = fit({ ...planned, trucks: planned.trucks.slice(1) });
  expect(after.evaluation).toMatchObject({ broken: [], totals: { short: 0 } });
  expect(ordersMoved(before, after)).toBe(2);
});

test("what does not fit in place is left to the optimiser, with the other orders pinned", () => {
  const live = { ...planned, orders: [{ ...a, litres: 9000 }, b, c, d] };
  expect(fit(live)).toBeUndefined();
  expect(pinnedToTrucks(before, changes(live)).lockedOrders).toEqual([
    { order: "b", truck: "T1" },
    { order: "c", truck: "T2" },
    { order: "d", truck: "T2" },
  ]);
});
