import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packageRoot } from "../system/paths";
import type { RouteHandler, RouteSpec } from "./route";

export type ListedRoute = { method: string; path: string; spec: RouteSpec; handler: RouteHandler };

const METHODS = ["GET", "HEAD", "OPTIONS", "POST", "PUT", "PATCH", "DELETE"];

/** Lists the handlers in route modules, which are keyed by their file's path below app/. */
export function listRoutes(modules: Record<string, unknown>): ListedRoute[] {
  return Object.keys(modules)
    .sort()
    .flatMap((file) => {
      const handlers = modules[file] as Record<string, RouteHandler | undefined>;
      const path = file.replace(/^.*?\/app(?=\/)|\/route\.\w+$/g, "").replace(/\[(?:\.\.\.)?(\w+)\]/g, "{$1}");
      return METHODS.flatMap((method) => {
        const handler = handlers[method];
        if (handler && !handler.spec)
          throw new Error(`${method} ${path} was not made by route(), so nothing guards it.`);
        return handler ? [{ method, path, spec: handler.spec, handler }] : [];
      });
    });
}

export type RouteFile = {
  /** The folders of the route, such as "", "api", "orders" and "[id]". */
  pattern: string[];
  /** The address of its bundle. */
  url: string;
  load(): Promise<Record<string, RouteHandler | undefined>>;
};

/** bin/prepare/bundle.js names each route's bundle after its path. "tanks/readings" comes before "tanks/[id]". */
export function bundledRoutes(): RouteFile[] {
  const dist = join(packageRoot(), "dist");
  const rank = (file: string) => file.replaceAll("[", "~");
  return readdirSync(dist)
    .filter((file) => /^route\+.+\.js$/.test(file))
    .sort((a, b) => (rank(a) < rank(b) ? -1 : 1))
    .map((file) => {
      // Node keeps a module for good, so one that was bundled again needs a new address.
      const url = `${pathToFileURL(join(dist, file))}?${statSync(join(dist, file)).mtimeMs}`;
      let loading: ReturnType<RouteFile["load"]> | undefined;
      return {
        pattern: file.slice("route".length, -".js".length).split("+"),
        url,
        load: () => (loading ??= import(url)),
      };
    });
}
