import { z } from "zod";
import { version } from "../../../package.json";
import { LOWEST_ROLE } from "../../domain/access/roles";
import { isLinkPermission } from "../../domain/links/link";
import { KEPT_DAYS, LONGEST_KEY } from "./idempotency";
import { DEFAULT_MAX_BYTES, MEGABYTE } from "./request";
import type { RouteSpec } from "./route";
import type { ListedRoute } from "./route-list";

const errorSchema = z.object({
  error: z.object({
    code: z.string().describe("A fixed word for the kind of refusal, such as invalid, forbidden or conflict."),
    message: z.string().describe("For a person to read."),
    details: z.unknown().optional().describe("For invalid input, `issues`: a list of `path` and `message`."),
  }),
});

const KEY_HEADER = {
  name: "Idempotency-Key",
  in: "header",
  required: false,
  description: `A random text. For ${KEPT_DAYS} days a repeat with it changes nothing, and gets the first answer.`,
  schema: { type: "string", minLength: 1, maxLength: LONGEST_KEY },
};

type Direction = "input" | "output";

function jsonSchema(schema: z.ZodType, io: Direction) {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { io, unrepresentable: "any" });
  return rest;
}

const json = (schema: z.ZodType, io: Direction) => ({ "application/json": { schema: jsonSchema(schema, io) } });

function parameters(schema: z.ZodType | undefined, place: "path" | "query") {
  if (!schema) return [];
  const { properties = {}, required = [] } = jsonSchema(schema, "input");
  return Object.entries(properties).map(([name, property]) => ({
    name,
    in: place,
    required: place === "path" || required.includes(name),
    schema: property,
  }));
}

function requestBody({ body, maxBytes = DEFAULT_MAX_BYTES }: RouteSpec) {
  if (!body) return undefined;
  const isFile = typeof body === "string";
  return {
    description: `At most ${maxBytes / MEGABYTE} MB.`,
    required: isFile || !body.safeParse(undefined).success,
    content: isFile ? { "application/octet-stream": {} } : json(body, "input"),
  };
}

function responses({ response, produces = [], status }: RouteSpec) {
  const content = {
    ...Object.fromEntries(produces.map((type) => [type, {}])),
    ...(response && json(response, "output")),
  };
  const hasContent = Object.keys(content).length > 0;
  return {
    [status ?? (hasContent ? 200 : "2XX")]: { description: "Done.", ...(hasContent && { content }) },
    default: { $ref: "#/components/responses/Refusal" },
  };
}

function accessOf({ permission }: RouteSpec): string {
  if (permission === "public") return "Needs no sign-in.";
  return isLinkPermission(permission)
    ? `The token is the secret of a ${permission}.`
    : `Lowest role: ${LOWEST_ROLE[permission]}.`;
}

function operation({ method, path, spec }: ListedRoute) {
  const { permission } = spec;
  const words = path.split(/\W+/).filter(Boolean).slice(1);
  return {
    operationId: method.toLowerCase() + words.map((word) => word[0].toUpperCase() + word.slice(1)).join(""),
    summary: spec.summary,
    description: [spec.description, accessOf(spec)].filter(Boolean).join(" "),
    tags: [path.split("/")[2]],
    ...(permission === "public" && { security: [] }),
    parameters: [
      ...parameters(spec.params, "path"),
      ...parameters(spec.query, "query"),
      ...(method === "GET" || permission === "read" ? [] : [KEY_HEADER]),
    ],
    requestBody: requestBody(spec),
    responses: responses(spec),
  };
}

/** The OpenAPI document, written from the very schemas that the routes enforce. */
export function openApiDocument(routes: ListedRoute[]) {
  const paths: Record<string, Record<string, ReturnType<typeof operation>>> = {};
  for (const route of routes)
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operation(route) };
  return {
    openapi: "3.1.0",
    info: { title: "Ullage", version, license: { name: "MIT", identifier: "MIT" } },
    servers: [{ url: "/" }],
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
      responses: { Refusal: { description: "Refused, or failed.", content: json(errorSchema, "output") } },
    },
  };
}
