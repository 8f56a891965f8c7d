import type { Command } from "commander";
import { numberFrom, wholeNumberFrom } from "../../lib/cli/numbers";
import type { FuelProblem } from "../../lib/domain/model/fuel";
import { buildOf } from "../../lib/domain/scenarios/catalogue";
import type { Change } from "../../lib/domain/scenarios/scenario";
import { generateFuelDay } from "../../lib/engine/generate/fuel-day";
import { withThreads } from "../../lib/engine/solve/threads";
import { compare, EFFORT_SECONDS, RUNS } from "../../lib/engine/studies/compare";
import { comparisonRows, DEFAULT_FUEL_FACTORS, differenceOf } from "../../lib/engine/studies/comparison-table";
import type { Solve } from "../../lib/engine/studies/study";
import { cell, machine, markdownTable } from "../table";

const WORKERS = 2;

function tenScenarios({ trucks: [first] }: FuelProblem): Record<string, Change> {
  return {
    "One truck fewer": { kind: "remove-trucks", trucks: [first.id] },
    "One truck more": { kind: "add-trucks", count: 1, terminal: first.terminal, truck: buildOf(first) },
    "Capacity at 90%": { kind: "scale-capacity", percent: 90 },
    "Capacity at 110%": { kind: "scale-capacity", percent: 110 },
    "Demand at 90%": { kind: "scale-demand", percent: 90 },
    "Demand at 110%": { kind: "scale-demand", percent: 110 },
    "Meters on all": { kind: "meters", metered: true },
    "Four trips": { kind: "trips", maxTrips: 4 },
    "Windows an hour wider": { kind: "windows", widenMinutes: 30, firmness: "keep" },
    "Shifts from 05:00 to 20:00": { kind: "shift", shift: [300, 1200] },
  };
}

export function register(command: Command): void {
  command
    .description("compares ten scenarios of a generated day with its base, on two threads")
    .option("--orders <count>", "the day's size", wholeNumberFrom(1, 20_000), 300)
    .option("--seconds <each>", "for each search", numberFrom(0.01, 600), EFFORT_SECONDS.normal)
    .action(async ({ orders, seconds }: { orders: number; seconds: number }) => {
      const problem = generateFuelDay({ orders });
      const scenarios = Object.entries(tenScenarios(problem)).map(([name, change]) => ({ name, changes: [change] }));
      const began = performance.now();
      const outcomes = await withThreads({ threads: WORKERS }, (run) => {
        const solve: Solve = async (day, options) => (await run(day, options)).plan;
        return compare([{ day: "generated", problem }], scenarios, { solve, atOnce: WORKERS, budget: { seconds } });
      });
      const took = (performance.now() - began) / 1000;

      const [cost] = comparisonRows(DEFAULT_FUEL_FACTORS);
      const rows = outcomes.map((outcome) => {
        const difference = differenceOf(cost, outcomes[0], outcome);
        const figures = [outcome.measures.cost, outcome.measures.short, difference?.change, difference?.noise];
        return [outcome.name, ...figures.map((figure) => cell(figure))];
      });
      const work = `${RUNS} searches of ${seconds} s each, on ${WORKERS} threads`;
      console.log(`Ten scenarios and the base of ${orders} orders took ${cell(took, 1)} s: ${work}. ${machine()}.\n`);
      console.log(markdownTable(["Scenario", "Cost", "Short, L", "Against the base", "Noise"], rows));
    });
}
