import { type Breach, type RouteBreach, ruleOf, sayBreach } from "../findings/broken-rules";
import type { Driver, Truck } from "../model/fuel";
import { nameOf, type Style } from "../model/words";
import type { Context } from "./context";
import type { BrokenRule, PlanPosition } from "./report";

/** Records a rule that a truck breaks. */
export type Fault = (breach: RouteBreach, place?: PlanPosition) => void;

export function brokenRule(finding: Breach, place: PlanPosition, style?: Style): BrokenRule {
  return { rule: ruleOf(finding), message: sayBreach(finding, style), ...place, finding };
}

/** Records in `broken` what a route breaks, or one of its trips. */
export function faultOf(
  { style }: Context,
  route: { truck: Truck; driver?: Driver },
  broken: BrokenRule[],
  trip?: number,
): Fault {
  const { truck, driver } = route;
  return (breach, place) => {
    const on = { truck: nameOf(truck), driver: driver && nameOf(driver), trip };
    broken.push(brokenRule({ ...breach, on }, { truck: truck.id, driver: driver?.id, trip, ...place }, style));
  };
}
