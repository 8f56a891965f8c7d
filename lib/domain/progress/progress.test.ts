import { describe, expect, test } from "vitest";
import { planOf, SMALL_DAY, SMALL_PLAN, stationsOf } from "../../../testing/compass-day";
import { Road } from "../../../testing/road";
import { smallDayParts } from "../../../testing/small-day";
import { EMPTY_PLAN } from "../edit/draft";
import { alertsOf } from "./alerts";
import { confirmedOf } from "./board";
import { offersFor } from "./offers";
import { expectedByOrder } from "./progress";
import { searchTerms } from "./search-terms";
import { withRecord } from "./with-record";

/** T1 loads at 06:00, unloads at Alder at 06:30 and Birch at 07:00, is back at 07:40, and then goes to Elm. */
const compass = () => new Road(planOf(SMALL_DAY, { ...SMALL_PLAN, T1: [["alder", "birch"], ["elm"]] }));
const expectedAt = (road, truck, index = 0) => road.trip(truck, index).stops.map(({ expected }) => expected);

/** The small day, and a second trip at 10:00 with 7,000 L for Alder in both compartments. */
function twoTrips() {
  const day = smallDayParts();
  day.truck.maxTrips = 2;
  day.problem.orders.push({ id: "more", station: "alder", product: "petrol", litres: 7000 });
  const drops = [5000, 2000].map((litres, compartment) => ({ order: "more", compartment, litres }));
  day.route.trips.push({ start: 600, stops: [{ station: "alder", start: 700, drops }] });
  return day;
}

describe("a report", () => {
  test("is kept beside the planned litres, and counted against the compartments in turn", () => {
    const road = new Road(twoTrips()).deliver("T1", 0, 0).deliver("T1", 1, 0, 5500 / 7000);
    expect(road.view.plan.routes[0].trips[1].stops[0].drops).toMatchObject([
      { litres: 5000, actualLitres: 5000 },
      { litres: 2000, actualLitres: 500 },
    ]);
    expect(confirmedOf(road.board)).toMatchObject({ litres: 7500, stops: 2, dueLitres: 6000, dueStops: 1 });
    expect(expectedByOrder(road.view.evaluation).get("more")).toBe(5500);
  });

  test("is corrected by a later one, but never by an assumption", () => {
    const road = compass().deliver("T1", 0, 0, 0.5).deliver("T1", 0, 0, 0.9);
    road.report({
      kind: "delivered",
      trip: road.trip("T1").id,
      stop: "alder",
      order: "a",
      litres: 3000,
      assumed: true,
    });
    expect(road.record.facts.map(({ corrects }) => corrects)).toEqual([undefined, "fact 1", "fact 3"]);
    expect(confirmedOf(road.board).litres).toBe(2700);
  });

  test("that is withdrawn gives the trip back to the plan", () => {
    const road = compass();
    const { plan } = road.view;
    road.use(road.deliver("T1", 0, 0).view.plan).report({ kind: "withdrawn", corrects: "fact 1" });
    expect(road.view.plan).toEqual(plan);
  });

  test("of more than was loaded is refused, until the load says so", () => {
    const road = compass().deliver("T1", 0, 0);
    expect(() => road.deliver("T1", 0, 1, 2)).toThrow(
      "cannot have delivered 9,000 L of Diesel on that trip: it was loaded with 6,000 L",
    );
    const loadOf = (...litres) => litres.map((each, compartment) => ({ compartment, product: "diesel", litres: each }));
    const trip = road.trip("T1").id;
    expect(() => road.report({ kind: "loaded", trip, compartments: loadOf(9000) })).toThrow("holds 6,000 L");
    road.report({ kind: "loaded", trip, compartments: loadOf(6000, 3000) }).deliver("T1", 0, 1, 2);
    expect(road.trip("T1").accounts).toMatchObject([{ planned: 6000, lifted: 9000, delivered: 9000, aboard: 0 }]);
  });
});

describe("the record laid over another plan", () => {
  test("puts the trip back, and takes its orders off every other truck", () => {
    const road = compass().deliver("T1", 0, 0);
    road.use(planOf(SMALL_DAY, { T3: [["birch", "elm"]], T2: [["alder"]] }).plan);
    expect(stationsOf(road.view)).toEqual({ T1: [["alder", "birch"]], T3: [["elm"]] });
    expect(road.view.evaluation.broken).toEqual([]);
    expect(stationsOf(road.use(EMPTY_PLAN).view)).toEqual({ T1: [["alder", "birch"]] });
  });

  test("changes nothing the second time", () => {
    const { view, record } = compass().deliver("T1", 0, 0, 0.5);
    expect(withRecord(view, record)).toBe(view);
  });

  test("brings back an order and a site that an older problem lacks", () => {
    const { record } = compass().deliver("T1", 0, 0);
    const sites = SMALL_DAY.sites.slice(0, 2);
    const km = [
      [0, 12],
      [12, 0],
    ];
    const older = { ...SMALL_DAY, sites, orders: SMALL_DAY.orders.slice(0, 1), travel: { kind: "matrix", km } };
    const { evaluation, problem } = new Road({ problem: older, plan: EMPTY_PLAN }, record).view;
    expect(evaluation).toMatchObject({ broken: [], totals: { ordered: 6000, short: 0 } });
    expect(problem.travel.km[0].slice(0, 2)).toEqual([0, 12]);
  });
});

describe("a breakdown", () => {
  test("keeps the stops that were made, frees the rest, and leaves a valid plan", () => {
    const day = twoTrips();
    day.truck.rest = { afterDrivingMinutes: 50, minutes: 0 };
    day.atBirch.rests = day.route.trips[1].stops[0].rests = 1;
    day.plan.lockedOrders = [{ order: "more", truck: "T1" }];
    const road = new Road(day);
    const { plan, evaluation } = road.report({
      kind: "broke-down",
      truck: "T1",
      trip: road.trip("T1").id,
      stopsMade: 1,
    }).view;
    expect(plan.routes[0].trips).toMatchObject([
      { left: true, brokeDown: true, stops: [{ station: "alder", start: 410 }] },
    ]);
    expect(plan.lockedOrders).toEqual([]);
    expect(evaluation).toMatchObject({ broken: [], totals: { delivered: 2000, short: 13_000 } });
    expect(new Road(day).report({ kind: "broke-down", truck: "T1" }).view.plan.routes).toEqual([]);
  });

  test("before the first stop leaves the load aboard, and the mended truck may take the same trip later", () => {
    const road = compass();
    road.report({ kind: "left", trip: road.trip("T1").id }, { kind: "broke-down", truck: "T1", at: 385 });
    expect(road.trip("T1")).toMatchObject({ state: "broke-down", accounts: [{ aboard: 6000 }] });
    road.report({ kind: "back-in-service", truck: "T1", at: 600 });
    const later = planOf(
      { ...SMALL_DAY, trucks: [{ ...SMALL_DAY.trucks[0], shift: [600, 1080] }] },
      { T1: [["alder", "birch"]] },
    );
    expect(road.use(later.plan).board.map(({ state }) => state)).toEqual(["broke-down", "planned"]);
  });
});

describe("expected times", () => {
  test("follow the latest fact, into the truck's next trip", () => {
    const road = compass();
    const trip = road.trip("T1").id;
    expect(expectedAt(road.report({ kind: "left", trip, at: 400 }), "T1")).toEqual([410, 440]);
    expect(expectedAt(road.report({ kind: "delayed", truck: "T1", minutes: 30, at: 405 }), "T1")).toEqual([440, 470]);
    road.report({ kind: "delivered", trip, stop: "alder", order: "a", litres: 3000, at: 450 });
    expect([expectedAt(road, "T1"), expectedAt(road, "T1", 1)]).toEqual([[430, 460], [530]]);
  });

  test("make a stop late, and the worst comes first", () => {
    const road = compass().deliver("T1", 0, 0, 0.5);
    road.report({ kind: "delayed", truck: "T2", minutes: 90, at: 350 });
    // Damson was planned for 07:00, and closes at 08:00.
    expect(alertsOf(road.view, road.board, road.record, {})).toMatchObject([
      { kind: "unplanned", size: 1500 },
      { kind: "late", station: "damson", expected: 510, size: 30 },
      { kind: "aboard", truck: "T1", size: 1500 },
    ]);
  });

  test("let a locked day move when it has not left in time", () => {
    const day = twoTrips();
    day.route.locked = true;
    const { view, record } = new Road(day).deliver("T1", 0, 0);
    const routeFrom = (time) => searchTerms(view.problem, view.plan, record, time).start.routes[0];
    expect(routeFrom(500).locked).toBe(true);
    expect(routeFrom(601).locked).toBeUndefined();
    expect(routeFrom(601).trips[1].locked).toBe(true);
  });
});

describe("product left aboard", () => {
  test("comes of an order that is cancelled or lowered on the road, which breaks no rule", () => {
    const road = compass();
    road.report({ kind: "left", trip: road.trip("T1").id });
    road.record = {
      ...road.record,
      wanted: [
        { order: "a", litres: 0 },
        { order: "b", litres: 1000 },
      ],
    };
    expect(road.trip("T1")).toMatchObject({
      stops: [{ state: "called-off" }, {}],
      accounts: [{ due: 1000, aboard: 5000 }],
    });
    expect(road.view.evaluation).toMatchObject({ broken: [], totals: { ordered: 11_000, short: 0 } });
  });

  test("stays for the next trip as far as that trip carries it, and the rest is returned", () => {
    const road = compass().deliver("T1", 0, 0, 0).deliver("T1", 0, 1);
    const [trip, next] = [road.trip("T1").id, road.view.plan.routes[0].trips[1]];
    const kept = { kind: "kept", trip, product: "diesel", compartment: next.stops[0].drops[0].compartment };
    expect(() => road.report({ ...kept, litres: 3000 })).toThrow("does not take that much Diesel");
    road.report({ ...kept, litres: 2000.4 });
    expect(() => road.report({ kind: "returned", trip, product: "diesel", litres: 1500 })).toThrow("only 1,000 L");
    road.report({ kind: "returned", trip, product: "diesel", litres: 1000 }).deliver("T1", 1, 0);
    expect(road.trip("T1").accounts).toMatchObject([
      { lifted: 6000, delivered: 3000, kept: 2000, returned: 1000, aboard: 0 },
    ]);
    expect(road.trip("T1", 1).accounts).toMatchObject([{ lifted: 0, keptIn: 2000, delivered: 2000, aboard: 0 }]);
  });

  test("is offered to a station that is short, and not to the one that refused it", () => {
    const road = new Road(planOf(SMALL_DAY, SMALL_PLAN)).deliver("T1", 0, 0, 0).deliver("T1", 0, 1);
    const spare = [{ compartment: 0, product: "diesel", litres: 3000 }];
    const offers = offersFor(road.view, road.record, road.trip("T1"), spare, { stations: SMALL_DAY.sites.slice(1) });
    expect(offers).toEqual([{ station: "elm", order: "e", litres: 2000, km: Math.hypot(20, 10) }]);
  });
});
