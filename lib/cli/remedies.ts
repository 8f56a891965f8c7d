import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { evaluate } from "../domain/evaluate";
import type { FuelProblem } from "../domain/model/fuel";
import type { FuelPlan } from "../domain/model/fuel-plan";
import { InputError } from "../domain/model/input-error";
import { parsePlan } from "../domain/model/problem";
import { countText, figure, litresText } from "../domain/model/words";
import type { DayRemedy } from "../domain/remedies/remedy";
import { readProblem } from "../files/problem-file";
import { readJsonFile, readTextFile } from "./input-file";
import { MOST_SECONDS, MOST_THREADS, numberFrom, wholeNumberFrom } from "./numbers";
import { refuseUnwritable } from "./output-file";

interface Flags {
  seconds?: number;
  iterations?: number;
  seed?: number;
  threads?: number;
  out?: string;
  json?: boolean;
}

function describe({ text, litres, cost, penalties, ordersReduced }: DayRemedy, index: number): string {
  const figures = [
    `Recovers ${litresText(litres)}`,
    `costs ${figure(Math.abs(cost))} ${cost <= -0.005 ? "less" : "more"}`,
    penalties >= 0.005 && `adds ${figure(penalties)} in penalties`,
    ordersReduced > 0 && `gives less to ${countText(ordersReduced, "order")}`,
  ];
  return `${index + 1}. ${text}\n   ${figures.filter(Boolean).join(", ")}.`;
}

/** Files of an earlier run would pass for remedies of this one, so the folder must be new or empty. */
function refuseFolder(out: string): void {
  if (!existsSync(out)) refuseUnwritable(out);
  else if (!statSync(out).isDirectory() || readdirSync(out).length > 0)
    throw new InputError(`--out ${out}: this must be a new or an empty folder`);
  else refuseUnwritable(join(out, "1.plan.json"));
}

function writeAll(out: string, remedies: DayRemedy[]): void {
  mkdirSync(out, { recursive: true });
  for (const [index, remedy] of remedies.entries())
    for (const part of ["problem", "plan"] as const)
      writeFileSync(join(out, `${index + 1}.${part}.json`), `${JSON.stringify(remedy[part], null, 1)}\n`);
}

async function listRemedies(problemPath: string, planPath: string, { out, json, ...budget }: Flags): Promise<void> {
  // `findRemedies` refuses any other kind.
  const problem = readProblem(readTextFile(problemPath), problemPath) as FuelProblem;
  const plan = parsePlan(readJsonFile(planPath), planPath) as FuelPlan;
  if (out !== undefined) refuseFolder(out);
  const { findRemedies } = await import("../engine/solve/threads");
  const stopper = new AbortController();
  const stop = () => stopper.abort();
  process.once("SIGINT", stop);
  const remedies = await findRemedies(problem, plan, { ...budget, signal: stopper.signal });
  process.off("SIGINT", stop);

  if (out !== undefined) writeAll(out, remedies);
  const { short } = evaluate(problem, plan).totals;
  const listed = remedies.map(({ problem: _problem, plan: _plan, ...figures }) => figures);
  const lines = remedies.length > 0 ? remedies.map(describe) : ["No remedy was found that is worth what it asks."];
  if (json) console.log(JSON.stringify({ shortLitres: short, remedies: listed }, null, 2));
  else console.log(short === 0 ? "Nothing is short." : [`${litresText(short)} short.`, ...lines].join("\n"));
}

export function registerRemedies(program: Command): void {
  program
    .command("remedies")
    .description("list what would leave a day less short, with the litres and the cost of each")
    .argument("<problem>", "a problem file")
    .argument("<plan>", "a plan for it that breaks no rule")
    .option("--seconds <s>", "how long to search in all (default: 10)", numberFrom(0, MOST_SECONDS))
    .option("--iterations <n>", "give each search this many steps instead, repeatably", wholeNumberFrom(0, 1e12))
    .option("--seed <n>", "another seed gives other searches (default: 1)", wholeNumberFrom(-(2 ** 31), 2 ** 32))
    .option("--threads <n>", "searches side by side (default: all cores)", wholeNumberFrom(1, MOST_THREADS))
    .option("--out <folder>", "write each remedy's problem and plan here, as 1.problem.json, 1.plan.json and so on")
    .option("--json", "print the list as JSON")
    .action(listRemedies);
}
