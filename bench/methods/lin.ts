import { contextOf, sum } from "../../lib/domain/evaluate/context";
import { MINUTES_IN_DAY } from "../../lib/domain/model/clock";
import type { FuelProblem } from "../../lib/domain/model/fuel";
import { linExample } from "../../lib/engine/methods/examples/lin";
import { fitnessOf, linMeasures, longestLeg, type Measures } from "../../lib/engine/methods/fuzzy-ga/measures";
import { cell, markdownTable } from "../table";
import type { Study } from "./study";

const measures = ([U, S, W, DL, D]: number[]): Measures => ({ U, S, W, DL, D });

/** The paper's Table 7, and the results for it in Table 8. */
const SETTINGS = [
  { weights: [0.8, 0.05, 0.05, 0.05, 0.05], paper: [0.5425, 0.023, 0.0596, 0.0686, 0.3909] },
  { weights: [0.05, 0.8, 0.05, 0.05, 0.05], paper: [0.2625, 0.1208, 0.059, 0.0624, 0.4393] },
  { weights: [0.05, 0.05, 0.8, 0.05, 0.05], paper: [0.2633, 0.0265, 0, 0.0866, 0.4214] },
  { weights: [0.05, 0.05, 0.05, 0.8, 0.05], paper: [0.1833, 0.0313, 0.1229, 0, 0.5094] },
  { weights: [0.05, 0.05, 0.05, 0.05, 0.8], paper: [0.2294, 0.0226, 0.0662, 0.1269, 0.3429] },
  { weights: [0.6, 0.25, 0.05, 0.05, 0.05], paper: [0.4, 0.0469, 0.0939, 0.2208, 0.5333] },
];
/** The paper's effort: five runs of 500 generations. */
const GENERATIONS = 5 * 500;
/** Turns fitness into amounts of the size that prices have. */
const FITNESS_PRICE = 10_000;

/**
 * The engine minimises cost, and Lin's fitness divides by the number of vehicles. With that number given, and
 * customers spread evenly over them, each of the five measures becomes a price.
 */
function priced(problem: FuelProblem, weights: Measures, vehicles: number): FuelProblem {
  const customers = problem.orders.length;
  const kg = sum(problem.orders, ({ litres, product }) => litres * contextOf(problem).kgPerLitre(product));
  const perMinute = FITNESS_PRICE / (MINUTES_IN_DAY * customers);
  const perKm = (FITNESS_PRICE * weights.D) / (longestLeg(problem) * (customers + vehicles));
  const emptiness = (payloadKg = kg) => Math.max(0, 1 - kg / vehicles / payloadKg);
  return {
    ...problem,
    trucks: problem.trucks.map((truck) => ({
      ...truck,
      cost: { perKm, fixed: (FITNESS_PRICE * weights.U * emptiness(truck.payloadKg)) / vehicles },
    })),
    prices: {
      shortLitre: FITNESS_PRICE,
      dissatisfaction: (FITNESS_PRICE * weights.S) / (customers * vehicles),
      waitMinute: perMinute * weights.W,
      lateMinute: perMinute * weights.DL,
    },
  };
}

export async function weightSettings(study: Study): Promise<string> {
  const problem = linExample();
  const rows = [];
  for (const [index, setting] of SETTINGS.entries()) {
    const weights = measures(setting.weights);
    const fitness = (found: Measures) => fitnessOf(found, weights);
    const ours = linMeasures(
      problem,
      await study.run(problem, "fuzzy-ga", { iterations: GENERATIONS, settings: { ...weights } }),
    );
    const byFleetSize = [];
    for (let trucks = 1; trucks <= problem.trucks.length; trucks++) {
      const plan = await study.run(priced(problem, weights, trucks), "auto", { seconds: 0.3, atMost: { trucks } });
      if (plan.summary.shortLitres === 0) byFleetSize.push(linMeasures(problem, plan));
    }
    const [engine] = byFleetSize.sort((a, b) => fitness(b) - fitness(a));
    study.compare(`fuzzy-ga's fitness under setting ${index + 1}`, -fitness(ours), -fitness(engine));
    const results = { paper: measures(setting.paper), "`fuzzy-ga`": ours, engine };
    for (const [name, found] of Object.entries(results)) {
      const label = name === "paper" ? `${index + 1}: ${setting.weights.join(", ")}` : "";
      rows.push([label, name, ...[...Object.values(found), fitness(found)].map((value) => cell(value, 4))]);
    }
  }
  return markdownTable(["weights of U, S, W, DL, D", "plan", "U", "S", "W", "DL", "D", "fitness"], rows);
}
