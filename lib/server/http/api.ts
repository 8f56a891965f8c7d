import type { IncomingMessage, ServerResponse } from "node:http";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { RouteHandler } from "./route";

// Next.js spends longer on a small request than the route and the database together. So in production the routes
// under app/api are called directly, and Next.js gets the pages and whatever no route takes.

export type RouteFile = {
  /** As the route's folder is named, such as "/api/orders/[id]". */
  path: string;
  load(): Promise<Record<string, RouteHandler | undefined>>;
};

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

const LEAST_BYTES_TO_COMPRESS = 1024;
const isParameter = (segment: string) => segment.startsWith("[");

export function apiHandler(files: RouteFile[], otherwise: Handler): Handler {
  // "/api/tanks/readings" goes before "/api/tanks/[id]".
  const rank = (path: string) => path.replaceAll("[", "~");
  const routes = files
    .toSorted((a, b) => (rank(a.path) < rank(b.path) ? -1 : 1))
    .map(({ path, load }) => {
      let loading: ReturnType<typeof load> | undefined;
      return { pattern: path.split("/"), handlers: () => (loading ??= load()) };
    });

  return async (request, response) => {
    const segments = segmentsOf(request);
    const route = routes.find(({ pattern }) => matches(pattern, segments));
    const handler = route && (await route.handlers())[request.method ?? ""];
    if (!route || !handler) return otherwise(request, response);
    const named = route.pattern.flatMap((part, index) =>
      isParameter(part) ? [[part.slice(1, -1), segments[index]]] : [],
    );
    const answer = await handler(asWebRequest(request), { params: Promise.resolve(Object.fromEntries(named)) });
    await send(answer, request, response);
  };
}

function segmentsOf({ url = "" }: IncomingMessage): string[] {
  try {
    return url.split("?")[0].split("/").map(decodeURIComponent);
  } catch {
    return [];
  }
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
    method === "GET" ? {} : ({ body: request.iterator({ destroyOnReturn: false }), duplex: "half" } as object);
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
