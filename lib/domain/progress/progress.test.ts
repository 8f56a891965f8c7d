import { expect, test } from "vitest";
import { smallDayParts } from "../../../testing/small-day";
import { evaluate } from "../evaluate";
import {
  afterBreakdown,
  expectedByOrder,
  markDelivered,
  markLeft,
  markNotLeft,
  progressOf,
  resumedFrom,
  tripsDueBy,
} from "./progress";

/** The small day, and a second trip at 10:00 with 7,000 L for Alder in both compartments. */
function twoTrips() {
  const day = smallDayParts();
  day.truck.maxTrips = 2;
  day.problem.orders.push({ id: "more", station: "alder", product: "petrol", litres: 7000 });
  const drops = [5000, 2000].map((litres, compartment) => ({ order: "more", compartment, litres }));
  day.route.trips.push({ start: 600, stops: [{ station: "alder", start: 700, drops }] });
  return day;
}

const [FIRST, SECOND] = [0, 1].map((trip) => ({ truck: "T1", trip }));
const leftOf = (plan) => plan.routes[0].trips.map((trip) => trip.left === true);

test("a trip cannot have left before the one before it", () => {
  const { plan } = twoTrips();
  const gone = markLeft(plan, SECOND);
  expect(leftOf(gone)).toEqual([true, true]);
  expect(leftOf(markNotLeft(gone, SECOND))).toEqual([true, false]);
  expect(markNotLeft(gone, FIRST)).toEqual(plan);
});

test("actual litres are kept beside the planned ones, and what did not arrive is counted", () => {
  const { problem, plan } = twoTrips();
  const reported = markDelivered(plan, { ...SECOND, stop: 0 }, new Map([["more", 5500]]));
  const evaluation = evaluate(problem, reported);
  expect(reported.routes[0].trips[1].stops[0].drops).toMatchObject([
    { litres: 5000, actualLitres: 5000 },
    { litres: 2000, actualLitres: 500 },
  ]);
  expect(progressOf(reported, evaluation)).toEqual({ tripsLeft: 2, stopsDelivered: 1, litres: 5500, missing: 1500 });
  expect(expectedByOrder(evaluation).get("more")).toBe(5500);
  expect(markNotLeft(reported, FIRST)).toEqual(plan);
});

test("re-planning lets a locked day move when it has not left in time", () => {
  const { plan, route } = twoTrips();
  route.locked = true;
  expect(tripsDueBy(plan, 601)).toEqual([FIRST, SECOND]);
  expect(resumedFrom(plan, 500, [FIRST]).routes[0].locked).toBe(true);
  const resumed = resumedFrom(plan, 601, [FIRST]);
  expect(resumed.notBefore).toBe(601);
  expect(resumed.routes[0].locked).toBeUndefined();
  expect(resumed.routes[0].trips[1].locked).toBe(true);
});

test("a breakdown keeps the stops that were made, frees the rest, and leaves a valid plan", () => {
  const { problem, plan, truck, atBirch, route } = twoTrips();
  truck.rest = { afterDrivingMinutes: 50, minutes: 0 };
  atBirch.rests = route.trips[1].stops[0].rests = 1;
  plan.lockedOrders = [{ order: "more", truck: "T1" }];
  const after = afterBreakdown(problem, plan, "T1", 1);
  expect(after.routes[0].trips).toMatchObject([
    { left: true, brokeDown: true, stops: [{ station: "alder", start: 410 }] },
  ]);
  expect(after.lockedOrders).toEqual([]);
  expect(evaluate(problem, after)).toMatchObject({ broken: [], totals: { delivered: 2000, short: 13_000 } });
  expect(afterBreakdown(problem, plan, "T1", 0).routes).toEqual([]);
});
