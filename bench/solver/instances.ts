import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { z } from "zod";
import { readJsonFile, readTextFile } from "../../lib/cli/input-file";
import type { FuelProblem } from "../../lib/domain/model/fuel";
import { InputError } from "../../lib/domain/model/input-error";
import { type Problem, parsePlan } from "../../lib/domain/model/problem";
import { roadsOf } from "../../lib/domain/model/roads";
import { generateDistributorDay } from "../../lib/engine/generate/distributor-day";
import { generateFuelDay } from "../../lib/engine/generate/fuel-day";
import { readProblem } from "../../lib/files/problem-file";
import { VrplibFile } from "../../lib/files/vrplib/file";
import { readVrplib } from "../../lib/files/vrplib/read";
import { readSolution, type Solution } from "../../lib/files/vrplib/solution";
import { ROUNDINGS, type Rounding } from "../../lib/files/vrplib/travel";

export interface Instance {
  name: string;
  /** The name of its folder. Means are given for each set. */
  set: string;
  /** A file, or the number of orders of a generated day. */
  source: string | number;
  /** For a generated day with terminals, drivers and safe loads too: its allocations over what is ordered. */
  supply?: number;
  round?: Rounding;
  /** The best known cost, in the problem's own units. */
  best?: number;
  /** The time that an index.json gives it. */
  seconds?: number;
}

/** How published costs were made, where the files do not tell. */
export interface Convention {
  round?: Rounding;
  /** Published costs are divided by this. */
  unit?: number;
}

const INSTANCE_FILE = /(?<!\.plan|^index)\.(vrp|json)$/;
/** Published costs of unrounded distances were often summed from thousandths. */
const SAME_COST = 5e-4;
const indexSchema = z.record(z.string(), z.object({ best: z.number().optional(), seconds: z.number().optional() }));

export function problemOf({ source, round, supply }: Instance): Problem {
  if (typeof source === "number" && supply !== undefined) return generateDistributorDay({ orders: source, supply });
  return typeof source === "number"
    ? generateFuelDay({ orders: source })
    : (readProblem(readTextFile(source), source, round) as Problem);
}

export const generatedInstance = (orders: number, supply?: number): Instance => ({
  name: `${orders} orders${supply === undefined ? "" : `, supply ${supply}`}`,
  set: supply === undefined ? "generated" : "distributor",
  source: orders,
  supply,
});

/** The instance in a file, or all of those in a folder. */
export function instancesAt(path: string, convention: Convention = {}): Instance[] {
  if (!existsSync(path)) throw new InputError(`${path}: there is no such file or folder`);
  const files = statSync(path).isDirectory()
    ? readdirSync(path)
        .filter((name) => INSTANCE_FILE.test(name))
        .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
        .map((name) => resolve(path, name))
    : [resolve(path)];
  if (files.length === 0) throw new InputError(`${path}: there is no .vrp or .json file in this folder`);
  return files.map((file) => {
    const stem = file.replace(/\.\w+$/, "");
    const published = file.endsWith(".json") ? { best: planCost(stem) } : publishedFor(file, stem, convention);
    return { name: basename(stem), set: basename(dirname(file)), source: file, ...published, ...indexEntry(stem) };
  });
}

function planCost(stem: string): number | undefined {
  const file = `${stem}.plan.json`;
  return existsSync(file) ? parsePlan(readJsonFile(file), file).summary.cost : undefined;
}

/** An index.json in the folder, or the one above, lists instances by their path from there. */
function indexEntry(stem: string): { best?: number; seconds?: number } | undefined {
  for (const folder of [dirname(stem), dirname(dirname(stem))]) {
    const file = join(folder, "index.json");
    const index = existsSync(file) ? indexSchema.safeParse(readJsonFile(file)).data : undefined;
    const entry = index?.[relative(folder, stem).split(sep).join("/")];
    if (entry) return entry;
  }
  return undefined;
}

/** Each set has its own rounding and units, which its files do not state. The best known routes give them away. */
function publishedFor(file: string, stem: string, { round, unit }: Convention): Pick<Instance, "round" | "best"> {
  const text = readTextFile(file);
  const solution = existsSync(`${stem}.sol`) ? readSolution(readTextFile(`${stem}.sol`)) : undefined;
  const cost = solution?.cost;
  if (!solution || cost === undefined) {
    const comment = new VrplibFile(text).text("COMMENT") ?? "";
    const [, stated] = comment.match(/(?:^|(?:optimal|best) value:\s*)(\d+(?:\.\d+)?)\)?$/i) ?? [];
    const best = stated ? Number(stated) / (unit ?? 1) : undefined;
    return { round: round ?? (stated?.includes(".") ? "none" : undefined), best };
  }
  const readings = (round ? [round] : ROUNDINGS).map((rounding) => {
    const routesCost = costOf(readVrplib(text, rounding), solution);
    const best = cost / (unit ?? 10 ** Math.round(Math.log10(cost / routesCost)));
    return { round: rounding, best, error: Math.abs(best / routesCost - 1) };
  });
  const [closest] = readings.sort((a, b) => a.error - b.error);
  if (closest.error < SAME_COST) return { round: closest.round, best: closest.best };
  console.error(`${stem}.sol: its routes do not add up to its cost of ${cost}. Check --round and --unit.`);
  return { round, best: cost / (unit ?? 1) };
}

function costOf(problem: FuelProblem, { routes }: Solution): number {
  const roads = roadsOf(problem);
  return routes.reduce((total, visits, vehicle) => {
    const truck = problem.trucks[vehicle];
    if (visits.length === 0) return total;
    if (!truck || visits.some((place) => place >= problem.sites.length)) return Number.NaN;
    const path = [Number(truck.terminal), ...visits];
    const km = path.reduce((sum, place, step) => sum + roads.km(place, path[(step + 1) % path.length]), 0);
    return total + (truck.cost?.fixed ?? 0) + (truck.cost?.perKm ?? 1) * km;
  }, 0);
}
