import { toast } from "@/components/ui";
import { formatDay } from "@/lib/client/format";
import { plansApi } from "@/lib/client/plans";
import { EMPTY_PLAN, type Judged, judged } from "@/lib/domain/edit/draft";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import type { FuelPlan } from "@/lib/domain/model/fuel-plan";
import { noteStored, save, savesSettled } from "./saving";
import { completed, type Selection } from "./selection";
import { type PlanState, type Step, unopened, usePlanStore, viewOf } from "./store";

const { getState, setState } = usePlanStore;
const MOST_UNDO_STEPS = 100;

export function select(chosen: Selection) {
  const view = viewOf(getState());
  setState({ selection: view ? completed(chosen, view.evaluation) : chosen });
}

/** Puts a plan on the screen. A dialog or a drag about a stop of the old one has lost its meaning. */
export function show(shown: Judged | undefined) {
  const { selection, dialog, blank } = getState();
  const view = shown ?? blank;
  setState({
    shown,
    selection: view ? completed(selection, view.evaluation) : selection,
    dialog: dialog?.kind === "goals" || dialog?.kind === "effort" ? dialog : undefined,
    dragged: undefined,
  });
}

function remember(label: string, before: Judged | undefined) {
  if (!before) return;
  const step = { label, problem: before.problem, plan: before.plan };
  setState(({ past }) => ({ past: [...past, step].slice(-MOST_UNDO_STEPS), future: [] }));
}

/** Makes a judged plan the working plan: it can be undone, and it is saved. */
export function adopt(label: string, next: Judged, before = viewOf(getState())) {
  remember(label, before);
  show(next);
  save(next);
}

export function commit(label: string, plan: FuelPlan, problem = viewOf(getState())?.problem) {
  if (problem) adopt(label, judged(problem, plan, getState().shown));
}

function travel(from: "past" | "future", to: "past" | "future") {
  const state = getState();
  const step = state[from].at(-1);
  if (!step || !state.shown || state.run) return;
  const back: Step = { label: step.label, problem: state.shown.problem, plan: state.shown.plan };
  const next = judged(step.problem, step.plan, state.shown);
  setState({ [from]: state[from].slice(0, -1), [to]: [...state[to], back], curve: undefined });
  show(next);
  save(next);
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

export function setLive(live: FuelProblem | undefined) {
  setState({ live, blank: live && judged(live, EMPTY_PLAN) });
  // Until the plan is in, the selection from the address cannot be told from a wrong one.
  if (getState().isLoaded) select(getState().selection);
}

/** The revision of the plan on the screen, once it is saved. Fails if it could not be. */
export async function savedRevision(): Promise<string> {
  await savesSettled();
  const { saving, revision, run } = getState();
  if (run) throw new Error("Stop the optimiser first.");
  if (saving.status !== "saved") throw new Error("The plan on the screen is not saved yet.");
  if (revision === null) throw new Error("This day has no plan yet.");
  return revision;
}

/** Shows what the server holds now. With a label, the step can be undone; without one, the history starts afresh. */
async function fetchPlan(label?: string) {
  await savesSettled();
  const { day, shown: before } = getState();
  const saved = await plansApi.load(day, "fuel");
  const state = getState();
  if (state.day !== day || state.shown !== before || state.run) return;
  const { problem, plan, ...info } = saved ?? {};
  const isSame = state.isLoaded && state.saving.status === "saved" && state.revision === (saved?.revision ?? null);
  setState({ info: saved ? (info as PlanState["info"]) : undefined, newer: undefined });
  if (isSame) return;
  if (label) remember(label, before);
  else setState({ past: [], future: [] });
  if (saved) noteStored(saved.revision, saved.problem);
  setState({
    isLoaded: true,
    loadError: undefined,
    revision: saved?.revision ?? null,
    saving: { status: "saved" },
    curve: undefined,
  });
  show(problem && plan && judged(problem, plan));
}

/** For after the server has changed the working plan at this user's request. */
export const reloadPlan = (label = "Restore") => fetchPlan(label);

/** Drops what is on the screen for what is saved. Undo cannot cross this, or it would overwrite a colleague's work. */
export const loadSavedPlan = () => fetchPlan();

export function saveAgain(overRevision = getState().revision) {
  const { shown } = getState();
  setState({ revision: overRevision });
  if (shown) save(shown);
}

export async function checkForNewerPlan() {
  const { day, revision, saving } = getState();
  if (saving.status !== "saved") return;
  const latest = await plansApi.info(day, "fuel").catch(() => null);
  const now = getState();
  if (!latest || now.day !== day || now.revision !== revision || now.saving.status !== "saved") return;
  setState(latest.revision === revision ? { info: latest } : { newer: latest });
}

/** Days that were left while their plan could not be saved, kept until the user comes back to them. */
const unsaved = new Map<string, PlanState>();
let wantedDay = "";

function runEnded(): Promise<void> {
  return new Promise((resolve) => {
    if (!getState().run) return resolve();
    const unsubscribe = usePlanStore.subscribe(({ run }) => {
      if (run) return;
      unsubscribe();
      resolve();
    });
  });
}

/** Leaving a day stops its run, keeps the best, and waits for the save. */
export async function openDay(day: string, selection: Selection) {
  wantedDay = day;
  if (getState().day !== day) {
    getState().run?.stop();
    await runEnded();
    await savesSettled();
    if (wantedDay !== day) return;
    const left = getState();
    if (left.saving.status !== "saved") {
      unsaved.set(left.day, left);
      toast.error(`The plan for ${formatDay(left.day)} is not saved. Go back to that day to save it.`);
    }
    setState(unsaved.get(day) ?? { ...unopened(day), selection, panel: left.panel, effort: left.effort }, true);
    unsaved.delete(day);
  } else if (Object.values(selection).some((part) => part !== undefined)) select(selection);
  await savesSettled();
  if (getState().saving.status !== "saved" || getState().run) return;
  await fetchPlan().catch((loadError) => getState().day === day && setState({ loadError }));
}

export const hasUnsavedWork = () =>
  unsaved.size > 0 || getState().saving.status !== "saved" || getState().run !== undefined;
