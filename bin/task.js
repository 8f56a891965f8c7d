// The project's own tasks, behind `npm run`. Each works on a fresh clone, before anything is installed.
import { fileURLToPath } from "node:url";
import { prepareBench, prepareCode } from "./prepare/code.js";
import { distUrl, runTool } from "./prepare/project.js";
import { prepareWeb } from "./prepare/web.js";
import { runAllTests } from "./run-all-tests.js";

const [name = "", ...args] = process.argv.slice(2);

/** @type {Record<string, () => unknown>} */
const tasks = {
  generate: () => {},
  build: prepareWeb,
  lint: () => runTool("@biomejs/biome", "biome", ["check", ...args]),
  typecheck: () => runTool("typescript", "tsc", args),
  unit: () => runTool("vitest", "vitest", ["run", ...args]),
  e2e: async () => {
    if (!process.env.E2E_DEV_PORT) await prepareWeb();
    runTool("@playwright/test", "playwright", ["test", ...args]);
  },
  test: runAllTests,
  package: () => runScript("../scripts/test-package.js"),
  fixture: async () => {
    await prepareWeb();
    await runScript("../scripts/release-fixture.js");
  },
  migration: () => runScript("../scripts/migration.js"),
  bench: async () => {
    await prepareBench();
    await runScript(distUrl("bench/bench.js"));
  },
};

/**
 * Runs a module as if it had been started with the task's arguments.
 * @param {string} specifier
 */
function runScript(specifier) {
  const url = new URL(specifier, import.meta.url);
  process.argv.splice(1, 2, fileURLToPath(url));
  return import(url.href);
}

const task = tasks[name];
if (!task) throw new Error(`There is no task "${name}". The tasks are: ${Object.keys(tasks).join(", ")}.`);
await prepareCode();
await task();
