import type { IncomingMessage, ServerResponse } from "node:http";
import { log } from "../system/log";
import type { Handler } from "./api";
import { asHttpError } from "./error-response";
import { admit } from "./gate";
import type { HttpError } from "./http-error";

/** Puts the gate and the log in front of the pages and the API. */
export function guarded(handle: Handler, dev: boolean): Handler {
  return async (request, response) => {
    if (!dev) logWhenDone(request, response);
    try {
      if (await admit(request, response, dev)) await handle(request, response);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else refuse(request, response, asHttpError(error));
    }
  };
}

/** A person in a browser gets plain words, and a page that tries again while the server is not ready. */
export function refuse(request: IncomingMessage, response: ServerResponse, error: HttpError): void {
  if (request.url?.startsWith("/api/")) {
    response.writeHead(error.status, { "content-type": "application/json" }).end(JSON.stringify(error.body));
    return;
  }
  if (error.status === 503) response.setHeader("refresh", "2");
  response.writeHead(error.status, { "content-type": "text/plain; charset=utf-8" }).end(error.message);
}

/** Changes and refusals are logged as a rule; reads only at the level "debug". */
function logWhenDone({ method, url = "" }: IncomingMessage, response: ServerResponse): void {
  const began = performance.now();
  response.once("finish", () => {
    const { statusCode: status } = response;
    const level = method === "GET" && status < 400 ? "debug" : "info";
    log[level](
      { method, path: url.split("?")[0], status, milliseconds: Math.round(performance.now() - began) },
      "Request",
    );
  });
}
