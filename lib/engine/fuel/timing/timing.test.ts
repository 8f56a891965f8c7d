import { expect, test } from "vitest";
import { lineDay } from "../../../../testing/line-day";
import { movesOn } from "../../../../testing/moves-on";
import { Random } from "../../search/random";
import { TimeSegment } from "./segment";
import { firstPositionFor, lastPositionFor, TimeCheck } from "./summaries";

test("a segment knows its work, its soonest end and its latest start", () => {
  const day = new TimeSegment().call(0, 100, 10).drive(30).call(200, 210, 5).drive(30);
  expect({ ...day }).toEqual({ work: 75, soonestEnd: 235, latestStart: 100 });
  expect(day.call(0, 234, 0).late).toBe(true);
});

test("segments give the same however they are grouped", () => {
  const random = new Random(1);
  const joined = (...parts) =>
    parts.reduce((all, part) => all.merge(part.work, part.soonestEnd, part.latestStart), new TimeSegment());
  let onTime = 0;
  for (let trial = 0; trial < 300; trial++) {
    const [a, b, c] = [0, 1, 2].map(() => {
      const earliest = random.below(100);
      return new TimeSegment().call(earliest, earliest + random.below(150), random.below(20)).drive(random.below(30));
    });
    expect(joined(a, joined(b, c))).toEqual(joined(joined(a, b), c));
    if (!joined(a, b, c).late) onTime++;
  }
  expect(onTime).toBeGreaterThan(50);
  expect(onTime).toBeLessThan(250);
});

const timedDay = (window) =>
  lineDay({
    trucks: [{ cost: { perHour: 60 } }],
    orders: [
      { window: { latest: 40 } },
      { station: "C", window: { earliest: 200, latest: 300 } },
      { station: "B", window },
    ],
  });

test("a tour leaves as late as its windows allow, and is paid for the waiting that remains", () => {
  // It leaves at 10 to be at A by 40, waits at C until 200, and is back at 290.
  expect(movesOn(timedDay(), [[["o1", "o2"]]]).solution.tours[0]).toMatchObject({ busy: 180, leastMinutes: 280 });
});

test.each([
  [{ earliest: 100, latest: 150 }, 1, 1, 280],
  [{ earliest: 190, latest: 400 }, 1, 2, 300],
  [{ earliest: 280, latest: 400 }, 1, 2, Infinity],
])("a stop with the window %o fits between positions %i and %i", (window, first, last, minutes) => {
  const { solution, visitOf } = movesOn(timedDay(window), [[["o1", "o2"]]]);
  const [trip, visit, check] = [solution.trips[0], visitOf("o3"), new TimeCheck()];
  expect([firstPositionFor(trip, visit), lastPositionFor(trip, visit)]).toEqual([first, last]);
  expect(check.enter(solution.tours[0], 0, 1, trip, visit)).toBe(true);
  expect(check.minutesWith(trip, visit, 1, 1, 30, 30, 180)).toBe(minutes);
});
