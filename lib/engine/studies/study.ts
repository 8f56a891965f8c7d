import type { FuelProblem, Truck } from "../../domain/model/fuel";
import type { FuelPlan } from "../../domain/model/fuel-plan";
import type { Budget } from "../search/run";
import type { SolveOptions } from "../solve/options";

// What comparisons, sweeps and right-sizing share. They know nothing of where their searches run.

export type Solve = (problem: FuelProblem, options: SolveOptions<FuelPlan>) => Promise<FuelPlan>;

export interface StudyOptions {
  solve: Solve;
  /** For each search. Every search of a study gets the same. */
  budget: Budget;
  /** How many searches `solve` can run side by side. */
  atOnce?: number;
  /** Cancels the study, which then rejects: a search that was cut short would not be a fair one. */
  signal?: AbortSignal;
  /** The share that is done, from 0 to 1. */
  onProgress?(share: number): void;
}

/** A real day, with the problem that it poses. */
export interface StudyDay {
  day: string;
  problem: FuelProblem;
}

export interface SolvedDay extends StudyDay {
  plan: FuelPlan;
}

/** A dispatcher's goals may reprice a day's trucks. A study is about money, so it puts their own costs back. */
export function withOwnCosts(problem: FuelProblem, fleet: Pick<Truck, "id" | "cost">[]): FuelProblem {
  const costs = new Map(fleet.map(({ id, cost }) => [id, cost]));
  return { ...problem, trucks: problem.trucks.map((truck) => ({ ...truck, cost: costs.get(truck.id) ?? truck.cost })) };
}

export async function search(problem: FuelProblem, study: StudyOptions, request: SolveOptions<FuelPlan> = {}) {
  const { solve, budget, signal } = study;
  signal?.throwIfAborted();
  const plan = await solve(problem, { ...budget, threads: 1, reasons: false, signal, ...request });
  signal?.throwIfAborted();
  return plan;
}

/** Maps in order, with no more than `atOnce` under way. After a failure nothing more is begun. */
export async function inLanes<Item, Result>(
  items: Item[],
  { atOnce = 1 }: Pick<StudyOptions, "atOnce">,
  work: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const waiting = [...items.entries()];
  async function lane() {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      const [index, item] = next;
      results[index] = await work(item, index).catch((error) => {
        waiting.length = 0;
        throw error;
      });
    }
  }
  await Promise.all(Array.from({ length: atOnce }, lane));
  return results;
}

export function sumOf<Item>(items: readonly Item[], figure: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + figure(item), 0);
}
