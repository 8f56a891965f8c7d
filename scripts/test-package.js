// Installs the last commit outside the checkout, from `npm pack` and from a git URL, and uses each as a user would.
// `npm run test:package -- pack` or `-- git` tries one way only.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { readJson, root, toolScript } from "../bin/prepare/project.js";
import { withConsole } from "./with-console.js";

const PROBLEM = {
  version: 1,
  kind: "fuel",
  products: [{ id: "diesel" }],
  sites: [
    { id: "terminal", x: 0, y: 0 },
    { id: "station", x: 3, y: 4 },
  ],
  travel: { kind: "straight", speedKmh: 60 },
  trucks: [{ id: "T1", terminal: "terminal", compartments: [{ litres: 5000 }] }],
  orders: [{ id: "o1", station: "station", product: "diesel", litres: 4000 }],
};

/** There and back along the long side of a 3-4-5 triangle. */
const EXPECTED_KM = 10;

const CONSUMER = `
import { evaluate, parseProblem, type Plan, solve } from "ullage";

const problem = parseProblem(${JSON.stringify(PROBLEM)});
const plan: Plan = await solve(problem, { iterations: 50, threads: 2 });
const { broken, summary } = evaluate(problem, plan);
console.log(JSON.stringify({ broken, km: summary.km }));

// @ts-expect-error The types are real ones, which know that this is not a problem.
export const wrong = () => solve("a problem");
`;

const scratch = mkdtempSync(join(tmpdir(), "ullage package "));
const outsideNpm = Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_registry)|INIT_CWD$)/.test(name));

/** @type {(folder: string, program: string, ...args: string[]) => string} */
function run(folder, program, ...args) {
  const env = /** @type {NodeJS.ProcessEnv} */ (Object.fromEntries(outsideNpm));
  return execFileSync(program, args, { cwd: folder, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

/** Each way gives what to hand to `npm install`. The clone is gone by then, so nothing can lean on it. */
const WAYS = {
  pack() {
    const clone = join(scratch, "clone");
    run(scratch, "git", "clone", "--quiet", root, clone);
    run(clone, "npm", "pack", "--loglevel=error", "--pack-destination", scratch);
    rmSync(clone, { recursive: true });
    return join(scratch, `ullage-${readJson("package.json").version}.tgz`);
  },
  git() {
    const repository = mkdtempSync(join(tmpdir(), "ullage-git-"));
    process.on("exit", () => rmSync(repository, { recursive: true }));
    run(scratch, "git", "clone", "--quiet", "--bare", root, repository);
    return `git+${pathToFileURL(repository)}`;
  },
};

/** @param {string} folder */
function trySolving(folder) {
  writeFileSync(join(folder, "problem.json"), JSON.stringify(PROBLEM));
  for (const method of ["auto", "exact"]) {
    const plan = run(folder, "node_modules/.bin/ullage", "solve", "problem.json", "--seconds", "2", "--method", method);
    assert.equal(JSON.parse(plan).summary.km, EXPECTED_KM);
  }
}

/** @param {string} folder */
function tryImporting(folder) {
  writeFileSync(join(folder, "consumer.mts"), CONSUMER);
  const strictly = ["--strict", "--module", "nodenext", "--target", "es2022"];
  run(folder, process.execPath, toolScript("typescript", "tsc"), ...strictly, "consumer.mts");
  assert.deepEqual(JSON.parse(run(folder, process.execPath, "consumer.mjs")), { broken: [], km: EXPECTED_KM });
}

/** @param {string} folder */
async function tryStarting(folder) {
  const home = join(folder, "home");
  const env = { PATH: process.env.PATH, HOME: home, NODE_ENV: /** @type {const} */ ("production"), ULLAGE_LOG: "warn" };
  await withConsole(join(folder, "node_modules/.bin/ullage"), env, async (address) => {
    const get = async (/** @type {string} */ path) => {
      const response = await fetch(address + path);
      assert.equal(response.status, 200, path);
      return response.text();
    };
    const assets = [...(await get("/")).matchAll(/"(\/_next\/static\/[^"\\]+)"/g)].map(([, path]) => path);
    assert.ok(assets.length > 0, "The page has scripts.");
    for (const path of [...assets, "/land/world.json", "/api/health", "/api/openapi.json"]) await get(path);
    assert.ok(JSON.parse(await get("/api/stations")).total > 0, "The demo is loaded.");
  });
  assert.ok(
    readdirSync(home, { recursive: true }).some((path) => path.includes("PG_VERSION")),
    "The data is in the home folder.",
  );
  assert.ok(!existsSync(join(folder, "node_modules/ullage/.data")));
}

try {
  for (const [way, source] of Object.entries(WAYS)) {
    if (process.argv[2] && process.argv[2] !== way) continue;
    const folder = join(scratch, `from ${way}`);
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), '{ "private": true }');
    run(folder, "npm", "install", "--no-audit", "--no-fund", "--loglevel=error", source());
    trySolving(folder);
    tryImporting(folder);
    await tryStarting(folder);
    console.log(`Installed from ${way}: solve, import with types, and start all work.`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
