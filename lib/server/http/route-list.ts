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
