import { bringUpToDate } from "./code.js";
import { runStep, toolScript } from "./project.js";
import { builtFrom } from "./stamp.js";

const SOURCES = ["app", "components", "lib", "workers", "next.config.js", "postcss.config.js", "package-lock.json"];

const webBuild = builtFrom(".next/.stamp", SOURCES, () =>
  runStep("Building the console", process.execPath, [toolScript("next", "next"), "build"], {
    env: { NODE_ENV: "production" },
  }),
);

/** Makes the production build of the console, unless it is up to date. */
export function prepareWeb() {
  return bringUpToDate("web", [webBuild]);
}
