import { CONVENTIONS_HEADER, conventions, conventionsText } from "../domain/model/units";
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

  /** The server did not refuse: it was away, or busy. */
  get mayPass(): boolean {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }

  /** What is wrong with each field of a body that was refused, by its path, such as `compartments.0.litres`. */
  get fieldErrors(): Record<string, string> {
    const { issues = [] } = (this.details ?? {}) as { issues?: { path: string; message: string }[] };
    return Object.fromEntries(issues.map(({ path, message }) => [path, message]));
  }
}

/** The event on `window` by which the console learns that the session has ended. */
export const SIGNED_OUT = "ullage:signed-out";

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

/** Where a request goes. It is also the link to a route that gives a file. */
export function addressOf<R extends Route>(route: R, input?: Input<R>): string {
  const { query = {}, ...params } = (input ?? {}) as Record<string, string> & { query?: object };
  const path = route.split(" ")[1].replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(params[name]));
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  return given.length === 0 ? path : `${path}?${new URLSearchParams(given)}`;
}

/** `crypto.randomUUID` is missing from a page that is served over plain HTTP. */
export const newKey = () =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join("-");

/** The keys of changes that are under way, or whose answer was lost, by what they ask for. */
const unanswered = new Map<string, string>();

/** The same change, asked for again before it is known to be made or refused, goes under the same key. */
async function underOneKey<Result>(asked: string, send: (key: string) => Promise<Result>): Promise<Result> {
  const key = unanswered.get(asked) ?? newKey();
  unanswered.set(asked, key);
  try {
    const result = await send(key);
    // This may have undone a lost change nearby, which is then a new one if it is asked for again.
    const [method, address] = asked.split(" ", 2);
    const area = address.split(/[/?]/, 3).join("/");
    if (method !== "POST")
      for (const other of unanswered.keys()) if (other.split(" ", 2)[1].startsWith(area)) unanswered.delete(other);
    unanswered.delete(asked);
    return result;
  } catch (error) {
    if (error instanceof ApiError && !error.mayPass) unanswered.delete(asked);
    throw error;
  }
}

/** Asks the server to word its answer as this page does. */
export function unitsHeader(): Record<string, string> {
  const units = conventionsText(conventions());
  return units ? { [CONVENTIONS_HEADER]: units } : {};
}

let clockErrorMs = 0;
/** The time by the server's clock, to about a second. A phone's own may be well out. */
export const serverNow = () => new Date(Date.now() - clockErrorMs);

async function exchange(address: string, request: RequestInit) {
  const unreachable = (error: unknown) => {
    throw request.signal?.aborted
      ? error
      : new ApiError(0, "The server cannot be reached. Check the connection and try again.");
  };
  const response = await fetch(address, request).catch(unreachable);
  clockErrorMs = Date.now() - Date.parse(response.headers.get("date") ?? "") || 0;
  if (response.ok) return response.status === 204 ? undefined : response.json().catch(unreachable);
  if (response.status === 401) globalThis.dispatchEvent?.(new Event(SIGNED_OUT));
  const { error } = await response.json().catch(() => ({}));
  throw new ApiError(response.status, error?.message ?? `The server answered ${response.status}.`, error?.details);
}

type Options = Pick<RequestInit, "signal" | "keepalive"> & {
  /** A form that adds something keeps one key for as long as it is open, so it adds one thing even if it is amended. */
  key?: string;
  /** The secret of a private link, for the routes that take one. */
  token?: string;
};

/** The browser's way to the server. Its types come from the routes themselves, and nothing else of them does. */
export function call<R extends Route>(route: R, ...[input, options]: InputAnd<R, Options>): Promise<Answer<R>> {
  const { key, token, ...request } = options ?? {};
  const headers = { ...unitsHeader(), ...(token !== undefined && { authorization: `Bearer ${token}` }) };
  const [method] = route.split(" ");
  const address = addressOf(route, input);
  if (method === "GET") return exchange(address, { ...request, headers });
  const body = JSON.stringify(input?.body);
  const send = (key: string) =>
    exchange(address, {
      ...request,
      method,
      body,
      headers: { ...headers, "content-type": "application/json", "idempotency-key": key },
    });
  return key ? send(key) : underOneKey(`${method} ${address} ${body}`, send);
}
