import { runInBrowser, solveInBrowser, spareCores } from "@/lib/client/solve";
import type { HaulageProblem } from "@/lib/domain/model/haulage";
import type { HaulagePlan } from "@/lib/domain/model/haulage-plan";
import type { Progress } from "@/lib/engine/search/run";
import { front } from "@/lib/engine/solve/front";
import { viewOf } from "../view";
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
