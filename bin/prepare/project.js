import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** An installed package comes ready built, and without its sources. */
export const isCheckout = existsSync(join(root, "lib", "cli", "main.ts"));

process.env.NEXT_TELEMETRY_DISABLED ??= "1";
process.env.CHECKPOINT_DISABLE ??= "1";

/** @param {string} file */
export function distUrl(file) {
  return pathToFileURL(join(root, "dist", file)).href;
}

/** @param {string} path From the project's root. */
export function readJson(path) {
  return JSON.parse(readFileSync(join(root, path), "utf8"));
}

/**
 * The script behind a dependency's command. Running it with Node needs no shell, whatever the path holds.
 * @param {string} packageName
 * @param {string} command
 */
export function toolScript(packageName, command) {
  const { bin } = readJson(`node_modules/${packageName}/package.json`);
  return join(root, "node_modules", packageName, typeof bin === "string" ? bin : bin[command]);
}

/**
 * Runs a dependency's command on this terminal, and exits as it did if it fails.
 * @param {string} packageName
 * @param {string} command
 * @param {string[]} args
 */
export function runTool(packageName, command, args) {
  const script = toolScript(packageName, command);
  const { status } = spawnSync(process.execPath, [script, ...args], { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Runs one step of preparation. Its output shows only if it fails, and never on standard output, which is for results.
 * @param {string} doing
 * @param {string} program
 * @param {string[]} args
 * @param {{ env?: Record<string, string>, shell?: boolean }} [options]
 */
export function runStep(doing, program, args, { env, shell } = {}) {
  console.error(`${doing}…`);
  const result = spawnSync(program, args, {
    cwd: root,
    env: { ...process.env, ...env },
    shell,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: 64 * 1024 * 1024,
  });
  if (result.status === 0) return;
  console.error(result.error?.message ?? result.stdout + result.stderr);
  console.error(`${doing} failed.`);
  process.exit(1);
}
