import { create } from "zustand";
import { useMay } from "@/lib/client/session";
import type { Judged, StopAt } from "@/lib/domain/edit/draft";
import type { Source } from "@/lib/domain/edit/move";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import type { FuelPlan } from "@/lib/domain/model/fuel-plan";
import type { PlanInfo } from "@/lib/domain/model/saved-plan";
import type { Selection } from "./selection";

/** A point to go back or forward to, named after the change that lies between. */
export interface Step {
  label: string;
  problem: FuelProblem;
  plan: FuelPlan;
}

export interface Run {
  label: string;
  stop(): void;
}

export interface CostCurve {
  /** The share of the run's time that is spent, from 0 to 1. */
  spent: number;
  iterations: number;
  seconds: number;
  points: { spent: number; cost: number }[];
}

export type Saving =
  | { status: "saved" | "saving" }
  | { status: "failed"; message: string }
  | { status: "conflict"; theirs: PlanInfo | null };

type PlanDialog =
  | { kind: "suggest" | "move"; source: Source }
  | { kind: "litres"; at: StopAt }
  | { kind: "goals" | "effort" | "measures" };

export type Panel = "loads" | "shortfall" | "windows";

export interface DayState {
  day: string;
  /** Whether the saved plan has been fetched. */
  isLoaded: boolean;
  loadError?: unknown;
  /** The day's orders and trucks as they are now. The plan keeps those that it was made for. */
  live?: FuelProblem;
  /** The live problem with nothing planned, to show while there is no plan. */
  blank?: Judged;
  /** The working plan or, during a run, the best so far. */
  shown?: Judged;
  revision: string | null;
  info?: PlanInfo;
  /** A plan that someone else has saved since this one was loaded. */
  newer?: PlanInfo;
  saving: Saving;
  past: Step[];
  future: Step[];
  selection: Selection;
  /** Where the timeline's cursor stands. */
  time?: number;
  run?: Run;
  curve?: CostCurve;
  dialog?: PlanDialog;
  dragged?: Source;
}

export interface PlanState extends DayState {
  panel: Panel;
  /** A count of iterations makes a run repeatable. */
  effort: { seconds: number } | { iterations: number; seed: number };
}

export const unopened = (day: string): DayState => ({
  day,
  isLoaded: false,
  revision: null,
  saving: { status: "saved" },
  past: [],
  future: [],
  selection: {},
});

export const usePlanStore = create<PlanState>(() => ({ ...unopened(""), panel: "loads", effort: { seconds: 10 } }));

/** What is on the screen: the plan, or the day with nothing planned yet. */
export const viewOf = (state: PlanState) => state.shown ?? state.blank;

export function useEditable(): boolean {
  const isRunning = usePlanStore((state) => state.run !== undefined);
  return useMay("plans") && !isRunning;
}

export const openDialog = (dialog: PlanDialog) => usePlanStore.setState({ dialog });
export const closeDialog = () => usePlanStore.setState({ dialog: undefined });
