// The project's own tasks, behind `npm run`. Each works on a fresh clone, before anything is installed.
import { prepareCode } from "./prepare/code.js";
import { distUrl, runTool } from "./prepare/project.js";
import { prepareWeb } from "./prepare/web.js";

const [name = "", ...args] = process.argv.slice(2);

/** @type {Record<string, () => unknown>} */
const tasks = {
  generate: () => {},
  build: prepareWeb,
  lint: () => runTool("@biomejs/biome", "biome", ["check", ...args]),
  typecheck: () => runTool("typescript", "tsc", args),
  unit: () => runTool("vitest", "vitest", ["run", ...args]),
  bench: () => runBundled("bench.js"),
};

/** @param {string} file */
async function runBundled(file) {
  process.argv.splice(2, 1);
  await import(distUrl(file));
}

const task = tasks[name];
if (!task) throw new Error(`There is no task "${name}". The tasks are: ${Object.keys(tasks).join(", ")}.`);
await prepareCode();
await task();
