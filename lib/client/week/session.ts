import { create } from "zustand";
import { runningCostOf } from "../../domain/evaluate/figures";
import { evaluateWeek, type WeekEvaluation } from "../../domain/evaluate/week/evaluate-week";
import { addDays } from "../../domain/model/calendar";
import type { WeekPlan, WeekProblem } from "../../domain/model/week";
import type { PosedWeek, SavedWeek, WeekDraft, Wish } from "../../domain/week/records";
import {
  emptyWeekPlan,
  type StationWishes,
  shifted,
  visitsKept,
  wishing,
  withoutTanks,
  withWishes,
} from "../../domain/week/wishes";
import type { SolveOptions } from "../../engine/solve/options";
import { ApiError, call } from "../api";
import { refresh } from "../reads";
import { solveInBrowser } from "../solve";
import type { WeekSearch } from "./searches";

/** A plan with what it was asked to do, and the evaluator's verdict. */
export type WeekView = { wishes: Wish[]; problem: WeekProblem; plan: WeekPlan; evaluation: WeekEvaluation };
type Edit = { station: string; changes: StationWishes };
type Step = { label: string; view?: WeekView };

export interface WeekState {
  posed?: PosedWeek;
  view?: WeekView;
  /** False while the view is only the tanks running down. */
  isPlanned: boolean;
  past: Step[];
  future: Step[];
  /** A search that is under way. That of an `edit` is too short to have a `stop`. */
  run?: { label: string; spent: number; stop?(): void; edit?: Edit };
  /** What the last step did: to the running cost, and to the litres that are not sold or not delivered. */
  news?: { label: string; cost?: number; unserved?: number };
  failure?: string;
  saving: "saved" | "saving" | "failed";
}

const MOST_UNDONE = 50;
const ROLL_SECONDS = 2;
const MAKE_ROOM_SECONDS = 1;

export const useWeek = create<WeekState>(() => ({ isPlanned: false, past: [], future: [], saving: "saved" }));
const { getState: get, setState: set } = useWeek;

/** The server's revision as last seen, and all that this tab has seen: a slow read may still bring an old one. */
let revision: string | null = null;
const seen = new Set<string>();
let saves: Promise<unknown> = Promise.resolve();
let searching = new AbortController();
/** Counts the searches begun, so that one which has been overtaken is ignored. */
let turn = 0;

const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

const unservedIn = ({ evaluation: { summary } }: WeekView) => summary.dryLitres + summary.shortLitres;
/** Handing a large week to a worker holds up the page, so what is to be seen at once is painted first. */
const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

function viewOf(problem: WeekProblem, wishes: Wish[], given: WeekPlan): WeekView {
  const evaluation = evaluateWeek(problem, given);
  return { wishes, problem, plan: { ...given, summary: evaluation.summary }, evaluation };
}

function draftOf({ posed, view, isPlanned }: WeekState): WeekDraft | undefined {
  return posed && view && isPlanned
    ? { from: posed.from, basis: posed.basis, wishes: view.wishes, plan: view.plan }
    : undefined;
}

/** Saves the week as it stands, after any save before it. Nothing is lost if a colleague overtakes one that `isRoll`. */
export function save(isRoll = false): Promise<unknown> {
  const draft = draftOf(get());
  if (!draft) return saves;
  set({ saving: "saving", failure: undefined });
  const saving = saves.then(async () => {
    try {
      ({ revision } = await call("PUT /api/week/plan", { body: { ...draft, baseRevision: revision } }));
      seen.add(revision);
      if (saves === saving) set({ saving: "saved" });
    } catch (error) {
      const isOvertaken = error instanceof ApiError && error.status === 409;
      const outcome = isOvertaken ? "Theirs is shown, without your last change." : "The week is not saved.";
      set({ saving: "failed", failure: isOvertaken && isRoll ? undefined : `${messageOf(error)} ${outcome}` });
      if (isOvertaken) void refresh("week");
    }
  });
  saves = saving;
  return saving;
}

function commit(label: string, view: WeekView, before: WeekState): void {
  const was = before.isPlanned ? before.view : undefined;
  set({
    view,
    isPlanned: true,
    past: was ? [...before.past.slice(-MOST_UNDONE), { label, view: was }] : [],
    future: [],
    news: {
      label,
      cost: was && runningCostOf(view.evaluation.costParts) - runningCostOf(was.evaluation.costParts),
      unserved: was && unservedIn(view) - unservedIn(was),
    },
    failure: undefined,
  });
  void save();
}

/** Shows each better plan as it comes. Nothing if it fails, is stopped before its first plan, or is overtaken. */
async function search(
  label: string,
  wishes: Wish[],
  { solve = solveInBrowser, edit, ...options }: SolveOptions<WeekPlan> & { solve?: WeekSearch; edit?: Edit },
) {
  const { posed, view, isPlanned } = get();
  if (!posed) return undefined;
  searching.abort();
  const [own, ownTurn] = [new AbortController(), ++turn];
  searching = own;
  const run = { label, spent: 0, edit, stop: edit ? undefined : () => own.abort() };
  const ifOwn = (state: () => Partial<WeekState>) => ownTurn === turn && set(state);
  set({ run });
  try {
    if (edit) await painted();
    const problem = withWishes(posed.problem, posed.from, wishes);
    const plan = await solve(problem, {
      ...options,
      signal: own.signal,
      onProgress: ({ spent }) => ifOwn(() => ({ run: { ...run, spent } })),
      onPlan: run.stop && ((found) => ifOwn(() => ({ view: viewOf(problem, wishes, found), isPlanned: true }))),
    });
    return ownTurn === turn ? viewOf(problem, wishes, plan) : undefined;
  } catch (error) {
    ifOwn(() => ({ view, isPlanned, failure: own.signal.aborted ? undefined : messageOf(error) }));
    return undefined;
  } finally {
    ifOwn(() => ({ run: undefined }));
  }
}

/** Takes in what the server says. If the tanks, the orders or the date have changed, the last plan is rolled forward. */
export async function open({ saved, ...posed }: PosedWeek & { saved: SavedWeek | null }, maySave: boolean) {
  const theirs = saved && !seen.has(saved.revision) ? saved : undefined;
  if (!theirs && get().posed?.basis === posed.basis) return set({ posed });
  const last = theirs ?? draftOf(get()) ?? saved;
  if (theirs) seen.add(theirs.revision);
  if (theirs) revision = theirs.revision;
  turn++;
  searching.abort();

  const { from, basis, problem } = posed;
  const wishes = last?.wishes.filter(({ day }) => day >= from) ?? [];
  const isCurrent = last?.basis === basis;
  const view = viewOf(withWishes(problem, from, wishes), wishes, isCurrent ? last.plan : emptyWeekPlan(problem.days));
  set({ posed, view, isPlanned: isCurrent, past: [], future: [], run: undefined, news: undefined, saving: "saved" });
  if (!last || isCurrent || problem.tanks.length === 0) return;

  const rolled = await search("Rolling forward", wishes, {
    start: shifted(last, from, problem.days),
    seconds: ROLL_SECONDS,
  });
  if (!rolled) return;
  const { visits, kept, added } = visitsKept(last, { from, plan: rolled.plan });
  const label = `Rolled forward from the last plan: ${kept} of its ${visits} visits keep their day, and it has ${added} more`;
  set({ view: rolled, isPlanned: true, news: { label } });
  if (maySave) void save(true);
}

/** Plans afresh, or with `improve` from the plan as it stands. */
export async function planWeek({ seconds, improve, solve }: { seconds: number; improve: boolean; solve?: WeekSearch }) {
  const before = get();
  if (!before.view) return;
  const start = improve && before.isPlanned ? before.view.plan : undefined;
  const view = await search("Planning the week", before.view.wishes, { seconds, start, solve });
  if (view) commit(start ? "Improved the week" : "Planned the week", view, before);
}

/** Changes a station's wishes. If the plan does not meet them, the station is planned again from the first of those days. */
export async function wish(label: string, station: string, changes: StationWishes) {
  const before = get();
  const { posed, view } = before;
  if (!posed || !view || before.run) return;
  const wishes = changes.reduce(
    (all, [day, pinned]) => wishing(all, station, addDays(posed.from, day), pinned),
    view.wishes,
  );
  const tanks = view.evaluation.tanks.filter(({ tank }) => tank.station === station);
  const isMet = changes.every(([day, pinned]) => {
    const filled = tanks
      .filter(({ deliveries }) => deliveries.some((each) => each.day === day))
      .map(({ tank }) => tank.id);
    if (!pinned) return tanks.every(({ dryLitres }) => dryLitres === 0);
    return pinned.length === 0 ? filled.length === 0 : pinned.every((id) => filled.includes(id));
  });
  if (isMet) return commit(label, viewOf(withWishes(posed.problem, posed.from, wishes), wishes, view.plan), before);
  const ids = tanks.map(({ tank }) => tank.id);
  const start = withoutTanks(view.plan, ids, Math.min(...changes.map(([day]) => day)));
  const edit = { station, changes };
  let edited = await search(label, wishes, { edit, start, iterations: 1, threads: 1 });
  // Where the trucks are too full for it as they stand, other stations must give way.
  if (edited && unservedIn(edited) >= unservedIn(view) + 1)
    edited = await search(label, wishes, { edit, start: edited.plan, seconds: MAKE_ROOM_SECONDS });
  if (edited) commit(label, edited, before);
}

function travel(from: "past" | "future", to: "past" | "future", verb: string): void {
  const state = get();
  const step = state[from].at(-1);
  if (!step || state.run) return;
  const { label, view } = step;
  set({
    view,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { label, view: state.view }],
    news: { label: `${verb}: ${label}` },
  });
  void save();
}

export const undo = () => travel("past", "future", "Undone");
export const redo = () => travel("future", "past", "Redone");

export async function release(day: string): Promise<void> {
  await (get().saving === "failed" ? save() : saves);
  const { posed, saving, failure } = get();
  if (saving === "failed") throw new Error(failure ?? "A colleague has saved the week since. Look at it again.");
  try {
    await call("POST /api/week/release", {
      body: { day, revision: revision ?? "", replaces: posed?.drafts[day] ?? null },
    });
  } finally {
    await refresh("orders", "plan");
  }
}

export async function takeBack(draft: NonNullable<PosedWeek["lastDraft"]>): Promise<void> {
  await call("POST /api/week/take-back", { body: draft }).finally(() => refresh("orders", "plan"));
}
