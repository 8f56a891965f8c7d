import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { packageRoot } from "../system/paths";
import { SetupError } from "../system/setup-error";
import { apiHandler } from "./api";
import { HttpError } from "./http-error";
import { guarded, refuse } from "./requests";
import { bundledRoutes, type RouteFile } from "./route-list";

const DRAIN_MS = 3000;

export type Address = { host: string; port: number };

/** Holds the port during `work`, so that a busy one is reported before anything slow. Gives the port that it got. */
export async function holdingPort(address: Address, work: () => Promise<void>): Promise<number> {
  const server = createServer((request, response) =>
    refuse(request, response, new HttpError(503, "Ullage is starting.")),
  );
  const port = await listen(server, address);
  try {
    await work();
    return port;
  } finally {
    await close(server, 0);
  }
}

/**
 * Serves the console, and gives the function that stops it. The port opens only once all is loaded: loading blocks the
 * thread for seconds, and a client that is refused at once can go to another server, where one that is let in must wait.
 */
export async function serve({ host, port }: Address, dev: boolean): Promise<() => Promise<void>> {
  Object.assign(process.env, { NODE_ENV: dev ? "development" : "production" });
  // Left alone, a heap grows to four times what it holds before it is swept.
  setFlagsFromString("--heap-growing-percent=40");
  const { default: next } = await import("next");
  const server = createServer();
  const app = next({ dev, dir: packageRoot(), hostname: host, port, httpServer: server, quiet: !dev });
  await (dev ? app.prepare() : quietly(() => app.prepare()));
  const routes = bundledRoutes();
  server.on("request", guarded(apiHandler(dev ? freshRoutes : async () => routes, app.getRequestHandler()), dev));
  if (!dev) await warmUp(server);
  await listen(server, { host, port });
  return async () => {
    await close(server, DRAIN_MS);
    await app.close();
  };
}

/** In development, a route that was edited is bundled again before it is called. */
async function freshRoutes(): Promise<RouteFile[]> {
  const { prepareCode } = await import(pathToFileURL(join(packageRoot(), "bin/prepare/code.js")).href);
  await prepareCode();
  return bundledRoutes();
}

/** Next.js prints how long its configuration took to load, whatever `quiet` says. */
async function quietly(work: () => Promise<void>): Promise<void> {
  const { log } = console;
  console.log = () => {};
  await work().finally(() => Object.assign(console, { log }));
}

/** The first request loads much that all the others need. */
async function warmUp(server: Server): Promise<void> {
  const port = await listen(server, { host: "127.0.0.1", port: 0 });
  await (await fetch(`http://127.0.0.1:${port}/api/health`)).text();
  await close(server, 0);
}

async function listen(server: Server, { host, port }: Address): Promise<number> {
  await once(server.listen(port, host), "listening").catch((error) => {
    throw explainListenFailure(error, host, port);
  });
  return (server.address() as AddressInfo).port;
}

/** Requests under way get `patienceMs` to finish. */
async function close(server: Server, patienceMs: number): Promise<void> {
  const cutOff = setTimeout(() => server.closeAllConnections(), patienceMs);
  await once(server.close(), "close");
  clearTimeout(cutOff);
}

function explainListenFailure(error: NodeJS.ErrnoException, host: string, port: number): SetupError {
  if (error.code === "EADDRINUSE") {
    return new SetupError(`Port ${port} is in use. Stop what is using it, or choose another with --port.`);
  }
  if (error.code === "EACCES")
    return new SetupError(`This user may not listen on port ${port}. Choose another with --port.`);
  return new SetupError(`Cannot listen on ${host} (${error.code}). --host must be an address of this machine.`);
}
