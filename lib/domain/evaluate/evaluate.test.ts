import { expect, test } from "vitest";
import { times } from "../../../testing/random-problem";
import { smallDay, smallDayParts } from "../../../testing/small-day";
import { Random } from "../../engine/search/random";
import { evaluate, evaluateRoute, wholeLitres } from "./";
import { comparePlans } from "./compare";
import { sum } from "./context";

const set = Object.assign;

test("every part of the cost, worked out by hand", () => {
  const day = smallDayParts();
  day.problem.prices = { waitMinute: 0.5 };
  day.truck.cost = { fixed: 100, perKm: 2, perHour: 30, perTrip: 15 };
  day.atBirch.start = 480;
  set(day.alderDiesel, { litres: 2500, priority: "high", window: { earliest: 400, due: 440, latest: 500 } });
  set(day.birchPetrol, { priority: "critical", window: { latest: 477, soft: true } });
  day.problem.orders.push({ id: "far", station: "alder", product: "petrol", litres: 900, outsourcePrice: 70 });
  day.plan.outsourced = ["far"];

  const { broken, costParts, summary, totals } = evaluate(day.problem, day.plan);
  expect(broken).toEqual([]);
  expect(costParts).toEqual({
    fixed: 100,
    distance: 240,
    hours: 90, // 06:00 to 09:00
    trips: 15,
    fuel: 0,
    outsourcing: 70,
    shortfall: 50_500, // 10 × 500 × (10 + 0.5 × 500 / 2,500)
    waiting: 10, // 20 minutes at Birch
    lateness: 300, // 100 × 3 minutes
    dissatisfaction: 15, // a quarter of the way from earliest to due
  });
  expect(summary).toEqual({ cost: 51_340, km: 120, trucks: 1, trips: 1, shortLitres: 500 });
  expect(totals).toMatchObject({
    ordered: 9400,
    delivered: 8000,
    outsourced: 900,
    short: 500,
    onTimeShare: 0.5,
    satisfaction: 0.25,
  });
});

test("a trip's report has its loads, weights and times", () => {
  const { problem, plan } = smallDay();
  const [trip] = evaluate(problem, plan).routes[0].trips;
  expect(trip).toMatchObject({ start: 360, departure: 380, end: 520, km: 120, litres: 8000, fill: 1, kg: 6450 });
  expect(trip.compartments).toMatchObject([
    { product: "diesel", litres: 5000, kg: 4200, drops: [{ station: "alder" }, { station: "birch" }] },
    { product: "petrol", litres: 3000, kg: 2250 },
  ]);
  expect(trip.stops).toMatchObject([
    { arrival: 410, end: 420, km: 30, litres: 2000 },
    { arrival: 460, end: 470, km: 40, litres: 6000 },
  ]);
});

test("the timeline has no gap, and a rest falls where the driving time runs out", () => {
  const { problem, plan, truck, atBirch } = smallDayParts();
  truck.rest = { afterDrivingMinutes: 60, minutes: 15 };
  set(atBirch, { rests: 1, start: 480 });
  const { spans, broken } = evaluateRoute(problem, plan.routes[0]);
  expect(broken).toEqual([]);
  expect(spans.map(({ kind, from, to }) => `${kind} ${from}-${to}`)).toEqual([
    "loading 360-380",
    "driving 380-410",
    "unloading 410-420",
    "driving 420-450",
    "resting 450-465",
    "driving 465-475",
    "waiting 475-480",
    "unloading 480-490",
    "driving 490-540",
  ]);
  expect(spans[4].leg).toEqual({ origin: "alder", share: [0.75, 0.75] });
});

test.each([NaN, Infinity, -Infinity])("a plan with %s in it is faulted, and its figures stay numbers", (bad) => {
  for (const spoil of [
    (day) => set(day.trip, { start: bad }),
    (day) => set(day.atAlder, { start: bad }),
    (day) => set(day.atAlder, { rests: bad }),
    (day) => set(day.atAlder.drops[0], { litres: bad }),
    (day) => set(day.atAlder.drops[0], { compartment: bad }),
  ]) {
    const day = smallDayParts();
    spoil(day);
    const { broken, summary, totals } = evaluate(day.problem, day.plan);
    expect(broken).toHaveLength(1);
    expect([...Object.values(summary), totals.short, totals.workMinutes].every(Number.isFinite)).toBe(true);
  }
});

test("what an unknown truck carries counts as short, and a stop at an unknown station is named", () => {
  const gone = smallDayParts();
  gone.route.truck = "sold";
  expect(evaluate(gone.problem, gone.plan).summary.shortLitres).toBe(8000);
  const lost = smallDayParts();
  lost.atAlder.station = "nowhere";
  expect(evaluate(lost.problem, lost.plan).broken[0]).toMatchObject({
    rule: "unknown-id",
    truck: "T1",
    trip: 0,
    stop: 0,
  });
});

test("whole litres keep their total", () => {
  expect(wholeLitres([333.4, 333.3, 333.3])).toEqual([334, 333, 333]);
  expect(wholeLitres([0.5, 0.5, 0.5, 0.5])).toEqual([1, 1, 0, 0]);
});

test("when fractions are shown as whole litres, full compartments stay full and met orders stay met", () => {
  for (let seed = 1; seed <= 50; seed++) {
    const random = new Random(seed);
    const { problem, plan, truck, trip } = smallDayParts();
    // Five orders of 1,000 L from five compartments of 1,000 L: a blend of three shuffles has whole sums both ways.
    const weights = [random.between(100, 400), random.between(100, 400)];
    const shuffles = [...weights, 1000 - weights[0] - weights[1]].map((litres) => ({
      litres,
      from: random.shuffle([0, 1, 2, 3, 4]),
    }));
    truck.compartments = times(5, () => ({ litres: 1000 }));
    problem.orders = times(5, (index) => ({
      id: `o${index}`,
      station: "alder",
      product: "diesel",
      litres: index === 0 ? 1500 : 1000,
    }));
    const drops = problem.orders.flatMap(({ id }, index) =>
      shuffles.map(({ litres, from }) => ({ order: id, compartment: from[index], litres })),
    );
    trip.stops = [{ station: "alder", start: 410, drops }];

    const { broken, routes, orders, totals } = evaluate(problem, plan);
    const [report] = routes[0].trips;
    expect(broken).toEqual([]);
    expect(report.compartments.map((held) => sum(held.drops, (drop) => drop.litres))).toEqual([
      1000, 1000, 1000, 1000, 1000,
    ]);
    expect(orders.map(({ short }) => short)).toEqual([500, 0, 0, 0, 0]);
    expect(totals).toMatchObject({ ordered: 5500, delivered: 5000, short: 500 });
    for (const [index, { litres }] of report.stops[0].drops.entries())
      expect([Math.floor(drops[index].litres), Math.ceil(drops[index].litres)]).toContain(litres);
  }
});

test("comparing two plans says what became of each order that differs", () => {
  const sideOf = ({ problem, plan }) => ({ problem, evaluation: evaluate(problem, plan) });
  const after = smallDayParts();
  after.problem.trucks.push({ ...after.truck, id: "T2" });
  after.plan.routes.push({ truck: "T2", trips: [{ start: 360, stops: [after.trip.stops.shift()] }] });
  after.atBirch.drops.pop();
  after.atBirch.start = 430;
  const changes = comparePlans(sideOf(smallDay()), sideOf(after));
  expect(changes.map(({ order, change }) => `${order} ${change}`)).toEqual([
    "birch-petrol removed",
    "alder-diesel truck",
    "birch-diesel time",
  ]);
  expect(comparePlans(sideOf(smallDay()), sideOf(smallDay()))).toEqual([]);
});
