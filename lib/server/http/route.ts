import type { z } from "zod";
import type { Actor, Permission } from "../../domain/access/roles";
import { isLinkPermission, type LinkPermission } from "../../domain/links/link";
import { watchChange } from "../accounts/activity";
import { authorise } from "../accounts/authorise";
import { inUnitsAskedFor } from "./conventions";
import { errorResponse } from "./error-response";
import { type Outcome, once } from "./idempotency";
import { DEFAULT_MAX_BYTES, parseJson, readBytes, validate } from "./request";

export { type Page, pageOf, paging } from "../../domain/model/paging";
export { HttpError } from "./http-error";
export { MEGABYTE } from "./request";

type Schema = z.ZodType | undefined;
type BodySchema = Schema | "bytes" | "stream";
type Parsed<S> = S extends z.ZodType ? z.output<S> : S extends "bytes" ? Uint8Array : undefined;

/** All that is known of a route. It is enforced on each request, and the OpenAPI document is written from it. */
export type RouteSpec<Params = Schema, Query = Schema, Body = BodySchema, Answer = Schema> = {
  /** A "public" route needs no sign-in. The test of roles lists those that may be. */
  permission: Permission | LinkPermission | "public";
  summary: string;
  description?: string;
  params?: Params;
  query?: Query;
  /** A schema for JSON, or "bytes" for a file sent as it is. A "stream" is left for the handler to read and to cap. */
  body?: Body;
  /** The largest body. 1 MB unless given. */
  maxBytes?: number;
  response?: Answer;
  /** The media types of a route that returns a file. */
  produces?: string[];
  /** The status of success. 200 unless given, and 204 when the handler returns nothing. */
  status?: number;
  /** True for a POST that only previews or tests, and so stays out of the record of changes. */
  changesNothing?(body: Parsed<Body>): boolean;
};

type Input<Params, Query, Body> = {
  params: Parsed<Params>;
  query: Parsed<Query>;
  body: Parsed<Body>;
  actor: Actor;
  request: Request;
};

type Sent<S> = S extends z.ZodType ? z.input<S> : S extends "bytes" ? Blob : undefined;

export type RouteHandler<Exchange = unknown> = {
  (request: Request, context?: { params: Promise<unknown> }): Promise<Response>;
  spec: RouteSpec;
  /** A type only: what a caller sends and gets. The client's types come from it. */
  exchange?: Exchange;
};

/** A public route does not ask who is calling. */
const STRANGER: Actor = { kind: "local", id: "", name: "", role: "read-only" };

/** Makes a route handler. `handler` returns what is to be sent as JSON, or a `Response`, and throws to refuse. */
export function route<
  Params extends Schema = undefined,
  Query extends Schema = undefined,
  Body extends BodySchema = undefined,
  Answer extends Schema = undefined,
>(
  spec: RouteSpec<Params, Query, Body, Answer>,
  handler: (input: Input<Params, Query, Body>) => unknown,
): RouteHandler<{ query: Partial<Parsed<Query>>; body: Sent<Body>; answer: Parsed<Answer> }> {
  const handle = async (request: Request, context?: { params: Promise<unknown> }) => {
    try {
      const actor = spec.permission === "public" ? STRANGER : await authorise(request.headers, spec.permission);
      const { bytes, ...input } = await readInput(spec, request, await context?.params);
      const isChange =
        !["GET", "HEAD"].includes(request.method) &&
        spec.permission !== "read" &&
        !spec.changesNothing?.(input.body as Parsed<Body>);
      const answer = async () => {
        // What comes through a link has a record of its own: the day's facts, or the requests for orders.
        const isListed = isChange && spec.permission !== "public" && !isLinkPermission(spec.permission);
        const record = isListed && (await watchChange(request, input.body));
        const result = await handler({ ...input, actor, request } as Input<Params, Query, Body>);
        if (record && !(result instanceof Response && !result.ok)) await record(actor.name, spec.summary, result);
        return outcomeOf(result, spec.status);
      };
      const key = isChange ? request.headers.get("idempotency-key") : null;
      return respond(await (key === null ? answer() : once({ key, caller: actor.id, request, body: bytes }, answer)));
    } catch (error) {
      return errorResponse(error);
    }
  };
  const inUnits: typeof handle = (request, context) => inUnitsAskedFor(request, () => handle(request, context));
  return Object.assign(inUnits, { spec });
}

async function readInput(spec: RouteSpec, request: Request, given: unknown) {
  const params = spec.params && validate(spec.params, given, "address");
  const query = spec.query && validate(spec.query, Object.fromEntries(new URL(request.url).searchParams), "query");
  if (!spec.body || spec.body === "stream") return { params, query, body: undefined, bytes: undefined };
  const bytes = await readBytes(request, spec.maxBytes ?? DEFAULT_MAX_BYTES);
  return { params, query, body: spec.body === "bytes" ? bytes : validate(spec.body, parseJson(bytes), "body"), bytes };
}

function outcomeOf(result: unknown, status = 200): Outcome | Response {
  if (result instanceof Response) return result;
  return result === undefined ? { status: 204, json: "" } : { status, json: JSON.stringify(result) };
}

function respond(outcome: Outcome | Response): Response {
  if (outcome instanceof Response) return outcome;
  if (outcome.json === "") return new Response(null, { status: 204 });
  const headers = { "content-type": "application/json", "cache-control": "no-store" };
  return new Response(outcome.json, { status: outcome.status, headers });
}
