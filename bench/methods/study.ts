import type { FuelProblem } from "../../lib/domain/model/fuel";
import type { FuelPlan } from "../../lib/domain/model/fuel-plan";
import type { Method, SolveOptions } from "../../lib/engine/solve/options";
import { solve } from "../../lib/engine/solve/solve";

export interface Study {
  /** Solves on one core with seed 1. Seconds are scaled by --time. */
  run(problem: FuelProblem, method: Method, options: SolveOptions<FuelPlan>): Promise<FuelPlan>;
  /** Notes it if a method did better than the engine. Lower is better. */
  compare(what: string, method: number, engine: number): void;
  /** The folder of the CMT instances, if one was given. */
  folder?: string;
}

/** Smaller differences than this do not show in the tables. */
const SAME = 5e-5;

export function createStudy(timeScale: number, folder?: string): Study & { defeats: string[] } {
  const defeats: string[] = [];
  return {
    folder,
    defeats,
    run(problem, method, options) {
      if (options.seconds !== undefined) console.error(`${problem.name}: ${method}`);
      const seconds = options.seconds === undefined ? undefined : options.seconds * timeScale;
      return solve(problem, { ...options, method, seconds, reasons: false });
    },
    compare(what, method, engine) {
      if (method < engine - SAME)
        defeats.push(`${what}: ${Math.abs(method).toFixed(4)} against the engine's ${Math.abs(engine).toFixed(4)}`);
    },
  };
}

export const percentOver = (value: number, base: number) => 100 * (value / base - 1);
