import { evaluate } from "../evaluate";
import type { Plan, Problem } from "../model/problem";
import { withReasons } from "../reasons";

const RULES_NAMED = 3;

/** The plan with the evaluator's own figures. A plan that breaks a rule goes no further than this. */
export function judged<Result extends Plan>(problem: Problem, plan: Result): Result {
  const { broken, summary } = evaluate(problem, plan);
  if (broken.length === 0) return { ...plan, summary };
  const messages = broken.slice(0, RULES_NAMED).map(({ message }) => message);
  throw new Error(`The plan that was found breaks a rule, so it is withheld. ${messages.join(" ")}`);
}

/** The plan with the reasons for what it leaves undone. */
export function explained<Result extends Plan>(problem: Problem, plan: Result): Result {
  return problem.kind === "fuel" && plan.kind === "fuel" ? (withReasons(problem, plan) as Result) : plan;
}
