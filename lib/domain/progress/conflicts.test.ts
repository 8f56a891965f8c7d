import { expect, test } from "vitest";
import { smallDayParts } from "../../../testing/small-day";
import { conflictWithLeftTrips } from "./conflicts";

test.each([
  ["T1 has left, but is no longer in service", (live) => live.problem.trucks.pop()],
  ["The Petrol order of Birch was cancelled after it left on T1", (live) => live.problem.orders.pop()],
  ["gets 2,000 L, but is for 1,500 L", (live) => Object.assign(live.alderDiesel, { litres: 1500 })],
])("a change is a conflict only once its trip has left: %s", (message, change) => {
  const [{ problem, plan, trip }, live] = [smallDayParts(), smallDayParts()];
  change(live);
  expect(conflictWithLeftTrips(problem, plan, live.problem)).toBeUndefined();
  trip.left = true;
  expect(conflictWithLeftTrips(problem, plan, live.problem)).toContain(message);
  expect(conflictWithLeftTrips(problem, plan, problem)).toBeUndefined();
});
