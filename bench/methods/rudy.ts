import type { FuelSummary } from "../../lib/domain/model/fuel-plan";
import { rudyExample } from "../../lib/engine/methods/examples/drawn";
import { cell, markdownTable, mean } from "../table";
import { percentOver, type Study } from "./study";

/** The paper's Table 1: stations, and the gains in distance and in tours, in percent. */
const TABLE_1 = [
  [25, 18.07, 15.83],
  [50, 18.66, 17.02],
  [75, 18.33, 17.19],
  [100, 18.57, 17.25],
  [150, 18.45, 17.52],
  [200, 18.13, 17.5],
  [275, 18.35, 17.4],
  [350, 18.33, 17.45],
  [424, 18.27, 17.65],
];
const STATIONS_PER_SECOND = 100;
const LEAST_SECONDS = 0.5;
/** The gain of a small problem depends much on its draw, so each size gets problems for this many stations in all. */
const STATIONS_PER_SIZE = 200;

export async function paddedGains(study: Study): Promise<string> {
  const rows: [string, number[]][] = [];
  for (const [stations, ...paper] of TABLE_1) {
    const gains = [];
    for (let seed = 1; seed <= Math.ceil(STATIONS_PER_SIZE / stations); seed++)
      gains.push(await gainsOn(study, stations, seed));
    rows.push([`${stations}`, [...paper, ...columnMeans(gains)]]);
  }
  rows.push(["mean", columnMeans(rows.map(([, gains]) => gains))]);
  return markdownTable(
    ["stations", "paper: km", "tours", "`pareto-annealing`: km", "tours", "engine: km", "tours"],
    rows.map(([name, gains]) => [name, ...gains.map((gain) => cell(gain, 2, "%"))]),
  );
}

const columnMeans = (rows: number[][]) => rows[0].map((_, column) => mean(rows.map((row) => row[column])));

/** The method's gains in distance and in tours, and then the engine's. */
async function gainsOn(study: Study, stations: number, seed: number): Promise<number[]> {
  const problem = rudyExample(stations, seed);
  const seconds = Math.max(LEAST_SECONDS, stations / STATIONS_PER_SECOND);
  const padded = (await study.run(problem, "pareto-annealing", { iterations: 0 })).summary;
  const ours = (await study.run(problem, "pareto-annealing", { seconds })).summary;
  const engine = (await study.run(problem, "auto", { seconds })).summary;
  study.compare(`pareto-annealing on ${stations} stations, seed ${seed}`, ours.cost, engine.cost);
  // A plan that leaves fuel behind has gained nothing.
  const gains = ({ km, trips, shortLitres }: FuelSummary) =>
    [-percentOver(km, padded.km), -percentOver(trips, padded.trips)].map((gain) =>
      shortLitres > 0 ? Number.NaN : gain,
    );
  return [...gains(ours), ...gains(engine)];
}
