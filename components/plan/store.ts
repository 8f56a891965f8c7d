import { toast } from "@/components/ui";
import { call } from "@/lib/client/api";
import { planSession } from "@/lib/client/plan-session/session";
import type { SessionState } from "@/lib/client/plan-session/state";
import { planServer } from "@/lib/client/plans";
import { useMay } from "@/lib/client/session";
import { EMPTY_PLAN, type Judged, judged, type StopAt } from "@/lib/domain/edit/draft";
import { mergedByTruck } from "@/lib/domain/edit/merge";
import type { Source } from "@/lib/domain/edit/move";
import { isSame } from "@/lib/domain/model/collections";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import { type DayRecord, type Fact, NO_RECORD } from "@/lib/domain/progress/fact";
import { ledgerOf } from "@/lib/domain/progress/ledger";
import { withRecord } from "@/lib/domain/progress/with-record";
import { withExtras } from "@/lib/domain/remedies/extras";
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
  | { kind: "terminal" | "driver"; source: Extract<Source, { kind: "trip" }> }
  | { kind: "litres"; at: StopAt }
  | { kind: "goals" | "effort" | "remedies" };

export type Panel = "loads" | "shortfall" | "windows" | "supply";

interface Desk {
  /** The day's orders and trucks as they are now. The plan keeps those that it was made for. */
  live?: FuelProblem;
  /** The same as the server last gave it, before any newer facts. */
  booked?: FuelProblem;
  /** What has happened on this day. Every plan is shown with it laid over. */
  record: DayRecord;
  /** The company's, by which an edit knows the time. */
  timeZone?: string;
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

/** Whether a stop is being dragged, or a dialog about one is open. */
export const isEditing = ({ dragged, dialog }: PlanState) =>
  dragged !== undefined ||
  (dialog !== undefined && ["suggest", "move", "litres", "terminal", "driver"].includes(dialog.kind));

/** What is on the screen: the plan, or the day with nothing planned yet. */
export const viewOf = (state: PlanState) => state.shown ?? state.blank;

const recordNow = (): DayRecord => usePlanStore.getState().record;

/** A plan as it is judged with the day's facts laid over it. */
export function withFacts(solved: Pick<Judged, "problem" | "plan">, earlier?: Judged): Judged {
  const { problem, plan } = withRecord(solved, recordNow());
  return judged(problem, plan, earlier);
}

/** Fetches the facts that are new, and lays them over what is shown. Gives those facts. */
export async function pullRecord(day: string): Promise<Fact[]> {
  const after = recordNow().facts.at(-1)?.seq ?? 0;
  const { facts, ...rest } = await call("GET /api/days/{day}/facts", { day, query: { after } });
  const { day: openDay, record: known, booked, run } = usePlanStore.getState();
  const last = known.facts.at(-1)?.seq ?? 0;
  // An answer that another has overtaken is the older of the two.
  if (openDay !== day || (facts.at(-1)?.seq ?? after) < last) return [];
  const added = facts.filter(({ seq }) => seq > last);
  if (added.length === 0 && isSame({ ...known, facts: [] }, { ...rest, facts: [] })) return [];
  usePlanStore.setState({ record: { ...rest, facts: added.length > 0 ? [...known.facts, ...added] : known.facts } });
  setBooked(booked);
  if (!run) session.show(usePlanStore.getState().shown);
  return added;
}

/** A day's extras go with its plan, and the plan on the screen may be newer than the server's word on the day. */
function dayUnder(booked: FuelProblem | undefined, shown?: Judged) {
  const problem = booked && shown ? withExtras(booked, shown.problem.extras) : booked;
  const blank = problem && withFacts({ problem, plan: EMPTY_PLAN });
  return { live: blank?.problem, blank };
}

export function setBooked(booked: FuelProblem | undefined) {
  usePlanStore.setState({ booked, ...dayUnder(booked, usePlanStore.getState().shown) });
}

const plans = planServer("fuel");

export const session: ReturnType<typeof planSession<Judged, Desk>> = planSession<Judged, Desk>({
  // The record is fetched after the plan, so that it is never the older of the two.
  server: { ...plans, load: (day) => plans.load(day).then((saved) => pullRecord(day).then(() => saved)) },
  draftOf: withFacts,
  withFacts: (draft) => (withRecord(draft, recordNow()) === draft ? draft : withFacts(draft, draft)),
  merge: mergedByTruck,
  faultsOf: ({ evaluation }) => evaluation.broken.map(({ message }) => message),
  isBusy: isEditing,
  opening: (left) => ({
    record: NO_RECORD,
    selection: {},
    panel: left?.panel ?? "loads",
    effort: left?.effort ?? { seconds: 10 },
  }),
  // A dialog or a drag about a stop of the old plan has lost its meaning.
  showing(state) {
    const { selection, dialog, booked, live, shown } = state;
    const view = viewOf(state);
    return {
      ...(!isSame(shown?.problem.extras, live?.extras) && dayUnder(booked, shown)),
      selection: view ? completed(selection, view.evaluation) : selection,
      dialog: isEditing({ ...state, dragged: undefined }) ? undefined : dialog,
      dragged: undefined,
    };
  },
  forgotten: { curve: undefined },
  warn: toast.error,
  tell: (message) => toast(message, { id: "colleague" }),
});

export const usePlanStore = session.useStore;

export const useIsClosed = () => usePlanStore(({ record }) => ledgerOf(record).closing !== undefined);

export function useEditable(): boolean {
  const isRunning = usePlanStore((state) => state.run !== undefined);
  const isClosed = useIsClosed();
  return useMay("plans") && !isRunning && !isClosed;
}

export const openDialog = (dialog: PlanDialog) => usePlanStore.setState({ dialog });
export const closeDialog = () => usePlanStore.setState({ dialog: undefined });
