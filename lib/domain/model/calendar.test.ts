import { expect, test } from "vitest";
import { addDays, clockAt, daysBetween, instantAtClock, isDay, isTimeZone, todayIn, weekdayOf } from "./calendar";

test("only real dates are days", () => {
  expect(isDay("2028-02-29")).toBe(true);
  expect(["2026-02-29", "2026-13-01", "21/12/2026", "2026-1-1", ""].filter(isDay)).toEqual([]);
});

test("days count across months and years", () => {
  expect(addDays("2026-12-31", 1)).toBe("2027-01-01");
  expect(daysBetween("2026-03-01", "2026-02-27")).toBe(-2);
  expect([weekdayOf("2026-12-21"), weekdayOf("2026-12-27")]).toEqual([1, 7]);
});

test("today and the clock are the company's", () => {
  const instant = new Date("2026-12-21T17:30:00Z");
  expect(todayIn("Asia/Singapore", instant)).toBe("2026-12-22");
  expect(todayIn("America/Sao_Paulo", instant)).toBe("2026-12-21");
  expect(clockAt("2026-12-21", "Asia/Singapore", instant)).toBe(25 * 60 + 30);
  expect(instantAtClock("2026-12-21", 25 * 60 + 30, "Asia/Singapore")).toEqual(instant);
  expect([isTimeZone("Europe/Warsaw"), isTimeZone("Mars/Olympus")]).toEqual([true, false]);
});

test("clock times stay clock times on the day that summer time starts", () => {
  expect(instantAtClock("2026-03-29", 8 * 60, "Europe/Warsaw")).toEqual(new Date("2026-03-29T06:00:00Z"));
});
