import { singaporeExample } from "../../lib/engine/methods/examples/drawn";
import { cell, markdownTable } from "../table";
import type { Study } from "./study";

/** The 2005 paper's Tables 2 to 4. */
const PAPER = [
  { fleet: "loose", km: 214, shortLitres: 0 },
  { fleet: "tight", km: 288.5, shortLitres: 0 },
  { fleet: "under", km: 268.1, shortLitres: 2800 },
] as const;
const SECONDS = 2;

export async function singaporeFleets(study: Study): Promise<string> {
  const rows = [];
  for (const paper of PAPER) {
    const problem = singaporeExample(paper.fleet);
    const ours = (await study.run(problem, "layered-ea", { seconds: SECONDS })).summary;
    const engine = (await study.run(problem, "auto", { seconds: SECONDS })).summary;
    study.compare(`layered-ea on the ${paper.fleet} fleet`, ours.cost, engine.cost);
    const results = [paper, ours, engine].map(
      ({ km, shortLitres }) => `${cell(km, 1)} km, ${cell(shortLitres)} L short`,
    );
    rows.push([paper.fleet, ...results]);
  }
  return markdownTable(["fleet", "paper, on its own stations", "`layered-ea`", "engine"], rows);
}
