import { sum } from "../../domain/evaluate/context";
import { runningCostOf } from "../../domain/evaluate/figures";
import { evaluateWeek, type WeekEvaluation } from "../../domain/evaluate/week/evaluate-week";
import { resolveTank, type WeekPlan, type WeekProblem } from "../../domain/model/week";

const SEEDS = [1, 2, 3];
export const WEEK_STUDY_SEARCHES = 2 * SEEDS.length;

export function weekFiguresOf({ costParts, summary, days }: WeekEvaluation) {
  const stops = days
    .flatMap(({ plan }) => plan.routes)
    .flatMap(({ trips }) => trips)
    .flatMap((trip) => trip.stops);
  const litres = sum(stops, ({ drops }) => sum(drops, (drop) => drop.litres));
  const running = runningCostOf(costParts);
  // Running tanks down is no saving, so stock counts at what it costs to bring.
  return { ...summary, running, net: running + costParts.stock, litres, stops: stops.length };
}

export type WeekFigures = ReturnType<typeof weekFiguresOf>;

/** The week with so many more litres of room in one tank. */
export function withMoreRoom(week: WeekProblem, id: string, litres: number): WeekProblem {
  return {
    ...week,
    tanks: week.tanks.map((tank) => (tank.id === id ? { ...tank, safeFill: tank.safeFill + litres } : tank)),
  };
}

/** The fewest visits that a station needs in seven days, in the long run: by the tank that lasts least long, or by the largest truck. */
export function visitsNeeded(week: WeekProblem, station: string): number {
  const tanks = week.tanks.filter((tank) => tank.station === station).map(resolveTank);
  const weekly = ({ sales }: (typeof tanks)[number]) => (7 * sum(sales, (litres) => litres)) / sales.length;
  const { requires = [] } = week.sites.find(({ id }) => id === station) ?? {};
  const loads = week.trucks
    .filter(({ tags = [] }) => requires.every((tag) => tags.includes(tag)))
    .map(({ compartments }) => sum(compartments, ({ litres }) => litres));
  return Math.max(
    loads.length > 0 ? sum(tanks, weekly) / Math.max(...loads) : 0,
    ...tanks.map((tank) => weekly(tank) / (tank.safeFill - tank.reserve)),
  );
}

/** Plans two weeks with the same seeds. `noise` is how far apart the plans of one and the same week came out. */
export async function compareWeeks(
  weeks: [WeekProblem, WeekProblem],
  solve: (week: WeekProblem, seed: number) => Promise<WeekPlan>,
) {
  const runs = await Promise.all(
    weeks.map((week) =>
      Promise.all(SEEDS.map(async (seed) => weekFiguresOf(evaluateWeek(week, await solve(week, seed))))),
    ),
  );
  const [before, after] = runs.map((all) => {
    const names = Object.keys(all[0]) as (keyof WeekFigures)[];
    return Object.fromEntries(names.map((name) => [name, sum(all, (run) => run[name]) / all.length])) as WeekFigures;
  });
  const ranges = runs.map((all) => Math.max(...all.map(({ net }) => net)) - Math.min(...all.map(({ net }) => net)));
  return { before, after, noise: Math.max(...ranges) };
}
