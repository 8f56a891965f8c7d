import type { AnyPlan } from "../model/problem";
import { figure } from "../model/words";

/** A summary may be rounded to two decimals, and sums of large costs differ in their last digits. */
const agrees = (stated: number, real: number) => Math.abs(stated - real) <= 0.01 + 1e-6 * Math.abs(real);

/** A sentence for each figure of a plan's summary that is not true. */
export function misstatedFigures(stated: AnyPlan["summary"], real: AnyPlan["summary"]): string[] {
  const statedByName: Record<string, number> = stated;
  return Object.entries(real)
    .filter(([name, value]) => !agrees(statedByName[name], value))
    .map(
      ([name, value]) => `The summary says that ${name} is ${figure(statedByName[name])}, but it is ${figure(value)}.`,
    );
}
