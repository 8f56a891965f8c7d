import { evaluate } from "../../domain/evaluate";
import type { AnyPlan, AnyProblem } from "../../domain/model/problem";
import { withReasons } from "../../domain/reasons";

const RULES_NAMED = 3;
/** Remedies for a larger day would take about as long as its whole search was meant to. */
const ORDERS_PER_SECOND_FOR_REMEDIES = 500;

/** The plan with the evaluator's own figures. A plan that breaks a rule goes no further than this. */
export function judged<Result extends AnyPlan>(problem: AnyProblem, plan: Result): Result {
  const { broken, summary } = evaluate(problem, plan);
  if (broken.length === 0) return { ...plan, summary };
  const messages = broken.slice(0, RULES_NAMED).map(({ message }) => message);
  throw new Error(`The plan that was found breaks a rule, so it is withheld. ${messages.join(" ")}`);
}

/** The plan with the reasons for what it leaves undone. `seconds` is what its search was given. */
export function explained<Result extends AnyPlan>(problem: AnyProblem, plan: Result, seconds = Infinity): Result {
  if (problem.kind !== "fuel" || plan.kind !== "fuel") return plan;
  // Of a plan that is short of nothing there is nothing to say, and judging a large day once more takes a while.
  if (plan.summary.shortLitres === 0 && !("shortfall" in plan)) return plan;
  return withReasons(
    problem,
    plan,
    problem.orders.length <= Math.max(1, seconds) * ORDERS_PER_SECOND_FOR_REMEDIES,
  ) as Result;
}
