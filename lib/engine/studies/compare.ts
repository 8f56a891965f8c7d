import { type Applicable, applyScenario, changesToMake } from "../../domain/scenarios/apply";
import type { Change } from "../../domain/scenarios/scenario";
import { type Measures, measure } from "./measures";
import { inLanes, type SolvedDay, type StudyDay, type StudyOptions, search, sumOf } from "./study";

/** Each day of each scenario is searched this often, from different seeds. How far they disagree is the noise. */
export const RUNS = 3;
/** Seconds for each search. Ten scenarios and the base take 33 searches, which two cores share. */
export const EFFORT_SECONDS = { quick: 0.5, normal: 2.5, thorough: 10 } as const;
const BASE_NAME = "Base";

export interface Outcome {
  name: string;
  changes: Change[];
  /** Each day's cheapest plan. */
  days: SolvedDay[];
  measures: Measures;
  /** The measures of each seed's plans. */
  runs: Measures[];
}

/** Plans the days as they are and under each scenario, with equal effort. The base comes first. */
export async function compare(days: StudyDay[], scenarios: Applicable[], study: StudyOptions): Promise<Outcome[]> {
  const variants = [{ name: BASE_NAME, changes: [] }, ...scenarios].map((scenario) => ({
    name: scenario.name,
    changes: changesToMake(scenario),
    days: days.map(({ day, problem }) => ({ day, problem: applyScenario(problem, scenario) })),
  }));
  const seeds = Array.from({ length: RUNS }, (_, run) => run + 1);
  // Seed by seed, so that a busy spell on the machine falls on all scenarios alike.
  const jobs = seeds.flatMap((seed) =>
    variants.flatMap((variant) => variant.days.map((day) => ({ seed, variant, day }))),
  );
  const spent = jobs.map(() => 0);
  function advance(job: number, share: number) {
    spent[job] = share;
    study.onProgress?.(sumOf(spent, (each) => each) / jobs.length);
  }
  const done = await inLanes(jobs, study, async (job, index) => {
    const onProgress = (progress: { spent: number }) => advance(index, progress.spent);
    const plan = await search(job.day.problem, study, { seed: job.seed, onProgress });
    advance(index, 1);
    return { ...job, solved: { ...job.day, plan } };
  });

  return variants.map((variant) => {
    const runs = seeds.map((seed) =>
      done.filter((job) => job.variant === variant && job.seed === seed).map((job) => job.solved),
    );
    const cheapest = days.map((_, day) =>
      runs
        .map((run) => run[day])
        .reduce((best, next) => (next.plan.summary.cost < best.plan.summary.cost ? next : best)),
    );
    return { ...variant, days: cheapest, measures: measure(cheapest), runs: runs.map(measure) };
  });
}
