import { everyPage, queryClient, readOf } from "@/lib/client/reads";
import { browserWorkers, runInBrowser } from "@/lib/client/solve";
import { changesSince } from "@/lib/domain/edit/changes";
import { type Judged, judged } from "@/lib/domain/edit/draft";
import { titleOfExtras } from "@/lib/domain/findings/extras";
import { isSame } from "@/lib/domain/model/collections";
import { isUnderWay } from "@/lib/domain/progress/progress";
import { timeNowOn } from "@/lib/domain/progress/search-terms";
import type { DayRemedy } from "@/lib/domain/remedies/remedy";
import { remediesFor } from "@/lib/engine/solve/remedies";
import { asksWhatHasLeft } from "./optimise";
import { type PlanState, pullRecord, session, setBooked, usePlanStore } from "./store";

/** On a day under way, a remedy's trips start from the time of its search. */
const FRESH_MINUTES = 5;

export interface Offer {
  remedies: DayRemedy[];
  /** The search was stopped, so there may be more. */
  isPartial: boolean;
  /** What they were found for. */
  basis: Pick<PlanState, "day" | "record"> & { shown: Judged; now?: number };
}

/** Fetches all that others may have changed: the plan, the facts, and the day's orders and trucks. */
async function catchUp(day: string) {
  await session.settled();
  await pullRecord(day);
  await session.follow();
  const booked = await queryClient().fetchQuery(readOf("GET /api/days/{day}/problem", { day }));
  if (usePlanStore.getState().day === day) setBooked(booked);
  return usePlanStore.getState();
}

const isOutOfDate = ({ shown, live }: PlanState) =>
  !shown || !live || changesSince(shown.problem, shown.plan, live).length > 0;

/** Whether the day is no longer the one that the remedies were found for, so that their figures would not hold. */
export const isStale = ({ basis }: Offer, state: PlanState) =>
  state.day !== basis.day ||
  state.shown?.plan !== basis.shown.plan ||
  !isSame(state.record, basis.record) ||
  isOutOfDate(state);

/** Searches, and changes nothing. It gives nothing if it has led to the dialog that asks which trips have left. */
export async function findRemedies(timeZone: string, signal: AbortSignal, onSpent: (share: number) => void) {
  const [state, carriers] = await Promise.all([catchUp(usePlanStore.getState().day), everyPage("GET /api/carriers")]);
  const { day, shown, live, record, effort } = state;
  if (!shown || !live || isOutOfDate(state))
    throw new Error("The day has changed since this plan was made. Fit in the changes first.");
  if (asksWhatHasLeft(timeZone)) return undefined;
  const now = isUnderWay(shown.plan, record) ? timeNowOn(day, timeZone) : undefined;
  const request = { ...effort, record, now, carriers, signal, onSpent, threads: browserWorkers() };
  const remedies = await remediesFor(runInBrowser, live, shown.plan, request);
  return { remedies, isPartial: signal.aborted, basis: { day, shown, record, now } } satisfies Offer;
}

/** Makes a remedy's plan the day's, with its extras, as one step to undo. False if its figures no longer hold. */
export async function applyRemedy(offer: Offer, remedy: DayRemedy, timeZone: string): Promise<boolean> {
  const { day, now } = offer.basis;
  const isOld = now !== undefined && (timeNowOn(day, timeZone) ?? now) > now + FRESH_MINUTES;
  if (isOld || isStale(offer, await catchUp(day))) return false;
  session.adopt(titleOfExtras(remedy.extras), judged(remedy.problem, remedy.plan));
  return true;
}
