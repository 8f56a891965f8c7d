import { join } from "node:path";
import { bundle } from "./bundle.js";
import { dependencies } from "./install.js";
import { withLock } from "./lock.js";
import { root, runStep, toolScript } from "./project.js";
import { builtFrom } from "./stamp.js";

const prismaClient = builtFrom("lib/db/generated/.stamp", ["prisma/schema"], () =>
  runStep("Generating the database client", process.execPath, [toolScript("prisma", "prisma"), "generate"], {
    // Generating never runs the schema engine, but downloads it unless this names some file.
    env: { PRISMA_SCHEMA_ENGINE_BINARY: process.env.PRISMA_SCHEMA_ENGINE_BINARY ?? process.execPath },
  }),
);

const nodeBundle = builtFrom("dist/.stamp", ["lib", "workers", "bench", "bin", "package.json"], bundle);

/**
 * Updates whichever steps are stale, in order. Commands that start together take turns, and the work is done once.
 * @param {string} lockName
 * @param {{ isStale(): boolean, update(): unknown }[]} steps
 */
export async function bringUpToDate(lockName, steps) {
  if (!steps.some((step) => step.isStale())) return;
  await withLock(join(root, `.preparing-${lockName}`), async () => {
    for (const step of steps) if (step.isStale()) await step.update();
  });
}

/** Makes everything ready that runs in Node. */
export function prepareCode() {
  return bringUpToDate("code", [dependencies, prismaClient, nodeBundle]);
}
