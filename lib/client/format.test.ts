import { expect, test } from "vitest";
import {
  formatChange,
  formatDay,
  formatInstant,
  formatKm,
  formatLitres,
  formatMoney,
  formatPercent,
  formatWindow,
} from "./format";

test("figures have separators, units and a true minus", () => {
  expect([formatLitres(12_400), formatLitres(-0.2), formatKm(8.26), formatKm(1268.4)]).toEqual([
    "12,400 L",
    "0 L",
    "8.3 km",
    "1,268 km",
  ]);
  expect([formatMoney(1240.4, "SGD"), formatMoney(-12.5, "EUR")]).toEqual(["$1,240", "−€12.50"]);
  expect([12, -12, 0.01].map((km) => formatChange(km, formatKm))).toEqual(["+12.0 km", "−12.0 km", "0 km"]);
});

test("a percentage never hides a small shortfall", () => {
  expect([1, 0.9999, 0.0001, 0].map((share) => formatPercent(share))).toEqual(["100%", "99%", "1%", "0%"]);
  expect(formatPercent(0.99999, 1)).toBe("99.9%");
});

test("days and times are the company's", () => {
  expect(formatDay("2026-12-21")).toBe("Mon 21 Dec");
  expect(formatInstant("2026-12-21T17:30:00Z", "Asia/Singapore")).toBe("22 Dec, 01:30");
  expect([formatWindow(1320, 1500), formatWindow(undefined, 570), formatWindow()]).toEqual([
    "22:00–01:00 +1",
    "by 09:30",
    "any time",
  ]);
});
