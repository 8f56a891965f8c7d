import type { Command } from "commander";
import { wholeNumberFrom } from "../../lib/cli/numbers";
import { evaluateFuel } from "../../lib/domain/evaluate/fuel";
import { evaluateWeek } from "../../lib/domain/evaluate/week/evaluate-week";
import type { FuelProblem } from "../../lib/domain/model/fuel";
import type { FuelPlan } from "../../lib/domain/model/fuel-plan";
import type { WeekProblem } from "../../lib/domain/model/week";
import { createEngine } from "../../lib/engine/fuel/engine";
import type { Search, SearchOptions } from "../../lib/engine/search/search";
import { createWeekSearch } from "../../lib/engine/week/search";
import { randomDistributor, randomProblem } from "../../testing/random-problem";
import { randomBulkWeek, randomWeek } from "../../testing/random-week";
import { cell, machine, markdownTable } from "../table";

const SLICES = 10;
const REPORT_EVERY = 5000;

type Options = { count: number; from: number; iterations: number };
/** Solves the problem of a seed, and returns what is wrong with its plan. */
type Trial = (seed: number, iterations: number) => string | undefined;

/** Each seed takes the first kind whose `every` divides it. */
const KINDS: { name: string; every: number; trial: Trial }[] = [
  { name: "weeks of one product", every: 50, trial: (seed, n) => tryWeek(randomBulkWeek(seed), seed, n) },
  { name: "weeks under every rule", every: 10, trial: (seed, n) => tryWeek(randomWeek(seed), seed, n) },
  { name: "days re-planned under way", every: 17, trial: (seed, n) => tryAgain(randomDistributor(seed), seed, n) },
  {
    name: "days of 60 orders",
    every: 49,
    trial: (seed, n) => tryDay(randomDistributor(seed, { orders: 60 }), { seed }, n),
  },
  {
    name: "days with terminals, drivers and safe loads",
    every: 3,
    trial: (seed, n) => tryDay(randomDistributor(seed), { seed }, n),
  },
  { name: "days under the other rules", every: 1, trial: (seed, n) => tryDay(randomProblem(seed), { seed }, n) },
];

export function register(command: Command): void {
  command
    .description("Solves random days and weeks that mix all the rules, and has the evaluator check every plan.")
    .option("--count <number>", "how many", wholeNumberFrom(1, 1e9), 200_000)
    .option(
      "--from <seed>",
      "the first seed; a seed always gives the same problem and plan",
      wholeNumberFrom(1, 1e9),
      1,
    )
    .option("--iterations <number>", "for each", wholeNumberFrom(SLICES, 1e6), 20)
    .action(soak);
}

function soak({ count, from, iterations }: Options): void {
  const tallies = KINDS.map((kind) => ({ ...kind, solved: 0, faults: 0, ms: 0 }));
  for (let seed = from; seed < from + count; seed++) {
    const tally = tallies.find(({ every }) => seed % every === 0) as (typeof tallies)[number];
    const startedAt = performance.now();
    const fault = faultOf(() => tally.trial(seed, iterations));
    tally.ms += performance.now() - startedAt;
    tally.solved++;
    if (fault) {
      tally.faults++;
      console.log(`Seed ${seed}, among ${tally.name}: ${fault}`);
      process.exitCode = 1;
    }
    if ((seed - from + 1) % REPORT_EVERY === 0) console.error(`${seed - from + 1}/${count}`);
  }
  const rows = tallies.map(({ name, solved, faults, ms }) => [name, cell(solved), cell(faults), cell(ms / 1000)]);
  console.log(`${markdownTable(["problems", "solved", "faults", "seconds"], rows)}\n\n${machine()}`);
}

function faultOf(trial: () => string | undefined): string | undefined {
  try {
    return trial();
  } catch (error) {
    return error instanceof Error ? error.stack : String(error);
  }
}

function searched<Plan>(search: Search<Plan>, iterations: number): Plan {
  for (let slice = 0; slice < SLICES; slice++)
    search.advance(Math.floor(iterations / SLICES), [slice / SLICES, (slice + 1) / SLICES]);
  return search.bestPlan();
}

function tryDay(problem: FuelProblem, options: SearchOptions<FuelPlan>, iterations: number): string | undefined {
  const plan = searched(createEngine(problem, options), iterations);
  const { broken, summary } = evaluateFuel(problem, plan);
  if (broken.length > 0) return JSON.stringify(broken[0]);
  const isTrue = Math.abs(plan.summary.cost - summary.cost) < 0.005 + 1e-9 * summary.cost;
  return isTrue ? undefined : `The engine says ${plan.summary.cost}, and the evaluator ${summary.cost}.`;
}

/** Plans the day again once a third of its trips have left. */
function tryAgain(problem: FuelProblem, seed: number, iterations: number): string | undefined {
  const start = searched(createEngine(problem, { seed }), SLICES);
  const trips = start.routes.flatMap((route) => route.trips).sort((a, b) => a.start - b.start);
  const notBefore = (trips[Math.floor(trips.length / 3)]?.start ?? 0) + 1;
  for (const trip of trips) if (trip.start < notBefore) trip.left = true;
  return tryDay(problem, { seed, start, notBefore }, iterations);
}

function tryWeek(week: WeekProblem, seed: number, iterations: number): string | undefined {
  const { broken } = evaluateWeek(week, searched(createWeekSearch(week, { seed }), iterations));
  return broken.length > 0 ? JSON.stringify(broken[0]) : undefined;
}
