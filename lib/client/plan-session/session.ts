import { create } from "zustand";
import { formatDay } from "../format";
import { conflictOf } from "../plans";
import type { SessionKind, SessionState, Solution, Step } from "./state";

const MOST_UNDO_STEPS = 100;
/** Writing out a large plan takes a while, so a change is given this long to reach the screen first. */
const PAINT_MS = 100;

const SAVED = { status: "saved" } as const;
const unopened = (day: string) => ({ day, isLoaded: false, saving: SAVED, past: [], future: [] });
const stepOf = <Draft extends Solution>(label: string, { problem, plan }: Draft) => ({ label, problem, plan });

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
  let wantedDay = "";
  let waiting: Draft | undefined;
  let sending: Promise<void> | undefined;
  let running: Promise<unknown> | undefined;
  /** The problem that the server holds at a revision. */
  let stored: { revision: string; problem: Draft["problem"] } | undefined;

  async function sendWaiting(over: string | null) {
    try {
      await new Promise((resolve) => setTimeout(resolve, PAINT_MS));
      for (let baseRevision = over; waiting; baseRevision = revision()) {
        const { problem, plan } = waiting;
        waiting = undefined;
        const isStored = stored?.revision === baseRevision && stored.problem === problem;
        const info = await server.save(get().day, { plan, problem: isStored ? undefined : problem, baseRevision });
        stored = { revision: info.revision, problem };
        set({ info, newer: undefined });
      }
      set({ saving: SAVED });
    } catch (error) {
      waiting = undefined;
      const [conflict, { message }] = [conflictOf(error), error as Error];
      set({
        saving: conflict ? { status: "conflict", message, theirs: conflict.current } : { status: "failed", message },
      });
    } finally {
      sending = undefined;
    }
  }

  /** Saves one request at a time. Of the changes made meanwhile, only the last is sent. */
  function save(over = revision()) {
    waiting = get().shown;
    if (!waiting) return;
    set({ saving: { status: "saving" } });
    sending ??= sendWaiting(over);
  }

  function show(shown: Draft | undefined) {
    set({ shown, ...kind.showing?.({ ...get(), shown }) });
  }

  function remember(label: string, before?: Draft | null) {
    if (before) set({ past: [...get().past, stepOf(label, before)].slice(-MOST_UNDO_STEPS), future: [] });
  }

  /** Makes a draft the working plan: it can be undone, and it is saved. */
  function adopt(label: string, next: Draft, before: Draft | null = get().shown ?? get().blank ?? null) {
    remember(label, before);
    show(next);
    save();
  }

  function travel(from: "past" | "future", to: "past" | "future") {
    const state = get();
    const step: Step<Draft> | undefined = state[from].at(-1);
    if (!step || !state.shown || state.run) return;
    set({ [from]: state[from].slice(0, -1), [to]: [...state[to], stepOf(step.label, state.shown)], ...kind.forgotten });
    show(kind.draftOf(step, state.shown));
    save();
  }

  /**
   * Shows what the server holds now. With a label the step can be undone. Without one the history starts afresh,
   * or an undo would overwrite a colleague's work.
   */
  async function load(label?: string) {
    await sending;
    const { day, shown: before } = get();
    const saved = await server.load(day);
    if (get().day !== day || get().shown !== before || get().run) return;
    const isSame = get().isLoaded && isSaved() && revision() === (saved?.revision ?? null);
    const { problem: _problem, plan: _plan, ...info } = saved ?? {};
    set({ info: saved ? (info as State["info"]) : undefined, newer: undefined });
    if (isSame) return;
    if (label) remember(label, before);
    else set({ past: [], future: [] });
    stored = saved ? { revision: saved.revision, problem: saved.problem } : undefined;
    set({ isLoaded: true, loadError: undefined, saving: SAVED, ...kind.forgotten });
    show(saved ? kind.draftOf(saved) : undefined);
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

  async function checkForNewer() {
    const { day, info } = get();
    const latest = isSaved() ? await server.info(day).catch(() => null) : null;
    if (!latest || get().day !== day || get().info !== info || !isSaved()) return;
    set(latest.revision === info?.revision ? { info: latest } : { newer: latest });
  }

  /** The revision of the plan on the screen, once it is saved; null if the day has none. */
  async function settled(): Promise<string | null> {
    await sending;
    if (get().run) throw new Error("Stop the optimiser first.");
    if (!isSaved()) throw new Error("The plan on the screen is not saved yet.");
    return revision();
  }

  return {
    ...{ useStore, open, load, show, adopt, save, search, checkForNewer, settled },
    undo: () => travel("past", "future"),
    redo: () => travel("future", "past"),
    hasUnsavedWork: () => unsaved.size > 0 || !isSaved() || get().run !== undefined,
  };
}

/** What a part of the screen needs of a session, whatever its kind of plan. */
export type AnySession = Omit<ReturnType<typeof planSession>, "useStore" | "show" | "adopt" | "search"> & {
  useStore<Part>(select: (state: SessionState) => Part): Part;
};
