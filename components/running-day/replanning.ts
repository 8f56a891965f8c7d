import { pullRecord, session, setBooked, usePlanStore, viewOf } from "@/components/plan/store";
import { plansApi } from "@/lib/client/plans";
import { queryClient, readOf } from "@/lib/client/reads";
import { solveInBrowser } from "@/lib/client/solve";
import { type Judged, judged } from "@/lib/domain/edit/draft";
import type { FuelPlan } from "@/lib/domain/model/fuel-plan";
import { changePriceOf, changesFrom } from "@/lib/domain/progress/disruption";
import { searchTerms, withoutTokenStops } from "@/lib/domain/progress/search-terms";
import { replan } from "@/lib/engine/solve/replan";

export type Proposals = NonNullable<Awaited<ReturnType<typeof propose>>>;

/** Plans the rest of the day in both ways, and changes nothing. */
export async function propose(day: string, time: number, signal: AbortSignal, onSpent: (share: number) => void) {
  await session.settled();
  await pullRecord(day);
  await session.follow();
  setBooked(await queryClient().fetchQuery(readOf("GET /api/days/{day}/problem", { day })));
  const state = usePlanStore.getState();
  const { live, record, effort, info } = state;
  const before = viewOf(state);
  if (!live || !before || state.day !== day) return undefined;
  const version = info?.published ? await plansApi.version(day, "fuel", info.published.number) : undefined;
  const told = version ? judged(version.problem, version.plan) : before;

  const terms = searchTerms(live, { ...before.plan, notBefore: time }, record, time);
  let spent = 0;
  async function search(start: FuelPlan, share: number) {
    const budget =
      "seconds" in effort
        ? { seconds: effort.seconds * share }
        : { ...effort, iterations: Math.ceil(effort.iterations * share) };
    const onProgress = (progress: { spent: number }) => onSpent(spent + share * progress.spent);
    const plan = await solveInBrowser(terms.problem, {
      ...budget,
      start,
      notBefore: time,
      reasons: false,
      signal,
      onProgress,
    });
    signal.throwIfAborted();
    spent += share;
    return plan;
  }
  const plans = await replan({ ...terms, start: terms.start ?? before.plan }, told, search);
  const proposal = (plan: FuelPlan) => {
    const after: Judged = judged(live, withoutTokenStops(live, plan, record.smallestDrop));
    return { after, changes: changesFrom(told, after) };
  };
  return {
    few: proposal(plans.few),
    cheapest: proposal(plans.cheapest),
    price: changePriceOf(told),
    version: version?.number,
    revision: info?.revision,
  };
}
