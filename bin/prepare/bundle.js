import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { root } from "./project.js";

const dist = join(root, "dist");
const DAY_MS = 24 * 60 * 60 * 1000;

/** Everything lands side by side in dist/, so `new URL("./solve-thread.js", import.meta.url)` holds in any chunk. */
const ENTRY_POINTS = {
  cli: "lib/cli/main.ts",
  index: "lib/index.ts",
  "solve-thread": "workers/solve-thread.ts",
  bench: "bench/main.ts",
};

/** A file of lib/cli that exports `register<Name>` is a command. Each is bundled apart, to be loaded only when run. */
function commandEntryPoints() {
  const sources = readdirSync(join(root, "lib/cli")).filter((file) => /^[\w-]+\.ts$/.test(file));
  return sources
    .filter((file) => /^export (function|const) register[A-Z]/m.test(readFileSync(join(root, "lib/cli", file), "utf8")))
    .map((file) => ({ in: `lib/cli/${file}`, out: `command-${basename(file, ".ts")}` }));
}

export async function bundle() {
  const { build } = await import("esbuild");
  const entryPoints = Object.entries(ENTRY_POINTS)
    .filter(([, source]) => existsSync(join(root, source)))
    .map(([out, source]) => ({ in: source, out }));
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [...entryPoints, ...commandEntryPoints()],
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
  }).catch(() => process.exit(1)); // esbuild has printed what is wrong.

  mkdirSync(dist, { recursive: true });
  for (const { path, contents } of outputFiles) {
    writeFileSync(`${path}.new`, contents);
    renameSync(`${path}.new`, path);
  }
  removeLeftovers(new Set(outputFiles.map(({ path }) => basename(path))));
}

/** @param {Set<string>} current */
function removeLeftovers(current) {
  for (const file of readdirSync(dist)) {
    if (!file.endsWith(".js") || current.has(file)) continue;
    // A process that is still running may yet load a chunk of the bundle that it started from.
    const mayBeInUse = file.startsWith("chunk-") && Date.now() - statSync(join(dist, file)).mtimeMs < DAY_MS;
    if (!mayBeInUse) rmSync(join(dist, file));
  }
}
