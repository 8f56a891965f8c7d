import { expect, test } from "vitest";
import { addDays } from "../model/calendar";
import { Forecast } from "../tanks/forecast";
import { SalesCurve } from "./curve";
import { EVEN } from "./fit";
import { learnForecasts } from "./learn";
import { SalesCalendar } from "./sales-calendar";

const MONDAY = "2025-03-03";
const at = (day) => Date.parse(MONDAY) + day * 86_400_000;
const calendarWith = (facts = {}) =>
  new SalesCalendar({ today: MONDAY, timeZone: "UTC", holidays: [], uplifts: [], ...facts });
const tank = (id, more = {}) => ({ id, station: id, product: "diesel", capacity: 20_000, ...more });
const WEEK = [1000, 1000, 1000, 1000, 1500, 1000, 500];
const PAST = Array.from({ length: 28 }, (_, day) => day - 28);
const usual = (day) => WEEK[(day + 28) % 7];
const spell = (from, to, litres, more = {}) => ({ from: at(from), to: at(to), litres, stock: 9000, ...more });
const daily = (sold = usual) => PAST.map((day) => spell(day, day + 1, sold(day)));
const learn = (tanks, facts = {}) =>
  learnForecasts(
    tanks.map((each) => [{ sales: [], ...each }]),
    calendarWith(facts),
  );
const near = (value, share = 0.05) => ({ asymmetricMatch: (found) => Math.abs(found - value) <= share * value });

test("it learns weekdays and hours, and would have beaten a flat forecast", () => {
  const spells = PAST.flatMap((day) => [
    spell(day, day + 0.5, 0.2 * usual(day)),
    spell(day + 0.5, day + 1, 0.8 * usual(day)),
  ]);
  const [{ pattern, error, days }] = learn([{ tank: tank("a"), spells }]);
  const curve = new SalesCurve(pattern, calendarWith(), tank("a"));
  expect([0, 4, 6].map((day) => curve.onDay(day))).toEqual([near(1000), near(1500, 0.07), near(500, 0.2)]);
  expect(curve.inDays(0, 0.5)).toEqual(near(200, 0.15));
  // A flat 1,000 L misses Friday and Sunday by 500 L each, of the week's 7,000 L.
  expect([days, error.flat]).toEqual([28, 0.1429]);
  expect(error.learned).toBeLessThan(0.05);
});

test("it follows a trend, and measures the spread", () => {
  const [rising] = learn([{ tank: tank("a"), spells: daily((day) => 1000 + 10 * day) }]);
  expect(rising.pattern.daily).toEqual(near(1000, 0.06));
  expect(rising.pattern.trend).toEqual(near(0.008, 0.3));
  const [uneven] = learn([{ tank: tank("a"), spells: daily((day) => (day % 2 ? 700 : 1300)) }]);
  expect(uneven.pattern.spread).toEqual(near(0.3, 0.15));
  expect(rising.pattern.spread).toBeLessThan(0.1);
});

test("a tank with no past borrows from its product's others, by its size", () => {
  const known = ["a", "b", "c", "d"].map((id) => ({ tank: tank(id), spells: daily() }));
  const fresh = [tank("new", { capacity: 10_000 }), tank("other", { product: "petrol" })].map((each) => ({
    tank: each,
    spells: [],
  }));
  const [borrowed, ...none] = learn([...known, ...fresh]).slice(4);
  expect(borrowed).toMatchObject({ tank: "new", days: 0, pattern: { daily: near(500) } });
  expect(borrowed.pattern.weekdays[4]).toEqual(near(1.4));
  expect(none).toEqual([]);
});

test("a spell in which it stood dry, and a past uplift, do not bend what is usual", () => {
  const spells = daily((day) => (day === -3 ? 2000 : 1000));
  spells[20] = spell(-8, -7, 300, { stock: 100, refilledAt: at(-7.2) });
  const uplifts = [{ from: addDays(MONDAY, -3), to: addDays(MONDAY, -3), percent: 100 }];
  expect(learn([{ tank: tank("a"), spells }], { uplifts })[0]).toMatchObject({
    days: 27,
    pattern: { daily: 1000, weekdays: Array(8).fill(1) },
  });
});

test("imported sales prevail, and what leaves beyond them is a loss", () => {
  const sales = PAST.map((day) => ({ tank: "a", day: addDays(MONDAY, day), litres: 1000 }));
  const [sound, leaking] = learn(
    [1010, 1050].map((gone) => ({ tank: tank(`${gone}`), spells: daily(() => gone), sales })),
  );
  expect(sound.loss).toBeUndefined();
  expect(leaking).toMatchObject({ pattern: { daily: 1000 }, loss: { litres: 1400, sold: 28_000 } });
});

test("a level falls by the hours, a holiday and an uplift", () => {
  const hours = [...Array(8).fill(0), ...Array(10).fill(0.1), ...Array(6).fill(0)];
  const pattern = { ...EVEN, daily: 1000, hours, weekdays: [1, 1, 1, 1, 1, 1, 1, 0.5], spread: 0.1 };
  const uplifts = [
    { from: "2025-03-05", to: "2025-03-05", percent: 30 },
    { from: MONDAY, to: MONDAY, percent: 99, station: "elsewhere" },
  ];
  const curve = new SalesCurve(pattern, calendarWith({ holidays: ["2025-03-04"], uplifts }), tank("a"), 2);
  const forecast = new Forecast({ ...tank("a"), curve }, { at: at(0), litres: 3000 });
  expect([0.25, 0.5, 1, 2, 3].map((day) => Math.round(forecast.levelAt(at(day))))).toEqual([
    3000, 2600, 2000, 1500, 200,
  ]);
  expect(forecast.fallsTo(0, at(0))).toBe(at(3) + 10 * 3_600_000);
  expect(curve.margin(4)).toBe(400);
});

test("a mistyped reading does not count as sales", () => {
  // 900 L was typed for 9,000 L. The spell after it showed a rise, and so is not there.
  const spells = daily((day) => (day === -10 ? 9100 : 1000)).filter(({ from }) => from !== at(-9));
  expect(learn([{ tank: tank("a"), spells }])[0]).toMatchObject({ days: 26, pattern: { daily: 1000 } });
});
