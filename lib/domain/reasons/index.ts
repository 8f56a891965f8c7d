import type { OrderReport } from "../evaluate/report";
import { type Cause, familyOf, sayCause } from "../findings/causes";
import type { FuelProblem } from "../model/fuel";
import type { FuelPlan, Shortfall, ShortfallCause } from "../model/fuel-plan";
import { capacityRemedies } from "./capacity";
import { causeOf } from "./cause";
import { PlanFacts } from "./plan-facts";
import { Prover } from "./prover";
import { type Remedy, RemedySearch } from "./remedy";

export type { Remedy } from "./remedy";
export { type Warning, warningsOf } from "./warnings";

export interface Explanation extends Omit<Shortfall, "remedy"> {
  finding: Cause;
  remedy?: Remedy;
  /** It has a remedy, or all were tried. If not, `explainOrder` may still find one. */
  searched: boolean;
}

/** For a whole plan, in stops built: enough for each order of a small day, and for the costliest of a large one. */
const EFFORT = 8000;
/** Of the effort that is left, what one order among many may use. */
const LEAST_SHARE = 0.15;
const LACK_OF_ROOM: ShortfallCause[] = ["fleet-full", "one-visit", "weight"];

/** No change that a dispatcher could ask for makes a road or a fleet. */
const isHopeless = (cause: ShortfallCause) => cause === "no-road" || cause === "no-trucks";

function explain(facts: PlanFacts, reports: OrderReport[], effort: number): Explanation[] {
  // A remedy is proved by a plan with no broken rule, so a plan that already breaks one can have none.
  const prover = new Prover(facts, facts.evaluation.broken.length > 0 ? 0 : effort);
  const causes = new Map(reports.map((report) => [report, causeOf(facts, report)]));
  const partial = [...causes].filter(
    ([{ visits }, cause]) => visits.length > 0 && LACK_OF_ROOM.includes(familyOf(cause)),
  );
  const byCapacity = capacityRemedies(
    facts,
    prover,
    partial.map(([report]) => report),
  );

  const findRemedy = (report: OrderReport, plain: Cause): { finding: Cause; remedy?: Remedy } => {
    const capacity = byCapacity.get(report.order.id);
    if (prover.effort <= 0) return { finding: plain, remedy: capacity };
    const search = new RemedySearch(facts, prover, report);
    const tried = search.asItIs();
    if (tried?.remedy) return { finding: tried.cause, remedy: tried.remedy };
    const finding = familyOf(plain) === "unplanned" ? (tried?.cause ?? plain) : plain;
    const remedy = capacity ?? search.byLever(familyOf(finding), Math.max(LEAST_SHARE, 1 / reports.length));
    return { finding: !remedy && search.futile ? { ...finding, futile: search.futile } : finding, remedy };
  };

  return [...causes].map(([report, plain]) => {
    const { finding, remedy } = findRemedy(report, plain);
    const cause = familyOf(finding);
    return {
      order: report.order.id,
      shortLitres: report.short,
      cause,
      finding,
      reason: sayCause(finding),
      remedy,
      searched: remedy !== undefined || (reports.length === 1 && effort >= EFFORT) || isHopeless(cause),
    };
  });
}

/** What a carrier left short has its reason in the day's record, and no truck of ours may make it up. */
const isOursToBring = ({ short, status }: OrderReport) => short > 0 && status !== "outsourced";

/** Why each short order is short, the costliest first. Each has a reason; remedies are found while the effort lasts. */
export function explainShortfall(problem: FuelProblem, plan: FuelPlan, effort = EFFORT): Explanation[] {
  const facts = new PlanFacts(problem, plan);
  const short = facts.evaluation.orders.filter(isOursToBring);
  return explain(
    facts,
    short.toSorted((a, b) => b.cost - a.cost),
    effort,
  );
}

/** The same for one order, with all the effort spent on it. Undefined if it is not short. */
export function explainOrder(problem: FuelProblem, plan: FuelPlan, order: string): Explanation | undefined {
  const facts = new PlanFacts(problem, plan);
  const short = facts.evaluation.orders.filter((report) => isOursToBring(report) && report.order.id === order);
  return explain(facts, short, EFFORT + problem.orders.length)[0];
}

/** The plan as it is written to a file: with `shortfall` if any order is short. */
export function withReasons(problem: FuelProblem, plan: FuelPlan, remedies = true): FuelPlan {
  const { shortfall: _stale, ...bare } = plan;
  const shortfall = explainShortfall(problem, plan, remedies ? EFFORT : 0).map(
    ({ order, shortLitres, cause, reason, remedy }) => ({
      order,
      shortLitres,
      cause,
      reason,
      ...(remedy && { remedy: remedy.text }),
    }),
  );
  return shortfall.length > 0 ? { ...bare, shortfall } : bare;
}
