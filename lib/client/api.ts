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

/** The browser's way to the server. Its types come from the routes themselves, and nothing else of them does. */
export async function call<R extends Route>(
  route: R,
  ...[input, options]: InputAnd<R, RequestInit>
): Promise<Answer<R>> {
  const headers = { "content-type": "application/json" };
  const request = { method: route.split(" ")[0], body: JSON.stringify(input?.body), headers, ...options };
  const response = await fetch(addressOf(route, input), request).catch((error) => {
    if (options?.signal?.aborted) throw error;
    throw new ApiError(0, "The server cannot be reached. Check the connection and try again.");
  });
  if (response.ok) return response.status === 204 ? undefined : response.json();
  if (response.status === 401) globalThis.dispatchEvent?.(new Event(SIGNED_OUT));
  const { error } = await response.json().catch(() => ({}));
  throw new ApiError(response.status, error?.message ?? `The server answered ${response.status}.`, error?.details);
}
