import { toast } from "@/components/ui";
import { planSession } from "@/lib/client/plan-session/session";
import type { SessionState } from "@/lib/client/plan-session/state";
import { planServer } from "@/lib/client/plans";
import { useMay } from "@/lib/client/session";
import { type Judged, judged, type StopAt } from "@/lib/domain/edit/draft";
import type { Source } from "@/lib/domain/edit/move";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import { completed, type Selection } from "./selection";

export interface CostCurve {
  /** The share of the run's time that is spent, from 0 to 1. */
  spent: number;
  iterations: number;
  seconds: number;
  points: { spent: number; cost: number }[];
}

type PlanDialog =
  | { kind: "suggest" | "move"; source: Source }
  | { kind: "litres"; at: StopAt }
  | { kind: "goals" | "effort" | "measures" };

export type Panel = "loads" | "shortfall" | "windows";

interface Desk {
  /** The day's orders and trucks as they are now. The plan keeps those that it was made for. */
  live?: FuelProblem;
  selection: Selection;
  /** Where the timeline's cursor stands. */
  time?: number;
  curve?: CostCurve;
  dialog?: PlanDialog;
  dragged?: Source;
  panel: Panel;
  /** A count of iterations makes a run repeatable. */
  effort: { seconds: number } | { iterations: number; seed: number };
}

export type PlanState = SessionState<Judged> & Desk;

/** What is on the screen: the plan, or the day with nothing planned yet. */
export const viewOf = (state: PlanState) => state.shown ?? state.blank;

export const session = planSession<Judged, Desk>({
  server: planServer("fuel"),
  draftOf: ({ problem, plan }, earlier) => judged(problem, plan, earlier),
  opening: (left) => ({ selection: {}, panel: left?.panel ?? "loads", effort: left?.effort ?? { seconds: 10 } }),
  // A dialog or a drag about a stop of the old plan has lost its meaning.
  showing(state) {
    const { selection, dialog } = state;
    const view = viewOf(state);
    return {
      selection: view ? completed(selection, view.evaluation) : selection,
      dialog: dialog?.kind === "goals" || dialog?.kind === "effort" ? dialog : undefined,
      dragged: undefined,
    };
  },
  forgotten: { curve: undefined },
  warn: toast.error,
});

export const usePlanStore = session.useStore;

export function useEditable(): boolean {
  const isRunning = usePlanStore((state) => state.run !== undefined);
  return useMay("plans") && !isRunning;
}

export const openDialog = (dialog: PlanDialog) => usePlanStore.setState({ dialog });
export const closeDialog = () => usePlanStore.setState({ dialog: undefined });
