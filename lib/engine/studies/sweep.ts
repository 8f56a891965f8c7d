import { evaluateFuel } from "../../domain/evaluate/fuel";
import { tankLitres } from "../../domain/model/capacity";
import { InputError } from "../../domain/model/input-error";
import { applyChanges } from "../../domain/scenarios/apply";
import { type Measures, measure } from "./measures";
import { inLanes, type SolvedDay, type StudyDay, type StudyOptions, search, sumOf } from "./study";

export interface SweepRange {
  fromPercent: number;
  toPercent: number;
  step: number;
}

export const DEFAULT_SWEEP: SweepRange = { fromPercent: 70, toPercent: 130, step: 5 };
const MOST_SWEEP_POINTS = 61;

export interface SweepPoint {
  percent: number;
  /** What the whole fleet holds when loaded once. */
  fleetLitres: number;
  days: SolvedDay[];
  measures: Measures;
}

export function sweepPercents({ fromPercent, toPercent, step }: SweepRange): number[] {
  if (!(fromPercent >= 1 && toPercent > fromPercent && step > 0)) {
    throw new InputError("A sweep runs from a smaller percentage to a larger one, in steps of more than 0.");
  }
  const steps = Math.ceil((toPercent - fromPercent) / step);
  if (steps >= MOST_SWEEP_POINTS)
    throw new InputError(`A sweep has ${MOST_SWEEP_POINTS} points at most. Take larger steps.`);
  return Array.from({ length: steps + 1 }, (_, index) => Math.min(toPercent, fromPercent + index * step));
}

/** The least capacity of the sweep that leaves nothing short. */
export const shortfallEnd = (points: SweepPoint[]) => points.find(({ measures }) => measures.short === 0);

/** Plans the days at each capacity, smallest first, each from its neighbour's plans. */
export async function sweep(
  days: StudyDay[],
  range: SweepRange,
  study: StudyOptions & { onPoints?(points: SweepPoint[]): void },
): Promise<SweepPoint[]> {
  const percents = sweepPercents(range);
  const expected = percents.length + Math.ceil(Math.log2(Math.max(1, range.step)));
  let points: SweepPoint[] = [];

  async function add(percent: number) {
    const neighbour = points.findLast((point) => point.percent < percent);
    const solved = await inLanes(days, study, async ({ day, problem: asItIs }, index) => {
      const problem = applyChanges(asItIs, [{ kind: "scale-capacity", percent }]);
      return { day, problem, plan: await search(problem, study, { start: neighbour?.days[index].plan }) };
    });
    const point = {
      percent,
      fleetLitres: sumOf(solved[0].problem.trucks, tankLitres),
      days: solved,
      measures: measure(solved),
    };
    points = neverWorse([...points, point].sort((a, b) => a.percent - b.percent));
    study.onPoints?.(points);
    study.onProgress?.(Math.min(1, points.length / expected));
  }

  for (const percent of percents) await add(percent);
  for (let between = gapAtEnd(points); between !== undefined; between = gapAtEnd(points)) await add(between);
  return points;
}

/** The next percentage to try, until the end of shortfall is known to one percent. */
function gapAtEnd(points: SweepPoint[]): number | undefined {
  const end = shortfallEnd(points);
  const before = end && points[points.indexOf(end) - 1];
  if (!end || !before || end.percent - before.percent <= 1) return undefined;
  return Math.round((before.percent + end.percent) / 2);
}

/** Larger trucks can always be loaded like smaller ones, so a day that came out worse takes its neighbour's plan. */
function neverWorse(points: SweepPoint[]): SweepPoint[] {
  const mended = points.slice(0, 1);
  for (const point of points.slice(1)) {
    const smaller = mended[mended.length - 1].days;
    const days = point.days.map((day, index) => betterOf(day, smaller[index]));
    const isUnchanged = days.every((day, index) => day === point.days[index]);
    mended.push(isUnchanged ? point : { ...point, days, measures: measure(days) });
  }
  return mended;
}

function betterOf(larger: SolvedDay, smaller: SolvedDay): SolvedDay {
  const [own, neighbours] = [larger.plan.summary, smaller.plan.summary];
  if (own.cost <= neighbours.cost && Math.round(own.shortLitres) <= Math.round(neighbours.shortLitres)) return larger;
  // An order may be split only while no truck can carry it whole. Such a plan stays with the trucks it was made for.
  const fits = evaluateFuel(larger.problem, smaller.plan).broken.length === 0;
  return fits ? { ...larger, plan: smaller.plan } : smaller;
}
