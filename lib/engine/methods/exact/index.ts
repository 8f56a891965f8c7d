// Kaabachi's model as a mixed-integer program, solved by HiGHS from the engine's plan.
import { z } from "zod";
import { evaluateFuel } from "../../../domain/evaluate/fuel";
import type { FuelProblem } from "../../../domain/model/fuel";
import type { FuelPlan } from "../../../domain/model/fuel-plan";
import { createEngine } from "../../fuel/engine";
import { runSearch } from "../../search/run";
import type { Search } from "../../search/search";
import { Allowance } from "../../solve/allowance";
import type { SolveOptions } from "../../solve/options";
import { readSettings } from "../common/settings";
import { refuseUnhandled } from "../refusals";
import { highs } from "./highs";
import { Proof } from "./proof";

/** The engine needs little time for a day that is small enough to prove. */
const ENGINE_SHARE = 0.1;
const MOST_ENGINE_SECONDS = 1;

/** With a budget of iterations, the engine gets that many, and HiGHS that many nodes of its tree. */
export async function createExact(
  problem: FuelProblem,
  options: SolveOptions<FuelPlan> = {},
): Promise<Search<FuelPlan>> {
  refuseUnhandled("exact", problem, options);
  readSettings("exact", z.object({}), options.settings);
  const { seed, start, iterations, signal } = options;
  const allowance = new Allowance(options, options.startedAt);
  const seconds =
    iterations === undefined ? Math.min(MOST_ENGINE_SECONDS, ENGINE_SHARE * allowance.secondsLeft) : options.seconds;
  const [found, solver] = await Promise.all([
    runSearch(createEngine(problem, { seed, start }), { seconds, iterations, signal }),
    highs(),
  ]);
  const plan = { ...found, summary: evaluateFuel(problem, found).summary };
  return new Proof(solver, problem, plan, () => ({ seconds: allowance.secondsLeft, nodes: iterations }));
}
