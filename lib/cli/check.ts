import { type Command, Option } from "commander";
import { type Evaluation, evaluate } from "../domain/evaluate";
import { misstatedFigures } from "../domain/evaluate/misstated";
import type { WeekEvaluation } from "../domain/evaluate/week/evaluate-week";
import { InputError } from "../domain/model/input-error";
import { type AnyPlan, parseAnyPlan } from "../domain/model/problem";
import { isRecord } from "../domain/model/shape-faults";
import { countText } from "../domain/model/words";
import { readProblem } from "../files/problem-file";
import { ROUNDINGS, type Rounding } from "../files/vrplib/travel";
import { readJsonFile, readTextFile } from "./input-file";

export interface Verdict {
  summary: AnyPlan["summary"];
  costParts: (Evaluation | WeekEvaluation)["costParts"];
  broken: { rule: string; message: string }[];
}

/** Judges a plan file against a problem file. A summary that is not true counts as a broken rule. */
export function checkFiles(problemPath: string, planPath: string, round?: Rounding): Verdict {
  const problem = readProblem(readTextFile(problemPath), problemPath, round);
  const written = readJsonFile(planPath);
  const plan = parseAnyPlan(written, planPath);
  if (plan.kind !== problem.kind)
    throw new InputError(`${planPath}: kind: is "${plan.kind}", but ${problemPath} is a ${problem.kind} problem`);
  const { summary, costParts, broken } = evaluate(problem, plan);
  const misstated = isRecord(written) && written.summary ? misstatedFigures(plan.summary, summary) : [];
  return { summary, costParts, broken: [...broken, ...misstated.map((message) => ({ rule: "summary", message }))] };
}

function textOf({ summary, costParts, broken }: Verdict): string {
  const row = (name: string, value: number) => `${name.padEnd(18)}${Number(value.toFixed(2))}`;
  const { cost, ...figures } = summary;
  return [
    row("cost", cost),
    ...Object.entries(costParts)
      .filter(([, part]) => Math.abs(part) >= 0.005)
      .map(([name, part]) => row(`  ${name}`, part)),
    ...Object.entries(figures).map(([name, value]) => row(name, value)),
    "",
    broken.length === 0 ? "The plan keeps every rule." : `The plan breaks ${countText(broken.length, "rule")}:`,
    ...broken.map(({ rule, message }) => `- ${message} [${rule}]`),
  ].join("\n");
}

export function registerCheck(program: Command) {
  program
    .command("check")
    .description("score a plan and list each rule that it breaks; exits with 1 if there is one")
    .argument("<problem>", "a problem file, JSON or VRPLIB")
    .argument("<plan>", "a plan file")
    .addOption(
      new Option("--round <how>", "how a VRPLIB file's distances are rounded (default: nearest)").choices(ROUNDINGS),
    )
    .option("--json", "print the result as JSON")
    .action((problemPath: string, planPath: string, options: { json?: boolean; round?: Rounding }) => {
      const verdict = checkFiles(problemPath, planPath, options.round);
      console.log(options.json ? JSON.stringify(verdict, null, 2) : textOf(verdict));
      if (verdict.broken.length > 0) process.exitCode = 1;
    });
}
