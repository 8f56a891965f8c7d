import type { IncomingMessage, ServerResponse } from "node:http";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { callAside } from "./aside";
import { HttpError } from "./http-error";
import type { RouteFile } from "./route-list";

// The routes under app/api are called from here, and Next.js gets only the pages. It spends longer on a small request
// than the route and the database together, which under load costs several times the 95th percentile.

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

const LEAST_BYTES_TO_COMPRESS = 1024;
const isParameter = (segment: string) => segment.startsWith("[");

export function apiHandler(routes: () => Promise<RouteFile[]>, pages: Handler): Handler {
  return async (request, response) => {
    const path = (request.url ?? "").split("?")[0];
    // Next.js redirects an address that ends in a slash.
    if (!path.startsWith("/api/") || path.endsWith("/")) return pages(request, response);
    const segments = path.split("/").map(decodeURIComponent);
    const route = (await routes()).find(({ pattern }) => matches(pattern, segments));
    if (!route) throw new HttpError(404, "The API has no such address. /api/openapi.json lists those that it has.");

    const handlers = await route.load();
    const method = request.method === "HEAD" ? "GET" : (request.method ?? "");
    const handler = handlers[method];
    if (!handler) {
      response.setHeader("allow", [...Object.keys(handlers), ...(handlers.GET ? ["HEAD"] : []), "OPTIONS"].join(", "));
      if (request.method === "OPTIONS") return void response.writeHead(204).end();
      throw new HttpError(405, `This address does not take ${request.method}.`);
    }
    const named = route.pattern.flatMap((part, index) =>
      isParameter(part) ? [[part.slice(1, -1), segments[index]]] : [],
    );
    const [asked, params] = [asWebRequest(request), Object.fromEntries(named)];
    const answer = await ("runsAside" in handler
      ? callAside(route.url, method, asked, params)
      : handler(asked, { params: Promise.resolve(params) }));
    await send(answer, request, response);
  };
}

function matches(pattern: string[], segments: string[]): boolean {
  const fits = (part: string, index: number) => (isParameter(part) ? segments[index] !== "" : part === segments[index]);
  return pattern.length === segments.length && pattern.every(fits);
}

function asWebRequest(request: IncomingMessage): Request {
  const { method, url } = request;
  const headers = Object.entries(request.headers).map(([name, value]): [string, string] => [name, String(value)]);
  // Node takes any source of bytes as a body, which the web's types do not say.
  const body =
    method === "GET" || method === "HEAD"
      ? {}
      : ({ body: request.iterator({ destroyOnReturn: false }), duplex: "half" } as object);
  return new Request(`http://localhost${url}`, { method, headers, ...body });
}

async function send(answer: Response, request: IncomingMessage, response: ServerResponse): Promise<void> {
  let body = Buffer.from(await answer.arrayBuffer());
  const isText = /^(text\/|application\/json)/.test(answer.headers.get("content-type") ?? "");
  if (isText && body.length >= LEAST_BYTES_TO_COMPRESS) {
    response.setHeader("vary", "accept-encoding");
    if (/\bgzip\b(?!;\s*q=0(?!\.0*[1-9]))/.test(String(request.headers["accept-encoding"]))) {
      response.setHeader("content-encoding", "gzip");
      body = await promisify(gzip)(body, { level: 1 });
    }
  }
  for (const [name, value] of answer.headers) response.appendHeader(name, value);
  response.statusCode = answer.status;
  response.end(body);
  // What a refusal left unread would block the connection's next request.
  request.removeAllListeners("readable").resume();
}
