import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./project.js";

/**
 * Something that is built from sources. Its stamp file records the sources that it was last built from.
 * @param {string} stampPath
 * @param {string[]} sources Files and folders, from the project's root.
 * @param {() => unknown} build
 */
export function builtFrom(stampPath, sources, build) {
  const stamp = join(root, stampPath);
  return {
    isStale: () => !existsSync(stamp) || readFileSync(stamp, "utf8") !== fingerprint(sources),
    async update() {
      // Taken first, so that an edit during the build makes the result stale.
      const current = fingerprint(sources);
      rmSync(stamp, { force: true });
      await build();
      writeFileSync(stamp, current);
    },
  };
}

/** @param {string[]} sources */
function fingerprint(sources) {
  const hash = createHash("sha256");
  /** @param {string} path */
  const visit = (path) => {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    if (!stats || /\.test\.tsx?$/.test(path)) return;
    if (!stats.isDirectory()) hash.update(`${path} ${stats.size} ${stats.mtimeMs}\n`);
    else for (const name of readdirSync(join(root, path)).sort()) visit(`${path}/${name}`);
  };
  sources.forEach(visit);
  return hash.digest("hex");
}
