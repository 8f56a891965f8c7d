import { messageOf } from "@/components/ui";
import { conflictOf, plansApi } from "@/lib/client/plans";
import type { Judged } from "@/lib/domain/edit/draft";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import { usePlanStore } from "./store";

const { getState, setState } = usePlanStore;

/** Writing out a large plan takes a while, so the change is given this long to reach the screen first. */
const PAINT_MS = 100;

let waiting: Judged | undefined;
let sending: Promise<void> | undefined;
/** The problem that the server holds at a revision. It is large, so it is sent only when it differs. */
let stored: { revision: string; problem: FuelProblem } | undefined;

export function noteStored(revision: string, problem: FuelProblem) {
  stored = { revision, problem };
}

async function sendWaiting() {
  try {
    await new Promise((resolve) => setTimeout(resolve, PAINT_MS));
    while (waiting) {
      const { problem, plan } = waiting;
      const { day, revision } = getState();
      waiting = undefined;
      const isStored = stored?.revision === revision && stored.problem === problem;
      const info = await plansApi.save(day, { plan, problem: isStored ? undefined : problem, baseRevision: revision });
      noteStored(info.revision, problem);
      setState({ revision: info.revision, info, newer: undefined });
    }
    setState({ saving: { status: "saved" } });
  } catch (error) {
    waiting = undefined;
    const conflict = conflictOf(error);
    setState({
      saving: conflict
        ? { status: "conflict", theirs: conflict.current }
        : { status: "failed", message: messageOf(error) },
    });
  } finally {
    sending = undefined;
  }
}

/** Saves one request at a time. Of the changes made meanwhile, only the last is sent. */
export function save(plan: Judged) {
  waiting = plan;
  setState({ saving: { status: "saving" } });
  sending ??= sendWaiting();
}

/** Resolves when no save is on its way, whether or not the last one succeeded. */
export const savesSettled = () => sending ?? Promise.resolve();
