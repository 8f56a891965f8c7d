import { cell, markdownTable, mean } from "../table";
import type { Measurement, Result } from "./trial";

type Figure = keyof Omit<Measurement, "fault"> | "gapPercent";

export function groupsOf(results: Result[], keyOf: (result: Result) => string): Result[][] {
  const keys = [...new Set(results.map(keyOf))];
  return keys.map((key) => results.filter((result) => keyOf(result) === key));
}

/** Not a number if any run lacks the figure: a mean over only the runs that went well would flatter. */
export function meanOf(results: Result[], solver: Result["solver"], figure: Figure): number {
  return mean(results.filter((result) => result.solver === solver).map((result) => result[figure] ?? Number.NaN));
}

function worstOf(results: Result[], figure: Figure): number {
  return Math.max(...results.filter(({ solver }) => solver === "ullage").map((result) => result[figure] ?? Number.NaN));
}

const budgetOf = ({ seconds, iterations }: Result) => (iterations === undefined ? `${seconds} s` : cell(iterations));

function rowOf(name: string, results: Result[], withPeer: boolean): string[] {
  const isOne = results.every(({ instance }) => instance === results[0].instance);
  const budgets = new Set(results.map(budgetOf));
  return [
    name,
    budgets.size === 1 ? budgetOf(results[0]) : "",
    isOne ? cell(results[0].instance.best, 2) : "",
    isOne ? cell(meanOf(results, "ullage", "cost"), 2) : "",
    cell(meanOf(results, "ullage", "gapPercent"), 2, "%"),
    ...(withPeer ? [cell(meanOf(results, "peer", "gapPercent"), 2, "%")] : []),
    cell(worstOf(results, "gapPercent"), 2, "%"),
    cell(worstOf(results, "shortLitres")),
    cell(meanOf(results, "ullage", "firstPlanSeconds"), 2, " s"),
    cell(worstOf(results, "wallSeconds"), 2, " s"),
    cell(meanOf(results, "ullage", "iterationsPerSecond")),
    cell(worstOf(results, "peakMegabytes"), 0, " MB"),
  ];
}

/** A row for each instance, and one for each set. `sweep` keeps the budgets of several --seconds apart. */
export function reportOn(results: Result[], sweep: boolean): string {
  const withPeer = results.some(({ solver }) => solver === "peer");
  const header = ["instance", "budget", "best known", "mean cost", "gap", ...(withPeer ? ["peer's gap"] : [])];
  header.push("worst gap", "most short", "first plan", "longest run", "iterations/s", "peak memory");
  const sets = groupsOf(results, (result) => `${result.instance.set} ${sweep ? budgetOf(result) : ""}`);
  const rows = sets.flatMap((set) => {
    const instances = groupsOf(set, ({ instance }) => instance.name);
    const each = instances.map((runs) => rowOf(runs[0].instance.name, runs, withPeer));
    return instances.length > 1 ? [...each, rowOf(`**${set[0].instance.set}**`, set, withPeer)] : each;
  });
  return markdownTable(header, rows);
}
