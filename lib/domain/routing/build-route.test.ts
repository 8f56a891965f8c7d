import { expect, test } from "vitest";
import { lineDay } from "../../../testing/line-day";
import { evaluateRoute } from "../evaluate";
import { routeBuilder } from "./build-route";

/** One trip with all of the day's orders, in the order given. */
function built(changes, options = {}) {
  const problem = lineDay(changes);
  const deliveries = problem.orders.map(({ id, litres }) => ({ order: id, litres }));
  const route = routeBuilder(problem)("T1", [deliveries], options);
  const [trip] = route.trips.slice(-1);
  const { cost, broken } = evaluateRoute(problem, route);
  return {
    trip,
    times: [trip.start, ...trip.stops.map((stop) => stop.start)],
    cost,
    rules: broken.map(({ rule }) => rule),
  };
}

test("leaves late rather than waits", () => {
  expect(built({ orders: [{}, { station: "B", window: { earliest: 600 } }] }).times).toEqual([540, 570, 600]);
});

test("waits between trips at the terminal, not loaded at a station", () => {
  const problem = lineDay({
    trucks: [{ maxTrips: 2 }],
    orders: [{ window: { latest: 30 } }, { window: { earliest: 600 } }],
  });
  const { trips } = routeBuilder(problem)("T1", [[{ order: "o1", litres: 1000 }], [{ order: "o2", litres: 1000 }]]);
  expect(trips.map((trip) => trip.start)).toEqual([0, 570]);
});

test("waits for a due time only where that is worth the hours", () => {
  // Waiting the 100 minutes to the due time saves 20, which is 12 an hour.
  const orders = [{ window: { latest: 30 } }, { station: "B", window: { earliest: 60, due: 160, latest: 200 } }];
  expect(built({ trucks: [{ cost: { perHour: 6 } }], orders }).times).toEqual([0, 30, 160]);
  expect(built({ trucks: [{ cost: { perHour: 18 } }], orders }).times).toEqual([0, 30, 60]);
});

test("waits for a due time only as long as the truck may work", () => {
  const orders = [{ window: { latest: 30 } }, { station: "B", window: { earliest: 60, due: 160, latest: 200 } }];
  const { times, cost } = built({ trucks: [{ maxMinutes: 170 }], orders });
  expect(times).toEqual([0, 30, 110]);
  expect(cost).toBeCloseTo(120 + 10);
});

test("comes after lunch when the station is shut, and leaves to match", () => {
  const open = [
    [0, 20],
    [200, 260],
  ];
  expect(built({ sites: { A: { open } }, orders: [{}] }).times).toEqual([170, 200]);
});

test("takes a rest early when it would wait anyway", () => {
  // A is reached at 30 and B opens at 120. A rest on the way there is free, and the 60 minutes home then need none.
  const truck = { rest: { afterDrivingMinutes: 100, minutes: 45 }, cost: { perKm: 0, perHour: 60 } };
  const orders = [{ window: { latest: 30 } }, { station: "B", window: { earliest: 120 } }];
  const { trip, cost, rules } = built({ trucks: [truck], orders });
  expect([trip.stops[1].rests, trip.rests]).toEqual([1, undefined]);
  expect(cost).toBeCloseTo(180);
  expect(rules).toEqual([]);
});

test("gives a station's orders one stop, unless their windows do not meet", () => {
  expect(built({ orders: [{}, {}] }).trip.stops).toHaveLength(1);
  expect(built({ orders: [{ window: { latest: 60 } }, { window: { earliest: 90 } }] }).times).toEqual([30, 60, 90]);
});

test("follows trips that have left, and plans nothing in the past", () => {
  const after = [{ start: 0, left: true, stops: [{ station: "C", start: 90, drops: [] }] }];
  const day = { trucks: [{ maxTrips: 2 }], orders: [{}] };
  expect(built(day, { after }).times).toEqual([180, 210]);
  expect(built(day, { after, notBefore: 300 }).times).toEqual([300, 330]);
});

test("still returns a route that cannot work, for the evaluator to fault", () => {
  expect(built({ orders: [{ litres: 12_000 }] }).rules).toHaveLength(1);
  expect(built({ orders: [{ window: { latest: 10 } }] }).rules).toHaveLength(1);
});
