import { type Breach, type RouteBreach, ruleOf, sayBreach } from "../findings/broken-rules";
import type { BrokenRule, PlanPosition } from "./report";

/** Records a rule that a truck breaks. */
export type Fault = (breach: RouteBreach, place?: PlanPosition) => void;

export function brokenRule(finding: Breach, place: PlanPosition): BrokenRule {
  return { rule: ruleOf(finding), message: sayBreach(finding), ...place, finding };
}
