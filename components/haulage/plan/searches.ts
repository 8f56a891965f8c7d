import { messageOf, toast } from "@/components/ui";
import { runInBrowser, solveInBrowser, spareCores } from "@/lib/client/solve";
import type { HaulageProblem } from "@/lib/domain/model/haulage";
import type { HaulagePlan } from "@/lib/domain/model/haulage-plan";
import type { Progress } from "@/lib/engine/search/run";
import { front } from "@/lib/engine/solve/front";
import { commit, type DayState, type DayStore } from "./store";

type Run = NonNullable<DayState["run"]>;

/** A few dozen jobs settle in a couple of seconds, and nobody should wait longer than ten. */
const secondsFor = (problem: HaulageProblem) => Math.min(10, 1 + problem.tasks.length / 12);

/**
 * The front is given steps rather than seconds, so that a slow computer takes longer but leaves no fleet size out.
 * Larger days get more, until the time that each step takes makes that too long a wait.
 */
const frontIterations = ({ tasks }: HaulageProblem) =>
  Math.ceil(Math.min(2000 * (tasks.length + 1), 3e7 / tasks.length));

const updateRun = (store: DayStore, change: Partial<Run>) =>
  store.setState(({ run }) => ({ run: run && { ...run, ...change } }));

/** Runs one search with progress and a way to stop it. */
async function running(
  store: DayStore,
  kind: Run["kind"],
  search: (controls: { signal: AbortSignal; onProgress(progress: Progress): void }) => Promise<unknown>,
): Promise<void> {
  if (store.getState().run) return;
  const stopper = new AbortController();
  store.setState({ run: { kind, spent: 0, stop: () => stopper.abort() } });
  try {
    await search({ signal: stopper.signal, onProgress: ({ spent }) => updateRun(store, { spent }) });
  } catch (error) {
    if (!stopper.signal.aborted) toast.error(`The day could not be planned. ${messageOf(error)}`);
  } finally {
    store.setState({ run: undefined });
  }
}

/** Plans the day afresh or, with `start`, improves that plan and fits in what has changed. */
export function optimise(store: DayStore, problem: HaulageProblem, start?: HaulagePlan): Promise<void> {
  return running(store, "plan", async (controls) => {
    const plan = await solveInBrowser(problem, {
      ...controls,
      start,
      seconds: secondsFor(problem),
      seed: Date.now() % 2 ** 31,
      atMost: { trucks: store.getState().mostTrucks },
      onPlan: (plan) => updateRun(store, { best: { problem, plan } }),
    });
    commit(store, { problem, plan });
  });
}

/** Finds the cheapest plan for each number of trucks. The day's own plan stays as it is until one is chosen. */
export function compareFleets(store: DayStore, problem: HaulageProblem): Promise<void> {
  return running(store, "front", (controls) =>
    front(runInBrowser, problem, "trucks", {
      ...controls,
      start: store.getState().draft?.plan,
      iterations: frontIterations(problem),
      threads: spareCores(),
      onFront: (points) => store.setState({ front: { problem, plans: points.map(({ plan }) => plan) } }),
    }),
  );
}
