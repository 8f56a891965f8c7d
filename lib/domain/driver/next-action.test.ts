import { expect, test } from "vitest";
import { dayInHand, misfits, nextAction, overdrawn, withReports } from "./next-action";

const DAY = "2041-03-04";
const order = (id, litres) => ({ order: id, product: "d", productName: "Diesel", litres });
const stop = (id, litres) => ({ id, state: "waiting", orders: [order(id, litres)], tanks: [] });
const trip = (id, ...stops) => ({
  id,
  truck: "T1",
  state: "planned",
  isOutOfService: false,
  stops,
  load: [{ compartment: 0, product: "d", litres: 4000, kept: 1000 }],
});
const work = {
  day: DAY,
  version: 2,
  news: { isFirst: true },
  trips: [trip("1", stop("a", 2000), stop("b", 3000)), trip("2", stop("c", 5000))],
};
const after = (...reports) =>
  withReports(
    work,
    reports.map((report) => ({ day: DAY, at: `${DAY}T07:00:00Z`, trip: "1", ...report })),
  );
const delivered = (id, litres, trip = "1") => ({ kind: "delivered", trip, stop: id, orders: [{ order: id, litres }] });
const SEEN = { kind: "acknowledged", version: 2 };

test("each report leads to the next action, with no word from the server", () => {
  const reports = [
    { ...SEEN, version: 1 },
    SEEN,
    { kind: "loaded", compartments: [] },
    { kind: "left" },
    { kind: "arrived", stop: "b" },
    delivered("b", 3000),
    delivered("a", 0),
    delivered("c", 5000, "2"),
  ];
  const actions = reports.map((_, index) => nextAction(after(...reports.slice(0, index + 1))));
  expect(actions.map(({ kind, trip, stop }) => `${kind} ${stop?.id ?? trip?.id ?? ""}`.trim())).toEqual([
    "acknowledge",
    "load 1",
    "drive a",
    "arrive a",
    "deliver b",
    "arrive a",
    "load 2",
    "rest",
  ]);
  expect(work.trips[0].state).toBe("planned");
});

test("a breakdown stops the truck's later trips too, and another day's reports change nothing", () => {
  expect(nextAction(after(SEEN, delivered("a", 1), delivered("b", 1), { kind: "broke-down" })).kind).toBe("wait");
  expect(after({ ...SEEN, day: "2041-03-05" })).toEqual(work);
});

test("a stop cannot get more than is left aboard, give or take the meter", () => {
  const [running] = after(delivered("a", 2500)).trips;
  // 4,000 lifted and 1,000 kept, less 2,500. The meter is allowed 26.
  expect([2526, 2527].map((litres) => overdrawn(running, stop("b", litres))?.aboard)).toEqual([undefined, 2500]);
});

test("a drop is judged by the room in all its product's tanks, and a dip replaces the forecast", () => {
  const tanks = [
    { id: "x", product: "d", safeLitres: 9000, room: 1000 },
    { id: "y", product: "d", safeLitres: 4500, room: 1500 },
    { id: "z", product: "petrol", safeLitres: 9000, room: 9000 },
  ];
  const at = { orders: [order("a", 2000), order("b", 1000)], tanks };
  expect(misfits(at)).toEqual([{ productName: "Diesel", litres: 3000, room: 2500, basis: "forecast" }]);
  expect(misfits(at, { x: 7500 })).toEqual([]);
  // Gallons leave fractions of a litre, which the orders have had rounded away.
  expect(misfits(at, { x: 9500, y: 1500.2 })).toEqual([]);
  expect(misfits(at, { x: 9500, y: 2000 })).toMatchObject([{ room: 2500, basis: "dip" }]);
  expect(misfits({ orders: [order("a", 3785.41)], tanks: [{ ...tanks[0], room: 3785.41 }] })).toEqual([]);
  expect(misfits({ ...at, tanks: [] })).toEqual([]);
});

test("a night shift keeps its day until it ends", () => {
  const days = [{ day: "2041-03-03", shift: { from: 0, until: 100 } }, { day: DAY }];
  expect([99, 100].map((now) => dayInHand(days, DAY, now).day)).toEqual(["2041-03-03", DAY]);
});
