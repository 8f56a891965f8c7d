import { toast } from "@/components/ui";
import { formatCount, formatMoney } from "@/lib/client/format";
import { solveInBrowser } from "@/lib/client/solve";
import { changesSince } from "@/lib/domain/edit/changes";
import { type Judged, judged } from "@/lib/domain/edit/draft";
import { fitInPlace, ordersMoved, pinnedToTrucks } from "@/lib/domain/edit/fit-in";
import { countLocks, onlyLocked } from "@/lib/domain/edit/locks";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import type { FuelPlan } from "@/lib/domain/model/fuel-plan";
import { conflictWithLeftTrips } from "@/lib/domain/progress/conflicts";
import { isUnderWay } from "@/lib/domain/progress/progress";
import type { Progress } from "@/lib/engine/search/run";
import { session, usePlanStore } from "./store";

const { getState, setState } = usePlanStore;
const FIT_IN_SECONDS = 3;
/** Drawing a large plan takes a while, so fewer of those found on the way are shown. */
const PREVIEW_MS_PER_ORDER = 0.5;

interface Request {
  /** Names the run, and its step in the undo history. */
  label: string;
  /** The day as it is now, unless given. */
  problem?: FuelProblem;
  start?: FuelPlan;
  notBefore?: number;
  seconds?: number;
  /** Has the last word on the result. Giving nothing keeps the plan as it was. */
  accept?(result: Judged): Judged | undefined;
}

function noteProgress({ spent, cost, iterations, seconds }: Progress) {
  const points = getState().curve?.points ?? [];
  const isBetter = cost < (points.at(-1)?.cost ?? Infinity);
  setState({ curve: { spent, iterations, seconds, points: isBetter ? [...points, { spent, cost }] : points } });
}

/** Tells the user, if planning for the day as it is now would forget a trip that has left. */
function losesLoadOnRoad(planned: FuelProblem, plan: FuelPlan, live: FuelProblem): boolean {
  const conflict = conflictWithLeftTrips(planned, plan, live);
  if (conflict) toast.error(conflict, { duration: 15_000 });
  return conflict !== undefined;
}

/** Runs the optimiser, showing each better plan. The result is one step to undo, and is saved. */
export async function optimise(request: Request): Promise<Judged | undefined> {
  const { shown: before, live, run, effort } = getState();
  const { label, problem = live, start, notBefore, seconds, accept = (result) => result } = request;
  if (run || !problem || (before && losesLoadOnRoad(before.problem, start ?? before.plan, problem))) return undefined;
  let shownAt = -Infinity;
  function onPlan(plan: FuelPlan) {
    if (!problem || performance.now() - shownAt < problem.orders.length * PREVIEW_MS_PER_ORDER) return;
    shownAt = performance.now();
    session.show(judged(problem, plan));
  }

  setState({ curve: { spent: 0, iterations: 0, seconds: 0, points: [] } });
  return session.search(label, async (signal) => {
    const budget = seconds === undefined ? effort : { seconds };
    // The shortfall panel finds its own reasons, so that the plan need not wait for them.
    const options = { ...budget, start, notBefore, reasons: false, signal, onPlan, onProgress: noteProgress };
    return accept(judged(problem, await solveInBrowser(problem, options)));
  });
}

/** What planning afresh starts from: all of a day that is under way, and else only what is locked. */
export const keptOf = (plan?: FuelPlan) =>
  plan && (isUnderWay(plan) ? plan : countLocks(plan) > 0 ? onlyLocked(plan) : undefined);

export const planAfresh = () => optimise({ label: "Optimise", start: keptOf(getState().shown?.plan) });

export async function improve(currency: string) {
  const { shown: before, live } = getState();
  if (!before || !live) return;
  // The cost of a plan that is out of date, or that breaks a rule, is no mark to beat.
  const isSound = before.evaluation.broken.length === 0 && changesSince(before.problem, before.plan, live).length === 0;
  function accept(result: Judged) {
    if (!before || !isSound) return result;
    const gain = before.plan.summary.cost - result.plan.summary.cost;
    if (gain < 0.005) return void toast("Nothing better was found, so the plan is as it was.");
    toast.success(`Improved: it costs ${formatMoney(gain, currency)} less.`);
    return result;
  }
  await optimise({ label: "Improve", start: before.plan, accept });
}

/** Brings the plan up to date with the day, and moves as little as it can. */
export async function fitIn() {
  const { shown: before, live } = getState();
  if (!before || !live || losesLoadOnRoad(before.problem, before.plan, live)) return;
  const label = "Fit in changes";
  const changes = changesSince(before.problem, before.plan, live);
  const inPlace = fitInPlace(before, live, changes);
  if (inPlace) session.adopt(label, inPlace);
  const lockedOrders = before.plan.lockedOrders?.filter(
    (lock) => live.orders.some(({ id }) => id === lock.order) && live.trucks.some(({ id }) => id === lock.truck),
  );
  const unpinned = (result: Judged) => ({ ...result, plan: { ...result.plan, lockedOrders } });
  const after =
    inPlace ??
    (await optimise({ label, start: pinnedToTrucks(before, changes), seconds: FIT_IN_SECONDS, accept: unpinned }));
  if (!after) return;
  const moved = ordersMoved(before, after);
  const { shortOrders } = after.evaluation.totals;
  const short = shortOrders > 0 ? ` Short: ${formatCount(shortOrders, "order")}.` : "";
  toast(`The plan is up to date. ${moved === 0 ? "No order" : formatCount(moved, "order")} changed truck.${short}`);
}
