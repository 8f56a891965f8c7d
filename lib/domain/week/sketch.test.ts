import { expect, test } from "vitest";
import { sketchTank } from "./sketch";

// It sells 100 L an hour.
const tank = { id: "a", station: "s", product: "p", litres: 4800, safeFill: 9000, sales: [2400, 2400, 2400] };
const report = { tank, deliveries: [{ day: 1, truck: "t", trip: 0, stop: 0, at: 1440 + 600, litres: 7000 }] };
const movedTo = (day) =>
  sketchTank(
    report,
    [
      [1, []],
      [day, ["a"]],
    ],
    3,
  );

test("a delivery that is moved keeps its hour, and brings no more than fits", () => {
  expect(movedTo(0)).toMatchObject({ deliveries: [{ at: 600, before: 3800, litres: 5200 }], dryLitres: 0 });
  expect(report.deliveries[0].litres).toBe(7000);
});

test("a delivery that is moved too late leaves the tank dry", () => {
  expect(movedTo(2)).toMatchObject({ deliveries: [{ litres: 7000 }], dryAt: 2880, dryLitres: 1000 });
});
