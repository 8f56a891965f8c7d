import { groupBy } from "../model/collections";
import type { TankSpell } from "../tanks/sales";
import type { TankRecord } from "../tanks/tank";
import { SalesCurve, shareOfDay } from "./curve";
import { daysIn, EVEN, fit, type Spell } from "./fit";
import type { DaySales, Pattern, TankForecast } from "./records";
import type { SalesCalendar } from "./sales-calendar";

type Tank = Pick<TankRecord, "id" | "station" | "product" | "capacity" | "dailySales">;
/** What is known of a station's tanks for one product. */
export type SalesHistory = { tank: Tank; spells: TankSpell[]; sales: DaySales[] }[];
type Evidence = { tank: Tank; gauged: Spell[]; metered: Spell[] };

const LEAST_DAYS = 0.5;
const WEEK = 7;
/** A busy spell sells at up to so many times the average. */
const MOST_PACE = 2.5;
/** What tanks of a product have in common is learned from so many of them, and counts for so many weeks. */
const SIMILAR_TANKS = 60;
const PRIOR_WEEKS = 2;
/** A loss is reported beyond this share of sales and these litres more, which meters and gauges may be out by. */
const LOSS = { share: 0.01, litres: 500 };

const total = (amounts: number[]) => amounts.reduce((all, some) => all + some, 0);
const litresIn = (spells: Spell[]) => total(spells.map(({ litres }) => litres));
const rateOf = (spells: Spell[]) => litresIn(spells) / daysIn(spells);
const rounded = (value: number) => Math.round(value * 1e4) / 1e4;

function evidenceOf(tanks: SalesHistory, calendar: SalesCalendar): Evidence[] {
  const gauged = tanks.map(({ spells }) => {
    const all = spells.map(({ from, to, litres }) => ({ from: calendar.dayAt(from), to: calendar.dayAt(to), litres }));
    const rate = rateOf(all);
    return all.filter(({ from, to, litres }, at) => {
      // A mistyped reading makes a spell that sells far too much, beside one that was left out for a rise.
      const isBesideGap = (all[at - 1]?.to ?? from) < from || (all[at + 1]?.from ?? to) > to;
      if (isBesideGap && litres > rate * (MOST_PACE * (to - from) + LEAST_DAYS)) return false;
      // A tank whose stock could not have lasted until its delivery stood dry, though no reading shows it.
      const { stock, refilledAt } = spells[at];
      return to > from && (refilledAt === undefined || rate * (calendar.dayAt(refilledAt) - from) <= stock);
    });
  });
  return tanks.map(({ tank, sales }, at) => ({
    tank,
    gauged: gauged[at],
    metered: sales.map(({ day, litres }) => {
      const from = calendar.dayOf(day);
      return { from, to: from + 1, litres };
    }),
  }));
}

/** Meters where there are any, and gauges on the other days. */
function spellsOf({ gauged, metered }: Evidence): Spell[] {
  if (metered.length === 0) return gauged;
  return [...metered, ...gauged.filter(({ from, to }) => !metered.some((day) => day.from < to && day.to > from))];
}

function patternOf(evidence: Evidence, calendar: SalesCalendar, prior: Pattern, priorDays: number): Pattern {
  const { tank, gauged, metered } = evidence;
  const hours = metered.length > 0 ? fit(gauged, calendar, tank, prior, priorDays).hours : prior.hours;
  return fit(spellsOf(evidence), calendar, tank, { ...prior, hours }, priorDays);
}

/** The mean pattern of some tanks. Its `daily` is for each litre of capacity. */
function commonTo(all: Evidence[], calendar: SalesCalendar): Pattern {
  const known = all.filter((evidence) => daysIn(spellsOf(evidence)) >= WEEK);
  const sample = known.filter((_, at) => at % Math.ceil(known.length / SIMILAR_TANKS) === 0);
  const own = sample.map((evidence) => patternOf(evidence, calendar, EVEN, 0.2));
  const mean = (of: (pattern: Pattern) => number) => total([EVEN, ...own].map(of)) / (own.length + 1);
  return {
    daily: total(own.map(({ daily }) => daily)) / total(sample.map(({ tank }) => tank.capacity)),
    trend: 0,
    weekdays: EVEN.weekdays.map((_, kind) => mean(({ weekdays }) => weekdays[kind])),
    hours: EVEN.hours.map((_, hour) => mean(({ hours }) => hours[hour])),
    spread: mean(({ spread }) => spread),
  };
}

const beforeLastWeek = ({ tank, gauged, metered }: Evidence): Evidence => ({
  tank,
  gauged: gauged.filter(({ to }) => to <= -WEEK),
  metered: metered.filter(({ to }) => to <= -WEEK),
});

/** How the last week would have been forecast without seeing it: by a pattern, and by the plain average. */
function errorOf(evidence: Evidence, calendar: SalesCalendar, prior: Pattern): TankForecast["error"] {
  const earlier = beforeLastWeek(evidence);
  const [seen, unseen] = [spellsOf(earlier), spellsOf(evidence).filter(({ from }) => from >= -WEEK)];
  if (daysIn(seen) < WEEK || daysIn(unseen) < 3 || litresIn(unseen) === 0) return undefined;
  const curve = new SalesCurve(patternOf(earlier, calendar, prior, PRIOR_WEEKS), calendar, evidence.tank);
  const days = [...groupBy(unseen, ({ to }) => Math.ceil(to)).values()];
  const missOf = (forecast: (spell: Spell) => number) =>
    rounded(total(days.map((day) => Math.abs(total(day.map(forecast)) - litresIn(day)))) / litresIn(unseen));
  const rate = rateOf(seen);
  return {
    learned: missOf(({ from, to }) => curve.inDays(from, to)),
    flat: missOf(({ from, to }) => rate * (to - from)),
  };
}

/** What the gauges saw go, against what the meters sold in the same spells. */
function lossOf(tanks: Evidence[], patterns: (Pattern | undefined)[]): TankForecast["loss"] {
  let [gone, sold] = [0, 0];
  for (const [at, { gauged, metered }] of tanks.entries()) {
    const byDay = new Map(metered.map(({ from, litres }) => [from, litres]));
    for (const { from, to, litres } of byDay.size > 0 ? gauged : []) {
      let ofSpell = 0;
      for (let day = Math.floor(from); day < to; day++)
        ofSpell +=
          (byDay.get(day) ?? Number.NaN) *
          shareOfDay((patterns[at] ?? EVEN).hours, Math.max(0, from - day), Math.min(1, to - day));
      if (!Number.isNaN(ofSpell)) [gone, sold] = [gone + litres, sold + ofSpell];
    }
  }
  const isTooMuch = gone - sold > LOSS.share * sold + LOSS.litres;
  return isTooMuch ? { litres: Math.round(gone - sold), sold: Math.round(sold) } : undefined;
}

/** A forecast for each tank whose sales are typed in, can be learned, or can be borrowed from its product's other tanks. */
export function learnForecasts(histories: SalesHistory[], calendar: SalesCalendar): TankForecast[] {
  const storages = histories.map((history) => evidenceOf(history, calendar));
  return [...groupBy(storages, ([{ tank }]) => tank.product).values()].flatMap((ofProduct) => {
    const common = commonTo(ofProduct.flat(), calendar);
    const commonBefore = commonTo(ofProduct.flat().map(beforeLastWeek), calendar);
    return ofProduct.flatMap((tanks) => {
      const days = tanks.map((evidence) => daysIn(spellsOf(evidence)));
      const patterns = tanks.map((evidence, at) => {
        const { capacity, dailySales } = evidence.tank;
        const isOwn = days[at] >= LEAST_DAYS;
        const own = isOwn
          ? patternOf(evidence, calendar, common, PRIOR_WEEKS)
          : { ...common, daily: common.daily * capacity };
        if (dailySales !== undefined) return { ...own, daily: dailySales, trend: 0 };
        // A level that is borrowed is far less sure.
        return Number.isNaN(own.daily) ? undefined : { ...own, spread: own.spread * (isOwn ? 1 : 2) };
      });
      const loss = lossOf(tanks, patterns);
      return tanks.flatMap((evidence, at): TankForecast[] => {
        const pattern = patterns[at];
        if (!pattern) return [];
        const { daily, trend, weekdays, hours, spread } = pattern;
        const isTyped = evidence.tank.dailySales !== undefined;
        return [
          {
            tank: evidence.tank.id,
            pattern: {
              daily: rounded(daily),
              trend: rounded(trend),
              weekdays: weekdays.map(rounded),
              hours: hours.map(rounded),
              spread: rounded(spread),
            },
            days: days[at] >= LEAST_DAYS ? Math.round(10 * days[at]) / 10 : 0,
            error: isTyped ? undefined : errorOf(evidence, calendar, commonBefore),
            loss,
          },
        ];
      });
    });
  });
}
