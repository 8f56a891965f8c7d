import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bringUpToDate } from "./code.js";
import { root, runStep, toolScript } from "./project.js";
import { builtFrom } from "./stamp.js";

const SOURCES = ["app", "components", "lib", "workers", "next.config.js", "postcss.config.js", "package-lock.json"];

const webBuild = builtFrom(".next/.stamp", SOURCES, () => {
  const env = { NODE_ENV: "production" };
  runStep("Building the console", process.execPath, [toolScript("next", "next"), "build"], { env });
  importPackagesByName();
});

/**
 * Next.js reaches the packages that it does not bundle through links, such as .next/node_modules/pg-587764f78a6c7a9c.
 * An npm package cannot hold links, so the build is made to ask for the packages by their own names.
 */
function importPackagesByName() {
  const links = join(root, ".next", "node_modules");
  if (!existsSync(links)) return;
  const aliases = readdirSync(links).flatMap((name) =>
    name.startsWith("@") ? readdirSync(join(links, name)) : [name],
  );
  const server = join(root, ".next", "server");
  for (const file of readdirSync(server, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".js")) continue;
    const before = readFileSync(join(server, file), "utf8");
    const after = aliases.reduce((code, alias) => code.replaceAll(alias, alias.replace(/-[0-9a-f]+$/, "")), before);
    if (after !== before) writeFileSync(join(server, file), after);
  }
  rmSync(links, { recursive: true });
}

/** Makes the production build of the console, unless it is up to date. */
export function prepareWeb() {
  return bringUpToDate("web", [webBuild]);
}
