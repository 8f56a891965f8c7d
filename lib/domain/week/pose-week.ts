import { contextOf, sum } from "../evaluate/context";
import { elapsedAt, MINUTES_IN_DAY } from "../model/clock";
import { groupBy } from "../model/collections";
import { resolveDriver, resolveSite, resolveTruck } from "../model/defaults";
import { DEFAULT_PRICES, type FuelProblem, type TimeWindow } from "../model/fuel";
import { cellKey } from "../model/order-book";
import type { Period, Site } from "../model/site";
import { dayOfWeek, type WeekProblem, type WeekTank } from "../model/week";
import { type Day, joinDays } from "./join-days";

export interface WeekRecords {
  /** Each has all the week's sites. */
  days: Day[];
  travel: FuelProblem["travel"];
  tanks: WeekTank[];
  usualWindows: Map<string, TimeWindow | undefined>;
  allocations?: WeekProblem["allocations"];
  /** The minute of the first day before which nothing can leave. */
  notBefore?: number;
}

/** A litre that a tank cannot sell costs this share of a litre that an order is short, so that firm orders come first. */
const DRY_SHARE = 0.9;
const ALWAYS: Period = [0, 2 * MINUTES_IN_DAY];

const periodOf = ({ earliest = 0, latest = ALWAYS[1], soft }: TimeWindow = {}): Period => [
  earliest,
  soft ? ALWAYS[1] : latest,
];
const common = (a: Period, b: Period): Period => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
const isLasting = ([from, until]: Period) => from < until;

/** A delivery to a tank has no window of its own, so its station is shut outside the one that binds it. */
function withWindows(day: Day, stations: Set<string>, cells: Set<string>, usual: WeekRecords["usualWindows"]): Site[] {
  const orders = groupBy(day.orders, ({ station }) => station);
  const elapsed = (minute: number) => (day.clockChange ? elapsedAt(minute, day.clockChange) : minute);
  return day.sites.map((site) => {
    if (!stations.has(site.id)) return site;
    const own = orders.get(site.id) ?? [];
    const forTanks = own.filter((order) => cells.has(cellKey(order))).map(({ window }) => periodOf(window));
    const binding =
      forTanks.length > 0 ? forTanks.reduce(common) : (periodOf(usual.get(site.id)).map(elapsed) as Period);
    // The station's other orders must stay possible.
    const periods = [
      ...(isLasting(binding) ? [binding] : forTanks),
      ...own.filter((order) => !cells.has(cellKey(order))).map(({ window }) => periodOf(window)),
    ];
    const hull: Period = [Math.min(...periods.map(([from]) => from)), Math.max(...periods.map(([, until]) => until))];
    if (hull[0] <= 0 && hull[1] >= ALWAYS[1]) return site;
    return { ...site, open: (site.open ?? [ALWAYS]).map((period) => common(period, hull)).filter(isLasting) };
  });
}

function fromMinute(day: Day, minute: number): Day {
  const trucks = day.trucks.map((truck) => {
    const shift = common(truck.shift ?? ALWAYS, [minute, Infinity]);
    return isLasting(shift) ? { ...truck, shift } : { ...truck, maxTrips: 0 };
  });
  return { ...day, trucks };
}

/** Stock that is left at the end is worth what a full truck would take to bring it, or the week would end with empty tanks. */
function withWorth(week: WeekProblem): WeekProblem {
  const context = contextOf(dayOfWeek(week, 0));
  const wages = (week.drivers ?? []).map(resolveDriver).map(({ cost }) => cost);
  const wage = (part: "fixed" | "perHour") => sum(wages, (cost) => cost[part]) / Math.max(1, wages.length);
  const bases = [...groupBy(week.trucks.map(resolveTruck), ({ terminal }) => terminal)].map(([terminal, trucks]) => {
    const mean = (of: (truck: (typeof trucks)[number]) => number) => sum(trucks, of) / trucks.length;
    return {
      terminal,
      litres: mean(({ compartments }) => sum(compartments, ({ litres }) => litres)),
      perTrip: mean(({ cost, maxTrips }) => cost.perTrip + (cost.fixed + wage("fixed")) / Math.max(1, maxTrips)),
      perKm: mean(({ cost }) => cost.perKm),
      perMinute: (mean(({ cost }) => cost.perHour) + wage("perHour")) / 60,
    };
  });
  const worthAt = (station: string) =>
    bases.reduce((least, { terminal, litres, perTrip, perKm, perMinute }) => {
      const leg = context.leg(terminal, station);
      if (!leg) return least;
      const minutes = sum([terminal, station], (id) => {
        const { stopMinutes, litresPerMinute } = resolveSite(context.site(id));
        return leg.minutes + stopMinutes + litres / litresPerMinute;
      });
      return Math.min(least, (perTrip + 2 * leg.km * perKm + minutes * perMinute) / litres);
    }, Infinity);
  const tanks = week.tanks.map((tank) => {
    const worth = worthAt(tank.station);
    return Number.isFinite(worth) ? { ...tank, endLitre: Number(worth.toPrecision(4)) } : tank;
  });
  return { ...week, tanks };
}

/** The week that some days and tanks pose. An order for what a station keeps in tanks is pinned to them, so that it fills them. */
export function poseWeek({ days, travel, tanks, usualWindows, allocations, notBefore = 0 }: WeekRecords): WeekProblem {
  const storages = groupBy(tanks, cellKey);
  const [cells, stations] = [new Set(storages.keys()), new Set(tanks.map(({ station }) => station))];
  const joined = joinDays(
    days.map((day, at) => ({
      ...(at === 0 && notBefore > 0 ? fromMinute(day, notBefore) : day),
      sites: withWindows(day, stations, cells, usualWindows),
    })),
  );
  const ordered = groupBy(joined.orders ?? [], cellKey);
  const pinnedOf = (tank: WeekTank) => {
    const share = tank.safeFill / sum(storages.get(cellKey(tank)) ?? [], ({ safeFill }) => safeFill);
    const byDay = groupBy(ordered.get(cellKey(tank)) ?? [], ({ day }) => day);
    return [...byDay].map(([day, orders]) => ({ day, litres: Math.ceil(share * sum(orders, ({ litres }) => litres)) }));
  };
  return withWorth({
    ...joined,
    travel,
    allocations,
    tanks: tanks.map((tank) => ({ ...tank, pinned: pinnedOf(tank) })),
    orders: joined.orders?.filter((order) => !cells.has(cellKey(order))),
    prices: { ...joined.prices, dryLitre: DRY_SHARE * (joined.prices?.shortLitre ?? DEFAULT_PRICES.shortLitre) },
  });
}
