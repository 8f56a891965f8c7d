import { openDayDialog } from "@/components/running-day/dialogs";
import { toast } from "@/components/ui";
import { formatCount, formatMoney } from "@/lib/client/format";
import { solveInBrowser } from "@/lib/client/solve";
import { changesSince } from "@/lib/domain/edit/changes";
import { type Judged, judged } from "@/lib/domain/edit/draft";
import { fitInPlace, ordersMoved, pinnedToTrucks } from "@/lib/domain/edit/fit-in";
import { countLocks, onlyLocked } from "@/lib/domain/edit/locks";
import { runningCostOf } from "@/lib/domain/evaluate/figures";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import type { FuelPlan } from "@/lib/domain/model/fuel-plan";
import { boardOf } from "@/lib/domain/progress/board";
import { isUnderWay } from "@/lib/domain/progress/progress";
import { searchTerms, timeNowOn, withoutTokenStops } from "@/lib/domain/progress/search-terms";
import { withExtras } from "@/lib/domain/remedies/extras";
import type { Progress } from "@/lib/engine/search/run";
import { session, usePlanStore, withFacts } from "./store";

const { getState, setState } = usePlanStore;
const FIT_IN_SECONDS = 3;
/** Drawing a large plan takes a while, so fewer of those found on the way are shown. */
const PREVIEW_MS_PER_ORDER = 0.5;

interface Request {
  /** Names the run, and its step in the undo history. */
  label: string;
  start?: FuelPlan;
  timeZone: string;
  seconds?: number;
  /** The day to plan, if it is not the live one. */
  day?: FuelProblem;
  /** Has the last word on the result. Giving nothing keeps the plan as it was. */
  accept?(result: Judged): Judged | undefined;
}

function noteProgress({ spent, cost, iterations, seconds }: Progress) {
  const points = getState().curve?.points ?? [];
  const isBetter = cost < (points.at(-1)?.cost ?? Infinity);
  setState({ curve: { spent, iterations, seconds, points: isBetter ? [...points, { spent, cost }] : points } });
}

/**
 * On a day under way, a trip that was due to load may have left with nobody saying so, and planning it again would send
 * its fuel twice. So this leads to the dialog that asks, and says that it did.
 */
export function asksWhatHasLeft(timeZone: string): boolean {
  const { day, shown, record } = getState();
  const now = timeNowOn(day, timeZone) ?? 0;
  if (!shown || !isUnderWay(shown.plan, record)) return false;
  const isInDoubt = boardOf(shown, record).some(({ state, expected }) => state === "planned" && expected < now);
  if (isInDoubt) openDayDialog({ kind: "replan" });
  return isInDoubt;
}

/** Runs the optimiser, showing each better plan. The result is one step to undo, and is saved. */
async function optimise(request: Request): Promise<Judged | undefined> {
  const { day, run, effort, record } = getState();
  const { label, timeZone, seconds, day: live = getState().live, accept = (result) => result } = request;
  if (run || !live || asksWhatHasLeft(timeZone)) return undefined;
  const { problem, start, notBefore } = searchTerms(live, request.start, record, timeNowOn(day, timeZone));
  let shownAt = -Infinity;
  function onPlan(plan: FuelPlan) {
    if (!live || performance.now() - shownAt < problem.orders.length * PREVIEW_MS_PER_ORDER) return;
    shownAt = performance.now();
    session.show(judged(live, plan));
  }

  setState({ curve: { spent: 0, iterations: 0, seconds: 0, points: [] } });
  return session.search(label, async (signal) => {
    const budget = seconds === undefined ? effort : { seconds };
    // The shortfall panel finds its own reasons, so that the plan need not wait for them.
    const options = { ...budget, start, notBefore, reasons: false, signal, onPlan, onProgress: noteProgress };
    const plan = withoutTokenStops(live, await solveInBrowser(problem, options), record.smallestDrop);
    return accept(judged(live, notBefore === undefined ? plan : { ...plan, notBefore }));
  });
}

/** What planning afresh starts from: all of a day that is under way, and else only what is locked. */
export const keptOf = (plan?: FuelPlan) =>
  plan && (isUnderWay(plan) ? plan : countLocks(plan) > 0 ? onlyLocked(plan) : undefined);

export const planAfresh = (timeZone: string) =>
  optimise({ label: "Optimise", timeZone, start: keptOf(getState().shown?.plan) });

export async function improve({ currency, timeZone }: { currency: string; timeZone: string }) {
  const { shown: before, live } = getState();
  if (!before || !live) return;
  // The cost of a plan that is out of date, or that breaks a rule, is no mark to beat.
  const isSound = before.evaluation.broken.length === 0 && changesSince(before.problem, before.plan, live).length === 0;
  function accept(result: Judged) {
    if (!before || !isSound) return result;
    const gain = before.plan.summary.cost - result.plan.summary.cost;
    if (gain < 0.005) return void toast("Nothing better was found, so the plan is as it was.");
    const saved = runningCostOf(before.evaluation.costParts) - runningCostOf(result.evaluation.costParts);
    const running = `it costs ${formatMoney(Math.abs(saved), currency)} ${saved < 0 ? "more" : "less"} to run`;
    const penalties =
      gain - saved >= 0.005 ? `, and its penalties are ${formatMoney(gain - saved, currency)} lower` : "";
    toast.success(`Improved: ${running}${penalties}.`);
    return result;
  }
  await optimise({ label: "Improve", timeZone, start: before.plan, accept });
}

/** Brings the plan up to date with the day, and moves as little as it can. */
export async function fitIn(timeZone: string) {
  const { shown: before, live, record } = getState();
  if (!before || !live || asksWhatHasLeft(timeZone)) return;
  const label = "Fit in changes";
  const changes = changesSince(before.problem, before.plan, live);
  // Only a search keeps to the time of day, and to what has been carried over.
  const isSettled = isUnderWay(before.plan, record) || record.carried.length > 0;
  const inPlace = isSettled ? undefined : fitInPlace(before, live, changes);
  if (inPlace) session.adopt(label, inPlace);
  const lockedOrders = before.plan.lockedOrders?.filter(
    (lock) => live.orders.some(({ id }) => id === lock.order) && live.trucks.some(({ id }) => id === lock.truck),
  );
  const unpinned = (result: Judged) => ({ ...result, plan: { ...result.plan, lockedOrders } });
  const after =
    inPlace ??
    (await optimise({
      label,
      timeZone,
      start: pinnedToTrucks(before, changes),
      seconds: FIT_IN_SECONDS,
      accept: unpinned,
    }));
  if (!after) return;
  const moved = ordersMoved(before, after);
  const { shortOrders } = after.evaluation.totals;
  const short = shortOrders > 0 ? ` Short: ${formatCount(shortOrders, "order")}.` : "";
  toast(`The plan is up to date. ${moved === 0 ? "No order" : formatCount(moved, "order")} changed truck.${short}`);
}

/** Plans the day with only what the company's records give it. Trips that have left stay, whatever they used. */
export async function giveBackExtras(timeZone: string) {
  const { shown, live } = getState();
  if (!shown || !live) return;
  const day = withFacts({ problem: withExtras(live, []), plan: shown.plan }).problem;
  await optimise({ label: "Plan without the extras", timeZone, start: shown.plan, day });
}
