import { join } from "node:path";
import { withLock } from "../../lib/server/system/lock.js";
import { bundleBench, bundleProduct } from "./bundle.js";
import { dependencies } from "./install.js";
import { root, runStep, toolScript } from "./project.js";
import { writeRouteTypes } from "./route-types.js";
import { builtFrom } from "./stamp.js";

const prismaClient = builtFrom("lib/server/db/generated/.stamp", ["prisma/schema"], () =>
  runStep("Generating the database client", process.execPath, [toolScript("prisma", "prisma"), "generate"], {
    // Generating never runs the schema engine, but downloads it unless this names some file.
    env: { PRISMA_SCHEMA_ENGINE_BINARY: process.env.PRISMA_SCHEMA_ENGINE_BINARY ?? process.execPath },
  }),
);

const routeTypes = builtFrom("lib/client/generated/.stamp", ["app/api"], writeRouteTypes);

const NODE_SOURCES = ["app/api", "lib", "workers", "bin", "package.json"];
const nodeBundle = builtFrom("dist/.stamp", NODE_SOURCES, bundleProduct);
const benchBundle = builtFrom("dist/bench/.stamp", [...NODE_SOURCES, "bench"], bundleBench);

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
  return bringUpToDate("code", [dependencies, prismaClient, routeTypes, nodeBundle]);
}

export function prepareBench() {
  return bringUpToDate("code", [benchBundle]);
}
