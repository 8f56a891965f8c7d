import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { root } from "./project.js";

const DAY_MS = 24 * 60 * 60 * 1000;

/** A bundle's files lie side by side, so that `new URL("./solve-thread.js", import.meta.url)` holds in any chunk. */
const SOLVE_THREAD = { in: "workers/solve-thread.ts", out: "solve-thread" };

export function bundleProduct() {
  const library = { in: "lib/index.ts", out: "index" };
  const routeThread = { in: "workers/route-thread.ts", out: "route-thread" };
  const mapProcess = { in: "workers/map-process.ts", out: "map-process" };
  const cli = { in: "lib/cli/main.ts", out: "cli" };
  return bundle("dist", [
    cli,
    library,
    SOLVE_THREAD,
    routeThread,
    mapProcess,
    ...commandEntryPoints(),
    ...routeEntryPoints(),
  ]);
}

export function bundleBench() {
  return bundle("dist/bench", [{ in: "bench/main.ts", out: "bench" }, SOLVE_THREAD]);
}

/** A file of lib/cli that exports `register<Name>` is a command. Each is bundled apart, to be loaded only when run. */
function commandEntryPoints() {
  const sources = readdirSync(join(root, "lib/cli")).filter((file) => /^[\w-]+\.ts$/.test(file));
  return sources
    .filter((file) => /^export (function|const) register[A-Z]/m.test(readFileSync(join(root, "lib/cli", file), "utf8")))
    .map((file) => ({ in: `lib/cli/${file}`, out: `command-${basename(file, ".ts")}` }));
}

/** app/api/orders/[id]/route.ts becomes "route+api+orders+[id]", for lib/server/http/api.ts. */
function routeEntryPoints() {
  const files = readdirSync(join(root, "app/api"), { recursive: true, encoding: "utf8" });
  return files
    .filter((file) => basename(file) === "route.ts")
    .map((file) => `api/${dirname(file).replaceAll(sep, "/")}`)
    .map((path) => ({ in: `app/${path}/route.ts`, out: `route+${path.replaceAll("/", "+")}` }));
}

/**
 * @param {string} folder
 * @param {{ in: string, out: string }[]} entryPoints
 */
async function bundle(folder, entryPoints) {
  const { build } = await import("esbuild");
  const dist = join(root, folder);
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints,
    outdir: dist,
    chunkNames: "chunk-[hash]",
    bundle: true,
    splitting: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node20",
    write: false,
    logLevel: "error",
  }).catch((error) => {
    // esbuild has printed what is wrong. A development server goes on, until it is mended.
    if (process.env.NODE_ENV !== "development") process.exit(1);
    throw error;
  });

  mkdirSync(dist, { recursive: true });
  for (const { path, contents } of outputFiles) {
    writeFileSync(`${path}.new`, contents);
    renameSync(`${path}.new`, path);
  }
  removeLeftovers(dist, new Set(outputFiles.map(({ path }) => basename(path))));
}

/**
 * @param {string} dist
 * @param {Set<string>} current
 */
function removeLeftovers(dist, current) {
  for (const file of readdirSync(dist)) {
    if (!file.endsWith(".js") || current.has(file)) continue;
    // A process that is still running may yet load a chunk of the bundle that it started from.
    const mayBeInUse = file.startsWith("chunk-") && Date.now() - statSync(join(dist, file)).mtimeMs < DAY_MS;
    if (!mayBeInUse) rmSync(join(dist, file));
  }
}
