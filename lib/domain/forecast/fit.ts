import { shareOfDay, trendOn } from "./curve";
import type { Pattern } from "./records";
import { HOLIDAY, type Outlet, type SalesCalendar } from "./sales-calendar";

/** What was sold between two times, in a `SalesCalendar`'s days. */
export type Spell = { from: number; to: number; litres: number };

export const EVEN: Pattern = {
  daily: 0,
  trend: 0,
  weekdays: Array(8).fill(1),
  hours: Array(24).fill(1 / 24),
  spread: 0.2,
};

const ROUNDS = 5;
/** A spell as long as this says nothing about the hours of a day. */
const WHOLE_DAY = 0.8;
/** A trend must be this plain before half of it is believed: about three weeks of it. */
const TREND_DOUBT = 600;
const MOST_TREND = 0.02;
/** The prior's spread counts for as much as so many days. */
const SPREAD_DAYS = 4;

export const daysIn = (spells: Spell[]) => spells.reduce((days, { from, to }) => days + to - from, 0);

/** The parts of spells that lie in one day each. */
function piecesOf(spells: Spell[], calendar: SalesCalendar, outlet: Outlet) {
  const pieces = [];
  for (const [spell, { from, to }] of spells.entries())
    for (let day = Math.floor(from); day < to; day++)
      pieces.push({
        spell,
        day,
        from: Math.max(0, from - day),
        to: Math.min(1, to - day),
        kind: calendar.kindOf(day),
        uplift: calendar.upliftOf(outlet, day),
        expected: 0,
        sold: 0,
      });
  return pieces;
}

/**
 * Fits level × trend × weekday × hour to spells of any length, by expectation and maximisation: each spell's litres are
 * shared over its days and hours as the pattern stands, and the pattern is fitted to those shares. The `prior` counts
 * for as much as `priorDays` of each weekday, so a tank with little to go on stays close to it.
 */
export function fit(spells: Spell[], calendar: SalesCalendar, outlet: Outlet, prior: Pattern, priorDays: number) {
  const pieces = piecesOf(spells, calendar, outlet);
  const total = spells.reduce((all, { litres }) => all + litres, 0);
  if (total === 0) return { ...prior, daily: 0 };
  const pattern = { ...prior, daily: 1, trend: 0 };

  /** Sets the level so that all the spells add up, and shares out each one. */
  function share(): void {
    const expected = spells.map(() => 0);
    for (const piece of pieces) {
      const ofDay = trendOn(pattern.trend, piece.day) * pattern.weekdays[piece.kind] * piece.uplift;
      piece.expected = Math.max(1e-9, ofDay * shareOfDay(pattern.hours, piece.from, piece.to));
      expected[piece.spell] += piece.expected;
    }
    pattern.daily =
      total /
      Math.max(
        0.05,
        expected.reduce((all, some) => all + some, 0),
      );
    for (const piece of pieces) {
      piece.sold = (spells[piece.spell].litres * piece.expected) / expected[piece.spell];
      piece.expected *= pattern.daily;
    }
  }

  function fitWeekdays(): void {
    const weight = priorDays * pattern.daily;
    const [sold, plain] = [prior.weekdays.map((factor) => factor * weight), prior.weekdays.map(() => weight)];
    for (const piece of pieces) {
      sold[piece.kind] += piece.sold;
      plain[piece.kind] += piece.expected / pattern.weekdays[piece.kind];
    }
    const factors = sold.map((litres, kind) => Math.max(1e-3, litres / plain[kind]));
    // Until a holiday has been seen, it stands to a Sunday as it does in the prior.
    if (plain[HOLIDAY] === weight) factors[HOLIDAY] = (factors[6] * prior.weekdays[HOLIDAY]) / prior.weekdays[6];
    const mean = factors.slice(0, 7).reduce((all, some) => all + some, 0) / 7;
    pattern.weekdays = factors.map((factor) => factor / mean);
  }

  const short = pieces.filter(({ spell }) => spells[spell].to - spells[spell].from < WHOLE_DAY);
  function fitHours(): void {
    const weight = priorDays * pattern.daily;
    const [sold, plain] = [prior.hours.map((part) => part * weight), prior.hours.map(() => weight)];
    for (const { from, to, ...piece } of short) {
      const whole = Math.max(1e-9, shareOfDay(pattern.hours, from, to));
      for (let hour = Math.floor(24 * from); hour < 24 * to; hour++) {
        const overlap = (Math.min(hour + 1, 24 * to) - Math.max(hour, 24 * from)) / whole;
        sold[hour] += piece.sold * pattern.hours[hour] * overlap;
        plain[hour] += piece.expected * overlap;
      }
    }
    const parts = sold.map((litres, hour) => litres / plain[hour]);
    const sum = parts.reduce((all, some) => all + some, 0);
    pattern.hours = parts.map((part) => part / sum);
  }

  function fitTrend(): void {
    const middle = pieces.reduce((all, { day, expected }) => all + day * expected, 0) / total;
    let [rise, run] = [0, TREND_DOUBT * pattern.daily];
    for (const { day, sold, expected } of pieces) {
      const plain = (expected * trendOn(pattern.trend, middle)) / trendOn(pattern.trend, day);
      rise += (day - middle) * (sold - plain);
      run += (day - middle) ** 2 * plain;
    }
    const slope = Math.max(-MOST_TREND, Math.min(MOST_TREND, rise / run));
    pattern.trend = slope / (1 - slope * middle);
  }

  for (let round = 0; round < ROUNDS; round++)
    for (const step of short.length > 0 ? [fitHours, fitWeekdays, fitTrend] : [fitWeekdays, fitTrend]) {
      share();
      step();
    }
  share();

  const misses = new Map<number, number>();
  for (const { spell, sold, expected } of pieces) {
    const day = Math.ceil(spells[spell].to);
    misses.set(day, (misses.get(day) ?? 0) + (sold - expected) / pattern.daily);
  }
  const squares = [...misses.values()].reduce((all, miss) => all + miss ** 2, 0);
  // The level and the weekdays were fitted to these same days, which uses some of them up.
  const days = daysIn(spells);
  const free = Math.max(0, days - 1 - (6 * days) / (days + 7 * priorDays));
  return { ...pattern, spread: Math.sqrt((squares + SPREAD_DAYS * prior.spread ** 2) / (free + SPREAD_DAYS)) };
}
