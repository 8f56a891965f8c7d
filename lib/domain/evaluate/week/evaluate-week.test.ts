import { expect, test } from "vitest";
import { smallWeek, smallWeekPlan } from "../../../../testing/small-week";
import { parseAnyProblem, parseProblem } from "../../model/problem";
import { evaluate } from "..";

test("every part of a week's cost, worked out by hand", () => {
  const week = smallWeek({ reserve: 500, holdLitre: 0.01, endLitre: 0.1, pinned: [{ day: 1, litres: 5010 }] });
  // It runs dry at 06:00 on day 1, and loses two hours of sales.
  const { broken, costParts, summary, tanks } = evaluate(week, smallWeekPlan({ day: 1, at: 480, litres: 5000 }));
  expect(broken).toEqual([]);
  expect(tanks[0]).toMatchObject({ lowest: [600, 0, 1000], last: [600, 3400, 1000], dryLitres: 200, dryAt: 1800 });
  expect(costParts).toMatchObject({ distance: 60, dry: 2000, low: 50, holding: 50, stock: 200, shortfall: 100 });
  expect(summary).toEqual({ cost: 2460, km: 60, trips: 1, shortLitres: 10, dryLitres: 200 });
});

test("sales follow the weights of the hours", () => {
  const hours = [...Array(10).fill(0), 3, 1, ...Array(12).fill(0)];
  const [tank] = evaluate(smallWeek({ hours }), smallWeekPlan({ day: 0, at: 690, litres: 1000 })).tanks;
  expect(tank.deliveries[0].before).toBe(3000 - 1800 - 300);
});

const drivers = [{ id: "Ann", terminal: "depot", shift: [0, 2000], offMinutes: 660 }];
const at = (day, minute, litres = 1000, driver?) => ({ day, at: minute, litres, driver });

test.each([
  [
    smallWeek(),
    [at(0, 600, 5001)],
    "The Diesel tank of Alder is given 5,001 L at 10:00 on day 0, but has room for 5,000 L.",
  ],
  [
    smallWeek({ minLitres: 2000 }),
    [at(0, 600)],
    "The Diesel tank of Alder is given 1,000 L, but takes no less than 2,000 L.",
  ],
  [smallWeek(), [at(2, 1440)], "The Diesel tank of Alder is filled after the last day has ended."],
  [smallWeek({ notOn: [1] }), [at(1, 60)], "The Diesel tank of Alder is filled on day 1, when it is to get nothing."],
  [smallWeek(), [at(0, 1430), at(1, 40)], "T1 leaves at 00:10 on day 1, but is not back until 00:20 on day 1."],
  [
    smallWeek({}, { drivers }),
    [at(0, 1200, 1000, "Ann"), at(1, 360, 1000, "Ann")],
    "Ann leaves at 05:30 on day 1, but is not free until 07:30 on day 1.",
  ],
  [smallWeek({}, { off: [{ day: 1, truck: "T1" }] }), [at(1, 60)], "Day 1: T1: makes 1 trip, but may make 0."],
  [
    smallWeek({}, { off: [{ day: 1, site: "alder" }] }),
    [at(1, 60)],
    "Day 1: T1, trip 1: unloads at 01:00, but Alder is closed all day.",
  ],
  [
    smallWeek({}, { exceptions: [{ day: 1, trucks: [{ id: "T1", shift: [0, 80] }] }] }),
    [at(0, 60), at(1, 60)],
    "Day 1: T1: is back at 01:30, 10 min after its shift ends at 01:20.",
  ],
  [
    smallWeek({}, { allocations: [{ terminal: "depot", product: "diesel", litres: 1500, to: 1 }] }),
    [at(0, 60), at(1, 60), at(2, 60)],
    "2,000 L of Diesel are lifted at Depot, where the allocation for those days is 1,500 L.",
  ],
])("a broken rule: %#", (week, stops, message) => {
  expect(evaluate(week, smallWeekPlan(...stops)).broken.map((broken) => broken.message)).toEqual([message]);
});

test("a bay that is busy past midnight is not free for the next day", () => {
  const week = smallWeek();
  Object.assign(week.sites[0], { bays: 1, stopMinutes: 20 });
  week.trucks.push({ ...week.trucks[0], id: "T2" });
  const plan = smallWeekPlan(at(0, 1460), at(1, 35));
  plan.days[1].routes[0].truck = "T2";
  for (const { routes } of plan.days.slice(0, 2)) routes[0].trips[0].stops[0].start += 20;
  expect(evaluate(week, plan).broken.map(({ message }) => message)).toEqual([
    "Depot has no free bay at 00:05 on day 1.",
  ]);
});

test.each([
  [smallWeek({ sales: [1] }), "needs one for each of the 3 days"],
  [smallWeek({ hours: Array(24).fill(0) }), "are all 0"],
  [smallWeek({}, { days: 43 }), "days"],
  [
    smallWeek({}, { orders: [{ id: "tank", day: 0, station: "alder", product: "diesel", litres: 1 }] }),
    "is also the id of an order",
  ],
  [
    smallWeek({}, { orders: [{ id: "o", day: 3, station: "alder", product: "diesel", litres: 1 }] }),
    "the days are 0 to 2",
  ],
  [smallWeek({}, { off: [{ day: 0, truck: "T9" }] }), '"T9" is not the id of any of the trucks'],
])("a week is refused: %#", (week, message) => expect(() => parseAnyProblem(week)).toThrow(message));

test("a week is refused where one day is needed", () => {
  expect(parseAnyProblem(smallWeek()).kind).toBe("week");
  expect(() => parseProblem(smallWeek())).toThrow("one day is needed");
});
