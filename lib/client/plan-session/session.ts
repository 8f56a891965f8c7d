import { create } from "zustand";
import { editOf, type PlanInfo } from "../../domain/model/saved-plan";
import { ApiError } from "../api";
import { formatDay } from "../format";
import { conflictOf } from "../plans";
import type { SessionKind, SessionState, Solution, Step, Stored } from "./state";

const MOST_UNDO_STEPS = 100;
/** Writing out a large plan takes a while, so a change is given this long to reach the screen first. */
const PAINT_MS = 100;

const SAVED = { status: "saved" } as const;
const unopened = (day: string) => ({ day, isLoaded: false, saving: SAVED, past: [], future: [] });
const storedOf = <Draft extends Solution>({ problem, plan }: Draft): Stored<Draft> => ({ problem, plan });

/**
 * One kind of plan while it is worked on, a day at a time: loading, undo, searches, and saving after every change.
 * It outlives its screen, so that a search and the history survive a look at the orders.
 */
export function planSession<Draft extends Solution, Own extends object>(kind: SessionKind<Draft, Own>) {
  type State = SessionState<Draft> & Own;
  const { server } = kind;
  const useStore = create<State>(() => ({ ...unopened(""), ...kind.opening() }));
  const get = useStore.getState;
  const set = (change: Partial<SessionState<Draft>> | Partial<Own> = {}) => useStore.setState(change as Partial<State>);
  const revision = () => get().info?.revision ?? null;
  const isSaved = () => get().saving.status === "saved";

  /** Days that were left while their plan could not be saved, kept until the user comes back to them. */
  const unsaved = new Map<string, State>();
  /** What was last put aside for each day. */
  const aside = new Map<string, Draft>();
  let wantedDay = "";
  let waiting: Draft | undefined;
  let sending: Promise<void> | undefined;
  let running: Promise<unknown> | undefined;
  /** The plan as the server holds it, by day. */
  const synced = new Map<string, { revision: string; draft: Draft }>();
  /** What was shown before a colleague's plan last came in. */
  let followed: { revision: string; before?: Draft } | undefined;

  function merged(base: Stored<Draft>, mine: Stored<Draft>, theirs: Stored<Draft>): Draft | undefined {
    const sides = [base, mine, theirs].map((side) => kind.draftOf(side, get().shown));
    const both = kind.merge(sides[0], sides[1], sides[2]);
    const draft = both && kind.draftOf(both, get().shown);
    const known = new Set(sides.slice(1).flatMap(kind.faultsOf));
    return draft && kind.faultsOf(draft).every((fault) => known.has(fault)) ? draft : undefined;
  }

  function noteSynced(info: PlanInfo, draft: Draft) {
    for (const day of synced.keys()) if (!unsaved.has(day)) synced.delete(day);
    synced.set(get().day, { revision: info.revision, draft });
    set({ info, clash: undefined });
  }

  /** After a refused save: joins the colleague's changes to the user's own, or else says that they clash. */
  async function joinTheirs(): Promise<boolean> {
    const { day } = get();
    const saved = await server.load(day);
    await running;
    const [base, mine] = [synced.get(day)?.draft ?? get().blank, get().shown];
    const { problem: _problem, plan: _plan, ...info } = saved ?? {};
    const theirs = saved ? kind.draftOf(saved) : undefined;
    const both = base && mine && theirs && merged(base, mine, theirs);
    if (!both || !theirs) {
      set({ clash: { base, theirs }, saving: { status: "conflict", theirs: saved && (info as PlanInfo) } });
      return false;
    }
    noteSynced(info as PlanInfo, theirs);
    show(both);
    waiting = get().shown;
    return true;
  }

  function changeTo(draft: Draft, baseRevision: string | null, overrules: boolean) {
    const held = synced.get(get().day);
    const isHeld = editOf(held?.revision) === editOf(baseRevision) && held?.draft.problem === draft.problem;
    return { baseRevision, overrules, plan: draft.plan, problem: isHeld ? undefined : draft.problem };
  }

  async function sendWaiting(over: string | null, overrules: boolean) {
    const { day } = get();
    let base: [string | null, boolean] = [over, overrules];
    try {
      await new Promise((resolve) => setTimeout(resolve, PAINT_MS));
      for (; waiting; base = [revision(), false]) {
        const draft = waiting;
        waiting = undefined;
        const info = await server
          .save(day, changeTo(draft, ...base))
          .catch((error) => (conflictOf(error) ? undefined : Promise.reject(error)));
        if (info) noteSynced(info, draft);
        else if (!(await joinTheirs())) return putAside(...base);
      }
      server.waiting?.drop(day);
      set({ saving: SAVED });
    } catch (error) {
      set({ saving: { status: "failed", message: (error as Error).message } });
      if (error instanceof ApiError && (error.mayPass || error.status === 401)) putAside(...base);
      else server.waiting?.drop(day);
    } finally {
      waiting = sending = undefined;
    }
  }

  /** Leaves what is shown where a reload cannot lose it, to be sent from there. */
  function putAside(baseRevision: string | null, overrules: boolean) {
    const { day, shown } = get();
    if (!shown) return;
    aside.set(day, shown);
    server.waiting?.keep(day, changeTo(shown, baseRevision, overrules));
  }

  /** Takes up a plan that an earlier page put aside, or one of this page's that met a colleague's on the way. */
  function resume() {
    const { day, isLoaded, run, shown, saving } = get();
    const kept = isLoaded && !run && !sending ? server.waiting?.kept(day) : undefined;
    if (kept?.isRefused && saving.status === "failed") return save();
    const problem = kept?.change.problem ?? shown?.problem;
    if (!kept || !problem || !isSaved()) return;
    // What it was made from is gone, so it cannot be told what the colleague changed.
    if (editOf(kept.change.baseRevision) !== editOf(revision())) synced.delete(day);
    show(kind.draftOf({ problem, plan: kept.change.plan } as Stored<Draft>, shown));
    save(kept.change.baseRevision, kept.change.overrules);
  }

  server.waiting?.watch({
    onChange: resume,
    onSaved(day, info) {
      const draft = aside.get(day);
      unsaved.delete(day);
      if (get().day !== day || !draft) return;
      noteSynced(info, draft);
      if (!sending) set({ saving: SAVED });
    },
  });

  /** Saves one request at a time. Of the changes made meanwhile, only the last is sent. */
  function save(over = revision(), overrules = false) {
    waiting = get().shown;
    if (!waiting) return;
    set({ saving: { status: "saving" } });
    sending ??= sendWaiting(over, overrules);
  }

  function show(draft: Draft | undefined) {
    const shown = draft && (kind.withFacts?.(draft) ?? draft);
    if (shown !== get().shown) set({ shown, ...kind.showing?.({ ...get(), shown }) });
  }

  /** Notes the step from `before` to what is shown. */
  function remember(label: string, before?: Draft | null) {
    const { shown, past } = get();
    if (!before || !shown) return;
    set({ past: [...past, { label, ...storedOf(before), from: storedOf(shown) }].slice(-MOST_UNDO_STEPS), future: [] });
  }

  /** Makes a draft the working plan: it can be undone, and it is saved. */
  function adopt(label: string, next: Draft, before: Draft | null = get().shown ?? get().blank ?? null) {
    show(next);
    remember(label, before);
    save();
  }

  /** Takes back the user's own change, and leaves what colleagues and drivers have done since. */
  function travel(from: "past" | "future", to: "past" | "future") {
    const { shown, run, [from]: steps, [to]: back } = get();
    const step: Step<Draft> | undefined = steps.at(-1);
    if (!step || !shown || run) return;
    const target = step.from.plan === shown.plan ? kind.draftOf(step, shown) : merged(step.from, step, shown);
    if (!target) {
      set({ [from]: [] });
      return kind.warn(`“${step.label}” stays as it is, because the same trucks or orders have been changed since.`);
    }
    show(target);
    const reverse = { label: step.label, ...storedOf(shown), from: storedOf(get().shown ?? target) };
    set({ [from]: steps.slice(0, -1), [to]: [...back, reverse], ...kind.forgotten });
    save();
  }

  /** Shows what the server holds now, in place of anything unsaved. With a label, that step can be undone. */
  async function load(label?: string) {
    await sending;
    const { day, saving } = get();
    const saved = await server.load(day);
    const { shown: before, isLoaded, run } = get();
    if (get().day !== day || get().saving !== saving || run) return;
    const { problem: _problem, plan: _plan, ...rest } = saved ?? {};
    const info = saved ? (rest as PlanInfo) : undefined;
    if (isLoaded && isSaved() && editOf(revision()) === editOf(info?.revision)) {
      if (label && editOf(followed?.revision) === editOf(info?.revision)) remember(label, followed?.before);
      followed = undefined;
      return set({ info });
    }
    if (!isSaved()) {
      set({ past: [], future: [] });
      server.waiting?.drop(day);
    }
    set({ info, isLoaded: true, loadError: undefined, clash: undefined, saving: SAVED, ...kind.forgotten });
    const draft = saved ? kind.draftOf(saved) : undefined;
    if (info && draft) noteSynced(info, draft);
    else synced.delete(day);
    show(draft);
    if (label) remember(label, before);
    followed = info && !label && isLoaded ? { revision: info.revision, before } : undefined;
  }

  /** Leaving a day stops its run, keeps the best, and waits for the save. */
  async function open(day: string, own?: Partial<Own>) {
    wantedDay = day;
    if (get().day !== day) {
      get().run?.stop();
      await running;
      await sending;
      if (wantedDay !== day) return;
      const left = get();
      if (!isSaved()) {
        unsaved.set(left.day, left);
        kind.warn(`The plan for ${formatDay(left.day)} is not saved. Go back to that day to save it.`);
      }
      useStore.setState(unsaved.get(day) ?? { ...unopened(day), ...kind.opening(left), ...own }, true);
      unsaved.delete(day);
    }
    await sending;
    if (isSaved() && !get().run) await load().catch((loadError) => get().day === day && set({ loadError }));
    resume();
  }

  /** Runs one search at a time. It may `show` plans on the way; the one that it gives is one step to undo. */
  function search(label: string, find: (signal: AbortSignal) => Promise<Draft | undefined>) {
    const { shown: before, blank, run } = get();
    if (run) return Promise.resolve(undefined);
    const stopper = new AbortController();
    set({ run: { label, stop: () => stopper.abort() } });
    const ending = find(stopper.signal)
      .catch((error: Error) => {
        set(kind.forgotten);
        if (!stopper.signal.aborted) kind.warn(`The optimiser failed, and the plan is as it was. ${error.message}`);
        return undefined;
      })
      .then((found) => {
        set({ run: undefined });
        if (found) adopt(label, found, before ?? blank ?? null);
        else show(before);
        return found;
      });
    running = ending;
    return ending;
  }

  /** Shows a colleague's newer plan. False if that has to wait, as the user is in the middle of something. */
  async function follow(): Promise<boolean> {
    const isFree = () => get().isLoaded && isSaved() && !get().run && !kind.isBusy?.(get());
    const { day, info } = get();
    const latest = isFree() ? await server.info(day) : undefined;
    if (latest === undefined || get().day !== day || get().info !== info || !isFree()) return false;
    if (editOf(latest?.revision) === editOf(info?.revision)) {
      set({ info: latest ?? undefined });
      return true;
    }
    await load();
    if (get().info === info) return false;
    kind.tell(latest ? `${latest.savedBy} has changed the plan.` : "This day's plan has been removed.");
    return true;
  }

  /** The revision of the plan on the screen, once it is saved; null if the day has none. */
  async function settled(): Promise<string | null> {
    await sending;
    if (get().run) throw new Error("Stop the optimiser first.");
    if (!isSaved()) throw new Error("The plan on the screen is not saved yet.");
    return revision();
  }

  return {
    ...{ useStore, open, load, show, adopt, save, search, follow, settled },
    undo: () => travel("past", "future"),
    redo: () => travel("future", "past"),
    hasUnsavedWork: () => unsaved.size > 0 || !isSaved() || get().run !== undefined,
  };
}

/** What a part of the screen needs of a session, whatever else that session's own screen keeps. */
export type Session<Draft extends Solution> = Omit<ReturnType<typeof planSession<Draft, object>>, "useStore"> & {
  useStore: { <Part>(select: (state: SessionState<Draft>) => Part): Part; getState(): SessionState<Draft> };
};

export type AnySession = Omit<Session<Solution>, "show" | "adopt" | "search">;
