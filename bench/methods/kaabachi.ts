import { existsSync } from "node:fs";
import { join } from "node:path";
import { evaluate } from "../../lib/domain/evaluate";
import { contextOf } from "../../lib/domain/evaluate/context";
import type { FuelProblem } from "../../lib/domain/model/fuel";
import { InputError } from "../../lib/domain/model/input-error";
import { customersOf } from "../../lib/engine/methods/common/customers";
import { kaabachiExample } from "../../lib/engine/methods/examples/drawn";
import { populationFor } from "../../lib/engine/methods/multi-operator-ga";
import { Decoder } from "../../lib/engine/methods/multi-operator-ga/decoder";
import { unhandledBy } from "../../lib/engine/methods/refusals";
import { bruteForce } from "../../testing/brute-force";
import { tinyProblem } from "../../testing/tiny-problem";
import { instancesAt, problemOf } from "../solver/instances";
import { cell, markdownTable, mean } from "../table";
import { percentOver, type Study } from "./study";

/** The MGA's costs in the paper's Table 3, by the number of the CMT instance. Each took about 5 s. */
const TABLE_3 = {
  1: 548.284,
  2: 879.026,
  3: 847.19,
  4: 1079.73,
  5: 1345.2,
  7: 990.923,
  8: 892.292,
  9: 1199.872,
  11: 1043.741,
  12: 819.652,
};
const SECONDS = 5;
/** About what `multi-operator-ga` breeds in those seconds. */
const OFFSPRING = 1_000_000;
/** The paper may give its best run. The largest instance and a clustered one show how much that could explain. */
const REPEATED = ["CMT5", "CMT11"];
const SEEDS = 5;
const TINY_PROBLEMS = 200;

const percent = (gap: number) => cell(gap, 2, "%");

/** As in the paper: each demand is split into two equal products, and each truck into two dedicated compartments. */
function withTwoProducts(problem: FuelProblem): FuelProblem {
  const products = ["a", "b"];
  return {
    ...problem,
    keepTogether: "station",
    products: products.map((id) => ({ id })),
    trucks: problem.trucks.map((truck) => ({
      ...truck,
      compartments: products.map((product) => ({ product, litres: truck.compartments[0].litres / 2 })),
    })),
    orders: problem.orders.flatMap(({ station, litres }) =>
      products.map((product) => ({ id: `${station}${product}`, station, product, litres: litres / 2 })),
    ),
  };
}

/** Breeds a set number of offspring, so that the result is the same on any machine. */
async function bred(study: Study, problem: FuelProblem, settings: { population?: number; start?: string }, seed = 1) {
  const context = contextOf(problem);
  const genes = new Decoder(context, customersOf(context, "station"), problem.trucks).length;
  const pairs = Math.ceil((settings.population ?? populationFor(genes)) / 2);
  const iterations = Math.round(OFFSPRING / (2 * pairs));
  return (await study.run(problem, "multi-operator-ga", { iterations, settings, seed })).summary.cost;
}

export async function table3(study: Study): Promise<string | undefined> {
  const { folder } = study;
  if (!folder) return undefined;
  const rows: { name: string; best: number; gaps: number[] }[] = [];
  const spreads: string[] = [];
  for (const [number, paper] of Object.entries(TABLE_3)) {
    const name = `CMT${number}`;
    const file = [`${name}.vrp`, `vrpnc${number}.vrp`].map((each) => join(folder, each)).find(existsSync);
    if (!file) throw new InputError(`${folder}: there is no ${name}.vrp in this folder`);
    const [instance] = instancesAt(file, { round: "none" });
    const best = instance.best ?? Number.NaN;
    const problem = withTwoProducts(problemOf(instance) as FuelProblem);
    const ours = await bred(study, problem, {});
    const crowded = await bred(study, problem, { population: 200 });
    const fromSavings = await bred(study, problem, { start: "savings" });
    const engine = (await study.run(problem, "auto", { seconds: SECONDS })).summary.cost;
    study.compare(`multi-operator-ga on ${name}`, Math.min(ours, crowded, fromSavings), engine);
    study.compare(`The paper on ${name}`, paper, engine);
    rows.push({ name, best, gaps: [paper, ours, crowded, fromSavings, engine].map((cost) => percentOver(cost, best)) });

    if (!REPEATED.includes(name)) continue;
    const costs = [ours];
    for (let seed = 2; seed <= SEEDS; seed++) costs.push(await bred(study, problem, {}, seed));
    const [least, most] = [Math.min(...costs), Math.max(...costs)].map((cost) => percent(percentOver(cost, best)));
    spreads.push(`from ${least} to ${most} on ${name}`);
  }
  const means = rows[0].gaps.map((_, column) => mean(rows.map(({ gaps }) => gaps[column])));
  const table = markdownTable(
    ["instance", "best known", "paper", "`multi-operator-ga`", "`population=200`", "`start=savings`", "engine"],
    [
      ...rows.map(({ name, best, gaps }) => [name, cell(best, 2), ...gaps.map(percent)]),
      ["mean", "", ...means.map(percent)],
    ],
  );
  return `${table}\n\nOver ${SEEDS} seeds, the gap of \`multi-operator-ga\` runs ${spreads.join(", and ")}.`;
}

export async function proofs(study: Study): Promise<string> {
  const rows = [];
  for (const stations of [5, 10, 15]) {
    for (const seed of [1, 2, 3]) {
      const problem = kaabachiExample(stations, seed);
      const startedAt = performance.now();
      const { summary, proof } = await study.run(problem, "exact", { seconds: 60 });
      const seconds = (performance.now() - startedAt) / 1000;
      const ours = (await study.run(problem, "multi-operator-ga", { seconds: 0.35 })).summary.cost;
      const engine = (await study.run(problem, "auto", { seconds: 0.35 })).summary.cost;
      study.compare(`exact on ${stations} stations, seed ${seed}`, summary.cost, engine);
      const verdict = proof?.optimal ? "optimal" : `gap ${cell(proof?.gapPercent, 2, "%")}`;
      const name = `${stations} stations, ${problem.products.length} products`;
      rows.push([name, cell(summary.cost, 2), verdict, cell(seconds, 1, " s"), cell(ours, 2), cell(engine, 2)]);
    }
  }
  const table = markdownTable(["problem", "`exact`", "proof", "time", "`multi-operator-ga`", "engine"], rows);
  return `${table}\n\n${await againstBruteForce(study)}`;
}

async function againstBruteForce(study: Study): Promise<string> {
  const problems = Array.from({ length: TINY_PROBLEMS }, (_, seed) => tinyProblem(seed))
    .map((problem) => ({ ...problem, trucks: problem.trucks.map(({ maxTrips: _, rest: __, ...truck }) => truck) }))
    .filter((problem) => unhandledBy("exact", problem).length === 0);
  const agreeing = { exact: 0, auto: 0 };
  for (const problem of problems) {
    const optimum = evaluate(problem, bruteForce(problem)).summary.cost;
    for (const method of ["exact", "auto"] as const) {
      const plan = await study.run(problem, method, { iterations: 5000 });
      const isProven = method === "auto" || plan.proof?.optimal;
      if (isProven && Math.abs(plan.summary.cost - optimum) < 0.01) agreeing[method]++;
      if (method === "auto")
        study.compare(`Brute force on ${problem.name}, with one trip and no rests`, optimum + 0.01, plan.summary.cost);
    }
  }
  return (
    `Of ${problems.length} seeded tiny problems, \`exact\` proves brute force's optimum on ${agreeing.exact}, ` +
    `and the engine reaches it on ${agreeing.auto}.`
  );
}
