import { expect, test } from "vitest";
import { lineDay } from "../../../../testing/line-day";
import { movesOn } from "../../../../testing/moves-on";
import { cross } from "./crossing";
import { draftTrips } from "./savings";
import { GREEDY } from "./tactics";

const ALONG_THE_LINE = [{}, { station: "B" }, { station: "C" }];

function recreated(problem, trips, order, tactics = {}) {
  const state = movesOn(problem, trips);
  state.moves.begin({ ...GREEDY, ...tactics });
  state.moves.queue.addOrder(state.visitOf(order).onlyOrder);
  expect(state.moves.recreate.run(Infinity)).toBe(true);
  return state;
}

test("insertion takes the place with no detour that keeps the windows", () => {
  const day = lineDay({ orders: ALONG_THE_LINE.with(1, { station: "B", window: { latest: 60 } }) });
  const { tripsNow, solution } = recreated(day, [[["o1", "o3"]]], "o2");
  expect(tripsNow()).toEqual([[["o1", "o2", "o3"]]]);
  expect(solution.cost()).toBe(180);
});

test("overload and overtime are each paid at their own price, and only when they have one", () => {
  const day = lineDay({ trucks: [{ maxMinutes: 100 }], orders: [{ litres: 9500 }, { station: "B" }] });
  expect(recreated(day, [[["o1"]]], "o2", { overloadPrice: 0.1 }).tripsNow()).toEqual([[["o1"]]]);
  const { solution, moves } = recreated(day, [[["o1"]]], "o2", { overloadPrice: 0.1, overtimePrice: 2 });
  expect(solution).toMatchObject({ overload: 500, overtime: 20 });
  expect(moves.recreate.pricedCost()).toBe(120 + 50 + 40);
});

test("splitting fills a trip with a piece, and sends the rest on another", () => {
  const day = lineDay({ trucks: [{ maxTrips: 2 }], orders: [{ litres: 14_000 }] });
  expect(recreated(day, [], "o1").solution.trips.map((trip) => trip.litres)).toEqual([10_000, 4000]);
});

test("sharing has a full trip give way, but only when orders may be cut", () => {
  const day = lineDay({ orders: [{ litres: 10_000 }, { station: "B", litres: 10_000 }] });
  expect([...recreated(day, [[["o1"]]], "o2").solution.ledger.served]).toEqual([10_000, 0]);
  expect([...recreated(day, [[["o1"]]], "o2", { mayCut: true }).solution.ledger.served]).toEqual([5000, 5000]);
});

test("a ruin queues just what it removes, and a rollback puts all of it back", () => {
  const day = lineDay({ trucks: [{ cost: { perHour: 60 } }], orders: ALONG_THE_LINE });
  const { moves, solution, tripsNow, visitOf } = movesOn(day, [[["o1", "o2", "o3"]]]);
  moves.begin(GREEDY);
  moves.ruin.around(visitOf("o2").site);
  const queued = moves.queue.visits.map(({ deliveries }) => deliveries[0].demand.order.id);
  expect(queued.length).toBeGreaterThan(0);
  expect([...queued, ...tripsNow().flat(2)].sort()).toEqual(["o1", "o2", "o3"]);
  solution.rollback();
  expect([tripsNow(), solution.cost()]).toEqual([[[["o1", "o2", "o3"]]], 360]);
});

test("crossing trades the ends of two trips", () => {
  const orders = [...ALONG_THE_LINE, { station: "C", window: { latest: 500 } }];
  const { moves, solution, tripsNow } = movesOn(lineDay({ trucks: [{}, {}], orders }), [
    [["o1", "o3"]],
    [["o2", "o4"]],
  ]);
  const [one, other] = solution.trips.map((trip) => ({ trip, position: 1 }));
  expect(cross(solution, one, other, 1, moves.random)).toBe(true);
  expect(tripsNow()).toEqual([[["o1", "o4"]], [["o2", "o3"]]]);
});

test("assignment gives a trip to the cheapest truck that can carry it", () => {
  const trucks = [{ cost: { perKm: 3 } }, { cost: { perKm: 2 } }, { compartments: [{ litres: 500 }] }];
  const { moves, visitOf, tripsNow } = movesOn(lineDay({ trucks, orders: [{}] }));
  expect(moves.assignment.assign([visitOf("o1")], 0)).toBe(true);
  expect(tripsNow()).toEqual([[], [["o1"]], []]);
});

test("savings join the far stations first, as far as a truck holds them", () => {
  const { moves, solution } = movesOn(lineDay({ orders: ALONG_THE_LINE.map((order) => ({ ...order, litres: 5000 })) }));
  const stations = draftTrips(solution, moves.book).map((visits) => visits.map(({ place }) => place.site.id).sort());
  expect(stations).toEqual([["B", "C"], ["A"]]);
});
