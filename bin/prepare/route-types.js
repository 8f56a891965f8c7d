import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { root } from "./project.js";

/** Lists the route files by address, in a file of types alone, so that no server code can reach the browser by it. */
export function writeRouteTypes() {
  const entries = readdirSync(join(root, "app/api"), { recursive: true, encoding: "utf8" })
    .filter((file) => basename(file) === "route.ts" && !file.includes("..."))
    .map((file) => `/api/${dirname(file).replaceAll("\\", "/")}`)
    .map((path) => `  "${path.replace(/\[(\w+)\]/g, "{$1}")}": typeof import("@/app${path}/route");\n`);
  const folder = join(root, "lib/client/generated");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "routes.d.ts"), `export type RouteFiles = {\n${entries.join("")}};\n`);
}
