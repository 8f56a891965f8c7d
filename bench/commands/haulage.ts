import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { numberFrom, wholeNumberFrom } from "../../lib/cli/numbers";
import type { HaulageProblem } from "../../lib/domain/model/haulage";
import { generateStudyCase, STUDY_CASES, type StudyCase } from "../../lib/engine/generate/haulage-study";
import { HybridMoea } from "../../lib/engine/methods/hybrid-moea";
import { dominates, frontOf, type Point } from "../../lib/engine/methods/hybrid-moea/ranking";
import { front } from "../../lib/engine/solve/front";
import type { Method } from "../../lib/engine/solve/options";
import { runHere } from "../../lib/engine/solve/solve";
import { cell, machine, markdownTable, mean } from "../table";

interface Flags {
  cases: StudyCase[];
  seed: number;
  population: number;
  engineSeconds: number;
  methodSeconds: number;
  only?: "measures" | "race";
  write?: string;
}

/** A point of a front, with the tasks that its own trucks do. */
type Outcome = Point & { tasks: number };

/** The three that the paper times, one from each group. */
const DEFAULT_CASES = "test_132_3_4,test_132_tep5,test_132_ltt5";
const VARIANTS = { HMOEA: {}, NH_MOEA: { localSearch: false }, STD_MOEA: { operators: "standard" } };

function casesFrom(text: string): StudyCase[] {
  return text.split(",").flatMap((name) => {
    const cases = STUDY_CASES.filter((study) => [study.name, study.group, "all"].includes(name));
    if (cases.length > 0) return cases;
    throw new InvalidArgumentError(`Give all, NORM, TEPC, LTTC, or names such as ${DEFAULT_CASES}.`);
  });
}

async function frontIn(problem: HaulageProblem, method: Method, seconds: number, flags: Flags): Promise<Outcome[]> {
  const settings = method === "auto" ? undefined : { population: flags.population };
  const points = await front(runHere, problem, "trucks", { method, seconds, seed: flags.seed, settings });
  return points.map(({ cost, value, plan }) => ({
    cost,
    trucks: value,
    tasks: problem.tasks.length - plan.outsourced.length,
  }));
}

/** One run to the paper's own end. Its measures are of the last population. */
function runVariant(problem: HaulageProblem, switches: object, { seed, population }: Flags) {
  const began = performance.now();
  const search = new HybridMoea(problem, { seed, settings: { ...switches, population, runs: 1 } });
  while (!search.finished()) search.advance(population);
  const last = search.population;
  const undominated = last.filter((one) => !last.some((other) => dominates(other, one)));
  return {
    points: frontOf(last).map((each) => ({ ...each, tasks: problem.tasks.length - each.outsourced.length })),
    ratio: undominated.length / last.length,
    seconds: (performance.now() - began) / 1000,
  };
}

function measuresOf({ points, ratio, seconds }: { points: Outcome[]; ratio?: number; seconds: number }): number[] {
  const driving = points.filter(({ trucks }) => trucks > 0);
  return [
    mean(points.map(({ cost }) => cost)),
    mean(points.map(({ trucks }) => trucks)),
    Math.min(...points.map(({ cost }) => cost)),
    points.length,
    100 * (ratio ?? Number.NaN),
    mean(driving.map(({ tasks, trucks }) => tasks / trucks)),
    seconds,
  ];
}

const MEASURES: [title: string, decimals: number, unit?: string][] = [
  ["average cost", 0],
  ["average trucks", 1],
  ["least cost", 0],
  ["plans on the front", 1],
  ["non-dominated", 1, "%"],
  ["tasks a truck", 2],
  ["seconds", 1],
];

/** How the engine's front does against the method's, at each number of trucks on the method's front. */
function raceRow(name: string, ours: Outcome[], theirs: Outcome[]): string[] {
  const costWith = (most: number) => Math.min(...ours.filter(({ trucks }) => trucks <= most).map(({ cost }) => cost));
  const savings = theirs
    .filter(({ trucks }) => trucks > 0)
    .map(({ cost, trucks }) => 100 * (1 - costWith(trucks) / cost));
  const held = savings.filter((saving) => saving > -1e-7).length;
  const spread = [Math.min(...savings), mean(savings), Math.max(...savings)];
  return [name, `${held} of ${savings.length}`, ...spread.map((saving) => cell(saving, 1, "%"))];
}

async function run(flags: Flags): Promise<void> {
  const measured = new Map<string, number[][]>();
  const record = (row: string, measures: number[]) => measured.set(row, [...(measured.get(row) ?? []), measures]);
  const races: string[][] = [];

  for (const study of flags.cases) {
    console.error(study.name);
    const problem = generateStudyCase(study, flags.seed);
    const ours = await frontIn(problem, "auto", flags.engineSeconds, flags);
    if (flags.only !== "race") {
      record(`${study.group}, engine`, measuresOf({ points: ours, seconds: flags.engineSeconds }));
      for (const [name, switches] of Object.entries(VARIANTS))
        record(`${study.group}, ${name}`, measuresOf(runVariant(problem, switches, flags)));
    }
    if (flags.only !== "measures")
      races.push(raceRow(study.name, ours, await frontIn(problem, "hybrid-moea", flags.methodSeconds, flags)));
  }

  if (measured.size > 0) {
    const rows = [...measured].map(([row, cases]) => [
      row,
      ...MEASURES.map(([, decimals, unit], column) => cell(mean(cases.map((each) => each[column])), decimals, unit)),
    ]);
    console.log(`${markdownTable(["group and method", ...MEASURES.map(([title]) => title)], rows)}\n`);
  }
  if (races.length > 0) {
    const title = `engine ${flags.engineSeconds} s, hybrid-moea ${flags.methodSeconds} s`;
    console.log(`${markdownTable([title, "counts as good or better", "least saving", "mean", "most"], races)}\n`);
  }
  console.log(`${flags.cases.length} of the 28 cases, seed ${flags.seed}, one thread. ${machine()}.`);
}

function writeCases({ cases, seed }: Flags, folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const study of cases)
    writeFileSync(join(folder, `${study.name}.json`), JSON.stringify(generateStudyCase(study, seed)));
}

export function register(command: Command): void {
  command
    .description("Repeats the study of Tan, Chew and Lee, and races the engine's front against their method's.")
    .addOption(
      new Option("--cases <list>", "all, a group (NORM, TEPC, LTTC) or names, with commas")
        .argParser(casesFrom)
        .default(casesFrom(DEFAULT_CASES), DEFAULT_CASES),
    )
    .option("--seed <n>", "for the cases and the searches", wholeNumberFrom(0, 2 ** 31), 1)
    .option("--population <n>", "of hybrid-moea and its baselines", wholeNumberFrom(2, 2000), 800)
    .option("--engine-seconds <s>", "for the engine's whole front", numberFrom(0.1, 3600), 10)
    .option("--method-seconds <s>", "for hybrid-moea in the race", numberFrom(0.1, 3600), 60)
    .addOption(new Option("--only <part>", "runs one of the two parts").choices(["measures", "race"]))
    .option("--write <folder>", "writes the cases as problem files, and runs nothing")
    .action((flags: Flags) => (flags.write ? writeCases(flags, flags.write) : run(flags)));
}
