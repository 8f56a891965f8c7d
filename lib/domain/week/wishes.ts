import { addDays, daysBetween } from "../model/calendar";
import { groupBy } from "../model/collections";
import type { WeekPlan, WeekProblem } from "../model/week";
import type { WeekDraft, Wish } from "./records";

/** For each day, the tanks to pin there: none forbids it, and undefined takes back what was wished. */
export type StationWishes = [day: number, pinned: string[] | undefined][];

export const isForbidding = ({ pinned }: Wish) => pinned.length === 0;

/** The problem with a dispatcher's wishes in it. A pin is to the day, and leaves the litres to the search. */
export function withWishes(problem: WeekProblem, from: string, wishes: Wish[]): WeekProblem {
  const dated = wishes.map((wish) => ({ ...wish, at: daysBetween(from, wish.day) }));
  const byStation = groupBy(
    dated.filter(({ at }) => at >= 0 && at < problem.days),
    ({ station }) => station,
  );
  const tanks = problem.tanks.map((tank) => {
    const { pinned: ordered = [], minLitres = 1 } = tank;
    // An order that has come since prevails.
    const own = byStation.get(tank.station)?.filter(({ at }) => !ordered.some(({ day }) => day === at));
    if (!own) return tank;
    const pins = own.filter(({ pinned }) => pinned.includes(tank.id)).map(({ at }) => ({ day: at, litres: minLitres }));
    return { ...tank, notOn: own.filter(isForbidding).map(({ at }) => at), pinned: [...ordered, ...pins] };
  });
  return { ...problem, tanks };
}

/** The wishes with another for a station and day, or with none. */
export function wishing(wishes: Wish[], station: string, day: string, pinned?: string[]): Wish[] {
  const others = wishes.filter((wish) => wish.station !== station || wish.day !== day);
  return pinned ? [...others, { station, day, pinned }] : others;
}

export function emptyWeekPlan(days: number): WeekPlan {
  const summary = { cost: 0, km: 0, trips: 0, shortLitres: 0, dryLitres: 0 };
  return {
    version: 1,
    kind: "week",
    days: Array.from({ length: days }, () => ({ routes: [], outsourced: [] })),
    summary,
  };
}

/** An earlier plan on the dates of a week that starts on `from`, to search from. */
export function shifted(draft: Pick<WeekDraft, "from" | "plan">, from: string, days: number): WeekPlan {
  const [empty, by] = [emptyWeekPlan(days), daysBetween(draft.from, from)];
  return { ...empty, days: empty.days.map((none, day) => draft.plan.days[day + by] ?? none) };
}

/** A plan to search from, in which some tanks get nothing from a day on. */
export function withoutTanks(plan: WeekPlan, tanks: string[], firstDay: number): WeekPlan {
  const days = plan.days.map((given, day) => {
    if (day < firstDay) return given;
    const routes = given.routes.map((route) => ({
      ...route,
      trips: route.trips.map((trip) => ({
        ...trip,
        stops: trip.stops.map((stop) => ({ ...stop, drops: stop.drops.filter(({ order }) => !tanks.includes(order)) })),
      })),
    }));
    return { ...given, routes };
  });
  return { ...plan, days };
}

/** Of the visits that one plan has on the dates from `from`: how many there are, and how many the next plan keeps and adds. */
export function visitsKept(before: Pick<WeekDraft, "from" | "plan">, after: Pick<WeekDraft, "from" | "plan">) {
  const [was, is] = [before, after].map(({ from, plan }) => {
    const visits = plan.days.flatMap(({ routes }, day) => {
      const date = addDays(from, day);
      const stops = date < after.from ? [] : routes.flatMap(({ trips }) => trips).flatMap((trip) => trip.stops);
      return stops.map(({ station }) => `${date} ${station}`);
    });
    return new Set(visits);
  });
  const kept = [...was].filter((visit) => is.has(visit)).length;
  return { visits: was.size, kept, added: is.size - kept };
}
