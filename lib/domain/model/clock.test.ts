import { expect, test } from "vitest";
import { formatClock, formatDuration, parseClock, periodOf } from "./clock";

test.each([
  [0, "00:00"],
  [460, "07:40"],
  [479.6, "08:00"],
  [1500, "01:00 +1"],
  [-30, "23:30 -1"],
])("minute %d is %s", (minutes, text) => {
  expect(formatClock(minutes)).toBe(text);
});

test.each([
  ["7:40", 460],
  ["07.40", 460],
  ["0740", 460],
  ["7h40", 460],
  ["7", 420],
  ["7:40 PM", 1180],
  ["12 am", 0],
  ["24:00", 1440],
  ["01:00 +1", 1500],
  ["07:40:30", 460.5],
])("%s is minute %d", (text, minutes) => {
  expect(parseClock(text)).toBe(minutes);
});

test.each(["", "noon", "7:60", "13 pm", "48:00", "-1:00"])("%j is no time", (text) => {
  expect(parseClock(text)).toBeUndefined();
});

test("lengths of time, and a period that runs past midnight", () => {
  expect([40, 59.7, 125].map(formatDuration)).toEqual(["40 min", "1 h", "2 h 05 min"]);
  expect(periodOf(1320, 120)).toEqual([1320, 1560]);
});
