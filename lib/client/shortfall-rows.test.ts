import { expect, test } from "vitest";
import { shortfallRows } from "./shortfall-rows";

const report = (station, product, ordered, visits) => {
  const delivered = visits.reduce((sum, visit) => sum + visit.delivered, 0);
  return { order: { station, product }, ordered, delivered, outsourced: 0, short: ordered - delivered, visits };
};
const orders = [
  report("bedok", "diesel", 3001, [
    { truck: "T1", delivered: 2000 },
    { truck: "T2", delivered: 900 },
  ]),
  report("bedok", "petrol", 500, []),
  report("jurong", "diesel", 700, [{ truck: "T2", delivered: 700 }]),
];
const table = (grouping) =>
  shortfallRows(orders, grouping).map((row) => [row.id, row.ordered, row.delivered, row.short]);

test("adds up by station and by product, most short first", () => {
  expect(table("station")).toEqual([
    ["bedok", 3501, 2900, 601],
    ["jurong", 700, 700, 0],
  ]);
  expect(table("product")).toEqual([
    ["petrol", 500, 0, 500],
    ["diesel", 3701, 3600, 101],
  ]);
});

test("shares a split order's shortfall among its trucks in whole litres", () => {
  // 101 L in the ratio 2,000 to 900 is 69.7 and 31.3.
  expect(table("truck")).toEqual([
    ["", 500, 0, 500],
    ["T1", 2070, 2000, 70],
    ["T2", 1631, 1600, 31],
  ]);
});
