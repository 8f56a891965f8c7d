import type { RouteFiles } from "./generated/routes";

/** A refusal by the server, or no answer at all (status 0). Its message can be shown as it is. */
export class ApiError extends Error {
  override name = "ApiError";
  readonly status: number;
  readonly details: unknown;

  constructor(status: number, message: string, details?: unknown) {
    super(message);
    this.status = status;
    this.details = details;
  }

  /** What is wrong with each field of a body that was refused, by its path, such as `compartments.0.litres`. */
  get fieldErrors(): Record<string, string> {
    const { issues = [] } = (this.details ?? {}) as { issues?: { path: string; message: string }[] };
    return Object.fromEntries(issues.map(({ path, message }) => [path, message]));
  }
}

/** The event on `window` by which the console learns that the session has ended. */
export const SIGNED_OUT = "ullage:signed-out";

type Options = {
  query?: Record<string, string | number | boolean | undefined>;
  signal?: AbortSignal;
  /** Lets a small request finish after the page has closed. */
  keepalive?: boolean;
};

function withQuery(path: string, query: Options["query"] = {}): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  if (given.length === 0) return path;
  return `${path}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

function encode(body: unknown): RequestInit {
  if (body === undefined) return {};
  if (body instanceof Blob) return { body, headers: { "content-type": "application/octet-stream" } };
  return { body: JSON.stringify(body), headers: { "content-type": "application/json" } };
}

async function send<Result>(method: string, path: string, body: unknown, options: Options = {}): Promise<Result> {
  const { query, signal, keepalive } = options;
  const response = await fetch(withQuery(path, query), { method, signal, keepalive, ...encode(body) }).catch(
    (error) => {
      throw signal?.aborted
        ? error
        : new ApiError(0, "The server cannot be reached. Check the connection and try again.");
    },
  );
  if (response.ok) return response.status === 204 ? (undefined as Result) : response.json();
  if (response.status === 401) globalThis.dispatchEvent?.(new Event(SIGNED_OUT));
  const { error } = await response.json().catch(() => ({}));
  throw new ApiError(response.status, error?.message ?? `The server answered ${response.status}.`, error?.details);
}

/** The browser's way to the server. A body goes as JSON, or as it is if it is a `Blob` or `File`. */
export const api = {
  get: <Result>(path: string, options?: Options) => send<Result>("GET", path, undefined, options),
  post: <Result>(path: string, body?: unknown, options?: Options) => send<Result>("POST", path, body, options),
  put: <Result>(path: string, body?: unknown, options?: Options) => send<Result>("PUT", path, body, options),
  patch: <Result>(path: string, body?: unknown, options?: Options) => send<Result>("PATCH", path, body, options),
  delete: <Result>(path: string, options?: Options) => send<Result>("DELETE", path, undefined, options),
};

type Exchanges = {
  [Entry in RouteEntry as Entry["name"]]: Entry["handler"] extends { exchange?: infer Exchange } ? Exchange : never;
};
type RouteEntry = {
  [Path in keyof RouteFiles]: {
    [Method in keyof RouteFiles[Path] & string]: { name: `${Method} ${Path}`; handler: RouteFiles[Path][Method] };
  }[keyof RouteFiles[Path] & string];
}[keyof RouteFiles];

/** A route's method and address, such as "GET /api/days/{day}/orders". */
export type Route = keyof Exchanges;
export type Answer<R extends Route> = Exchanges[R]["answer"];
export type Body<R extends Route> = Exchanges[R]["body"];

type ParamsIn<Path> = Path extends `${string}{${infer Name}}${infer Rest}` ? Name | ParamsIn<Rest> : never;

/** What fills the braces of the address, by name, beside its `query` and `body`. */
export type Input<R extends Route> = Record<ParamsIn<R>, string | number> & {
  query?: Exchanges[R]["query"];
} & (undefined extends Body<R> ? { body?: Body<R> } : { body: Body<R> });

/** The input may be left out if it needs nothing. */
export type InputAnd<R extends Route, More> =
  object extends Input<R> ? [input?: Input<R>, options?: More] : [input: Input<R>, options?: More];

/** The browser's way to the server. Its types come from the routes themselves, and nothing else of them does. */
export function call<R extends Route>(
  route: R,
  ...[input, options]: InputAnd<R, Omit<Options, "query">>
): Promise<Answer<R>> {
  const { query, body, ...params } = (input ?? {}) as { query?: Options["query"]; body?: unknown };
  const [method, pattern] = route.split(" ");
  const path = pattern.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(params[name as keyof typeof params]));
  return send(method, path, body, { ...options, query });
}
