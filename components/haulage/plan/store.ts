import { createContext, useContext } from "react";
import { createStore, type StoreApi, useStore } from "zustand";
import { messageOf } from "@/components/ui";
import { conflictOf, plansApi } from "@/lib/client/plans";
import type { HaulageProblem } from "@/lib/domain/model/haulage";
import type { HaulagePlan } from "@/lib/domain/model/haulage-plan";
import type { PlanInfo, Solved } from "@/lib/domain/model/saved-plan";

export type Draft = Solved<"haulage">;

type Saving =
  | { status: "saved" | "saving" }
  | { status: "failed"; message: string }
  | { status: "conflict"; message: string; theirs: PlanInfo | null };

/** One day's haulage plan while it is worked on. Every change is saved at once. */
export interface DayState {
  day: string;
  isLoaded: boolean;
  loadError?: unknown;
  info?: PlanInfo;
  draft?: Draft;
  past: Draft[];
  future: Draft[];
  saving: Saving;
  /** A search that is under way. `best` is shown in place of the draft. */
  run?: { kind: "plan" | "front"; spent: number; best?: Draft; stop(): void };
  /** The cheapest plan for each number of trucks, and the problem that they solve. */
  front?: { problem: HaulageProblem; plans: HaulagePlan[] };
  /** Set by choosing a smaller fleet, so that later searches keep to it. */
  mostTrucks?: number;
}

export type DayStore = StoreApi<DayState>;

const stores = new Map<string, DayStore>();

/** A day's store outlives its screen, so that a search, undo and the front survive a look at the jobs. */
export function storeOf(day: string): DayStore {
  const store =
    stores.get(day) ??
    createStore<DayState>(() => ({ day, isLoaded: false, past: [], future: [], saving: { status: "saved" } }));
  stores.set(day, store);
  return store;
}

export const DayContext = createContext("");
export const useDayStore = () => storeOf(useContext(DayContext));
export const useDayState = <Part>(select: (state: DayState) => Part) => useStore(useDayStore(), select);

/** Reads the saved plan. Unless `discarding`, work that is not saved yet is left alone. */
export async function load(store: DayStore, discarding = false): Promise<void> {
  const before = store.getState();
  if (!discarding && (before.saving.status !== "saved" || before.run)) return;
  try {
    store.setState({ loadError: undefined });
    const saved = await plansApi.load(before.day, "haulage");
    const now = store.getState();
    if (now.draft !== before.draft) return;
    if (!saved)
      return store.setState({
        isLoaded: true,
        info: undefined,
        draft: undefined,
        past: [],
        future: [],
        saving: { status: "saved" },
      });
    const { problem, plan, ...info } = saved;
    const isNews = discarding || info.revision !== now.info?.revision;
    store.setState({
      isLoaded: true,
      info,
      saving: { status: "saved" },
      ...(isNews && { draft: { problem, plan }, past: [], future: [] }),
    });
  } catch (loadError) {
    store.setState({ loadError });
  }
}

/** Saves the draft, and again if it changed meanwhile. `baseRevision` is given only to replace someone else's plan. */
export async function save(store: DayStore, baseRevision = store.getState().info?.revision ?? null): Promise<void> {
  const { day, draft, saving } = store.getState();
  if (!draft || saving.status === "saving") return;
  store.setState({ saving: { status: "saving" } });
  try {
    const info = await plansApi.save(day, { ...draft, baseRevision });
    store.setState({ info, saving: { status: "saved" } });
    if (store.getState().draft !== draft) await save(store);
  } catch (error) {
    const [conflict, message] = [conflictOf(error), messageOf(error)];
    store.setState({
      saving: conflict ? { status: "conflict", message, theirs: conflict.current } : { status: "failed", message },
    });
  }
}

export function commit(store: DayStore, next: Draft): void {
  store.setState(({ draft, past, mostTrucks }) => ({
    draft: next,
    past: draft ? [...past, draft] : past,
    future: [],
    // Giving a job to one more truck by hand overrules the chosen fleet.
    mostTrucks: next.plan.summary.trucks > (mostTrucks ?? Infinity) ? undefined : mostTrucks,
  }));
  save(store);
}

export function undo(store: DayStore): void {
  const { draft, past, future } = store.getState();
  if (!draft || past.length === 0) return;
  store.setState({ draft: past.at(-1), past: past.slice(0, -1), future: [...future, draft], mostTrucks: undefined });
  save(store);
}

export function redo(store: DayStore): void {
  const { draft, past, future } = store.getState();
  if (!draft || future.length === 0) return;
  store.setState({ draft: future.at(-1), past: [...past, draft], future: future.slice(0, -1), mostTrucks: undefined });
  save(store);
}
