import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { packageRoot } from "../system/paths";
import { SetupError } from "../system/setup-error";
import { HttpError } from "./http-error";
import { guarded, refuse } from "./requests";

const DRAIN_MS = 3000;

export type WebServer = {
  port: number;
  /** Starts to serve the console. Until then every request is told to wait. */
  serve(options: { dev: boolean }): Promise<void>;
  close(): Promise<void>;
};

/** Takes the port first of all, so that a busy one is reported before any slow work. */
export async function listen(host: string, port: number): Promise<WebServer> {
  let handle: RequestListener = (request, response) =>
    refuse(request, response, new HttpError(503, "Ullage is starting."));
  let closeNext = async () => {};
  const server = createServer((request, response) => handle(request, response));
  await once(server.listen(port, host), "listening").catch((error) => {
    throw explainListenFailure(error, host, port);
  });
  const address = server.address() as AddressInfo;

  return {
    port: address.port,
    async serve({ dev }) {
      Object.assign(process.env, { NODE_ENV: dev ? "development" : "production" });
      const { default: next } = await import("next");
      const app = next({
        dev,
        dir: packageRoot(),
        hostname: host,
        port: address.port,
        httpServer: server,
        quiet: !dev,
      });
      await app.prepare();
      handle = guarded(app.getRequestHandler(), dev);
      closeNext = () => app.close();
    },
    async close() {
      // Requests under way get a moment to finish.
      const closed = once(server.close(), "close", { signal: AbortSignal.timeout(DRAIN_MS) });
      await closed.catch(() => server.closeAllConnections());
      await closeNext();
    },
  };
}

function explainListenFailure(error: NodeJS.ErrnoException, host: string, port: number): SetupError {
  if (error.code === "EADDRINUSE") {
    return new SetupError(`Port ${port} is in use. Stop what is using it, or choose another with --port.`);
  }
  if (error.code === "EACCES")
    return new SetupError(`This user may not listen on port ${port}. Choose another with --port.`);
  return new SetupError(`Cannot listen on ${host} (${error.code}). --host must be an address of this machine.`);
}
