import { toast } from "@/components/ui";
import { runInBrowser, solveInBrowser, spareCores } from "@/lib/client/solve";
import type { HaulageProblem } from "@/lib/domain/model/haulage";
import type { HaulagePlan } from "@/lib/domain/model/haulage-plan";
import { listText } from "@/lib/domain/model/words";
import type { Progress } from "@/lib/engine/search/run";
import { front } from "@/lib/engine/solve/front";
import { type View, viewOf } from "../view";
import { COMPARING, session } from "./store";

const { getState, setState } = session.useStore;

/** A few dozen jobs settle in a couple of seconds, and nobody should wait longer than ten. */
const secondsFor = (problem: HaulageProblem) => Math.min(10, 1 + problem.tasks.length / 12);

/**
 * The front is given steps rather than seconds, so that a slow computer takes longer but leaves no fleet size out.
 * Larger days get more, until the time that each step takes makes that too long a wait.
 */
const frontIterations = ({ tasks }: HaulageProblem) =>
  Math.ceil(Math.min(2000 * (tasks.length + 1), 3e7 / tasks.length));

const onProgress = ({ spent }: Pick<Progress, "spent">) => setState({ spent });

/** Plans the day afresh or, with `start`, improves that plan and fits in what has changed. */
export const optimise = (problem: HaulageProblem, start?: HaulagePlan) =>
  session.search(start ? "Improve" : "Optimise", async (signal) => {
    onProgress({ spent: 0 });
    const plan = await solveInBrowser(problem, {
      ...{ signal, onProgress, start },
      seconds: secondsFor(problem),
      seed: Date.now() % 2 ** 31,
      atMost: { trucks: getState().mostTrucks },
      onPlan: (plan) => session.show(viewOf({ problem, plan })),
    });
    return viewOf({ problem, plan });
  });

/** The jobs of both plans that are not on the same truck in each. */
export const movedJobs = (before: View, after: View) =>
  [...after.tasks.keys()].filter((job) => before.tasks.has(job) && before.truckOf.get(job) !== after.truckOf.get(job));

/** Fits in what has changed, and searches no further: a job stays on its truck unless it no longer fits there. */
export async function update(problem: HaulageProblem, before: View) {
  const after = await session.search("Update the plan", async (signal) => {
    const options = {
      signal,
      start: before.plan,
      iterations: 0,
      threads: 1,
      atMost: { trucks: getState().mostTrucks },
    };
    return viewOf({ problem, plan: await solveInBrowser(problem, options) });
  });
  const moved = after ? movedJobs(before, after).map(after.jobName) : [];
  if (after) toast(`The plan is up to date. ${moved.length === 0 ? "No job" : listText(moved)} changed truck.`);
}

/** Finds the cheapest plan for each number of trucks. The day's own plan stays as it is until one is chosen. */
export const compareFleets = (problem: HaulageProblem) =>
  session.search(COMPARING, async (signal) => {
    onProgress({ spent: 0 });
    await front(runInBrowser, problem, "trucks", {
      ...{ signal, onProgress },
      start: getState().shown?.plan,
      iterations: frontIterations(problem),
      threads: spareCores(),
      onFront: (points) => setState({ front: { problem, plans: points.map(({ plan }) => plan) } }),
    });
    return undefined;
  });
