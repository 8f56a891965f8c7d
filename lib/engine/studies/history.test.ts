import { expect, test } from "vitest";
import { historyOf } from "./history";

function published(day, fuel, shortAt) {
  const short = Object.entries(shortAt).map(([station, litres]) => ({ station, name: station, litres }));
  const figures = { km: 100, fuel: { outsourced: 0, ...fuel } };
  return { day, number: 1, figures, asPublished: figures, shortAt: short };
}

test("shares and unit costs are weighted, and stations rank by days short before litres", () => {
  const { total, days, oftenShort } = historyOf([
    published(
      "2026-03-02",
      { ordered: 10_000, delivered: 9000, short: 1000, runningCost: 180, stops: 10, lateStops: 5 },
      { Tuas: 900, Bedok: 100 },
    ),
    published(
      "2026-03-03",
      { ordered: 31_050, delivered: 30_000, outsourced: 1000, short: 50, runningCost: 220, stops: 30, lateStops: 0 },
      { Bedok: 50 },
    ),
  ]);
  expect(total).toEqual({
    ordered: 41_050,
    delivered: 40_000,
    short: 1050,
    km: 200,
    runningCost: 400,
    onTime: 0.875,
    costPer1000Litres: 10,
    planned: { litres: 40_000, short: 1050, stops: 40, onTime: 0.875, km: 200, costPer1000Litres: 10 },
    confirmed: { litres: 0, stops: 0, dueStops: 40, onTime: null, closedDays: 0 },
  });
  expect(days[0]).toMatchObject({ onTime: 0.5, costPer1000Litres: 20 });
  expect(oftenShort).toMatchObject([
    { name: "Bedok", days: 2, litres: 150, lastDay: "2026-03-03" },
    { name: "Tuas", days: 1, litres: 900 },
  ]);
});

test("with nothing published there is no share and no unit cost", () => {
  expect(historyOf([]).total).toMatchObject({ delivered: 0, onTime: null, costPer1000Litres: null });
});
