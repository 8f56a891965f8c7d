import { toast } from "@/components/ui";
import { planSession } from "@/lib/client/plan-session/session";
import { planServer } from "@/lib/client/plans";
import { mergedByTruck } from "@/lib/domain/edit/merge";
import type { HaulageProblem } from "@/lib/domain/model/haulage";
import type { HaulagePlan } from "@/lib/domain/model/haulage-plan";
import { type View, viewOf } from "../view";

interface Desk {
  /** The share of the run's time that is spent, from 0 to 1. */
  spent?: number;
  /** The cheapest plan for each number of trucks, and the problem that they solve. */
  front?: { problem: HaulageProblem; plans: HaulagePlan[] };
  /** Set by choosing a smaller fleet, so that later searches keep to it. */
  mostTrucks?: number;
}

export const session = planSession<View, Desk>({
  server: planServer("haulage"),
  draftOf: viewOf,
  merge(base, mine, theirs) {
    const both = mergedByTruck(base, mine, theirs);
    return both && { ...both, plan: { ...both.plan, summary: viewOf(both).evaluation.summary } };
  },
  faultsOf: ({ evaluation }) => evaluation.broken.map(({ message }) => message),
  opening: () => ({}),
  // Giving a job to one more truck by hand overrules the chosen fleet.
  showing: ({ run, shown, mostTrucks = Infinity }) =>
    !run && shown && shown.plan.summary.trucks > mostTrucks ? { mostTrucks: undefined } : {},
  forgotten: { mostTrucks: undefined },
  warn: toast.error,
  tell: (message) => toast(message, { id: "colleague" }),
});

export const useDayState = session.useStore;

/** The one search that leaves the day's plan as it is. */
export const COMPARING = "Compare fleet sizes";
export const useIsChanging = () => useDayState(({ run }) => run !== undefined && run.label !== COMPARING);
