// npm's `prepare` script: builds all that an installed package needs. It runs for `npm pack` and an install from git.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { prepareCode } from "./code.js";
import { root, runStep, toolScript } from "./project.js";
import { prepareWeb } from "./web.js";

/** npm also runs this after an install in the checkout itself, where `npm start` builds when it has to. */
function isOwnInstall() {
  const { npm_command: command = "", INIT_CWD: startedIn = root } = process.env;
  return !["pack", "publish"].includes(command) && !relative(root, startedIn).startsWith("..");
}

function writeTypes() {
  const types = join(root, "dist", "types");
  runStep("Writing the types", process.execPath, [toolScript("typescript", "tsc"), "-p", "tsconfig.package.json"]);
  // Node's way of resolving modules wants a file's whole name, where our sources leave off the ending.
  for (const name of readdirSync(types, { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".d.ts")) continue;
    const file = join(types, name);
    /** @type {(match: string, before: string, path: string) => string} */
    const withEnding = (_, before, path) =>
      `${before}"${path}${existsSync(`${resolve(dirname(file), path)}.d.ts`) ? ".js" : "/index.js"}"`;
    writeFileSync(file, readFileSync(file, "utf8").replace(/(from |import\()"(\.[^"]*)"/g, withEnding));
  }
}

if (!isOwnInstall()) {
  // Chunks of earlier bundles must not be shipped.
  rmSync(join(root, "dist"), { recursive: true, force: true });
  await prepareCode();
  await prepareWeb();
  writeTypes();
}
