import { existsSync } from "node:fs";
import { join } from "node:path";
import { readJson, root, runStep } from "./project.js";

export const dependencies = {
  isStale() {
    // npm writes this file last, so an interrupted install lacks it.
    if (!existsSync(join(root, "node_modules", ".package-lock.json"))) return true;
    const { packages } = readJson("package-lock.json");
    return Object.keys({ ...packages[""].dependencies, ...packages[""].devDependencies }).some((name) => {
      const manifest = `node_modules/${name}/package.json`;
      if (!existsSync(join(root, manifest))) return true;
      return readJson(manifest).version !== packages[`node_modules/${name}`].version;
    });
  },

  update() {
    // No dependency needs its install script, and Prisma's would download an engine that we never run.
    const args = ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
    // When this is part of `npm install --global <git URL>`, npm hands that flag down to us.
    args.push("--global=false", "--location=project");
    runStep("Installing dependencies", "npm", args, { shell: process.platform === "win32" });
  },
};
