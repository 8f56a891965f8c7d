import type { z } from "zod";
import type { Actor, Permission } from "../../domain/access/roles";
import { recordActivity } from "../accounts/activity";
import { authorise } from "../accounts/authorise";
import { errorResponse } from "./error-response";
import { DEFAULT_MAX_BYTES, parseJson, readBytes, validate } from "./request";

export { type Page, pageOf, paging } from "../../domain/model/paging";
export { HttpError } from "./http-error";
export { MEGABYTE } from "./request";

type Schema = z.ZodType | undefined;
type BodySchema = Schema | "bytes";
type Parsed<S> = S extends z.ZodType ? z.output<S> : S extends "bytes" ? Uint8Array : undefined;

/** All that is known of a route. It is enforced on each request, and the OpenAPI document is written from it. */
export type RouteSpec<Params = Schema, Query = Schema, Body = BodySchema, Answer = Schema> = {
  /** A "public" route needs no sign-in. The test of roles lists those that may be. */
  permission: Permission | "public";
  summary: string;
  description?: string;
  params?: Params;
  query?: Query;
  /** A schema for JSON, or "bytes" for a file sent as it is. */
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
      const input = await readInput(spec, request, await context?.params);
      const result = await handler({ ...input, actor, request } as Input<Params, Query, Body>);
      const response = respond(result, spec.status);
      const isPreview = spec.changesNothing?.(input.body as Parsed<Body>);
      if (response.ok && mayChange(spec, request) && !isPreview)
        await recordActivity(actor.name, spec.summary, request);
      return response;
    } catch (error) {
      return errorResponse(error);
    }
  };
  return Object.assign(handle, { spec });
}

function mayChange({ permission }: RouteSpec, { method }: Request): boolean {
  return !["GET", "HEAD"].includes(method) && !["public", "read"].includes(permission);
}

async function readInput(spec: RouteSpec, request: Request, params: unknown) {
  const query = Object.fromEntries(new URL(request.url).searchParams);
  return {
    params: spec.params && validate(spec.params, params, "address"),
    query: spec.query && validate(spec.query, query, "query"),
    body: await readBody(spec, request),
  };
}

async function readBody({ body, maxBytes = DEFAULT_MAX_BYTES }: RouteSpec, request: Request) {
  if (!body) return undefined;
  const bytes = await readBytes(request, maxBytes);
  return body === "bytes" ? bytes : validate(body, parseJson(bytes), "body");
}

function respond(result: unknown, status = 200): Response {
  if (result instanceof Response) return result;
  if (result === undefined) return new Response(null, { status: 204 });
  return Response.json(result, { status, headers: { "cache-control": "no-store" } });
}
