import { judged } from "@/lib/domain/edit/draft";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import type { FuelPlan } from "@/lib/domain/model/fuel-plan";
import { completed, type Selection } from "./selection";
import { session, setBooked, usePlanStore, viewOf } from "./store";

const { getState, setState } = usePlanStore;
export const { adopt } = session;

export function select(chosen: Selection) {
  const view = viewOf(getState());
  setState({ selection: view ? completed(chosen, view.evaluation) : chosen });
}

export function commit(label: string, plan: FuelPlan, problem = viewOf(getState())?.problem) {
  if (problem) adopt(label, judged(problem, plan, getState().shown));
}

export function setLive(live: FuelProblem | undefined) {
  setBooked(live);
  // Until the plan is in, the selection from the address cannot be told from a wrong one.
  if (getState().isLoaded) select(getState().selection);
}

/** The revision of the plan on the screen, once it is saved. Fails if it could not be. */
export async function savedRevision(): Promise<string> {
  const revision = await session.settled();
  if (revision === null) throw new Error("This day has no plan yet.");
  return revision;
}

/** For after the server has changed the working plan at this user's request. */
export const reloadPlan = (label = "Restore") => session.load(label);
