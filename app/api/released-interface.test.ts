import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { openApiDocument } from "@/lib/server/http/openapi";
import { listRoutes } from "@/lib/server/http/route-list";
import { interfaceOf } from "@/scripts/public-interface.js";
import { schemaBreaks } from "@/testing/schema-breaks";

// A program written against a release keeps working. Each release left what it offered in prisma/fixtures.
const records = readdirSync("prisma/fixtures").filter((file) => file.endsWith(".interface.json.gz"));
const { paths } = openApiDocument(listRoutes(import.meta.glob("/app/api/**/route.ts", { eager: true })));
const now = interfaceOf(".");

const parametersOf = ({ parameters }) => ({
  properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
  required: parameters.filter(({ required }) => required).map(({ name }) => name),
});
const contentOf = (message) => ({
  properties: Object.fromEntries(
    Object.entries(message?.content ?? {}).map(([type, { schema = {} }]) => [type, schema]),
  ),
});

function operationBreaks(then, now) {
  if (!now) return ["is gone"];
  const [status] = Object.keys(then.responses);
  return [
    ...schemaBreaks(parametersOf(then), parametersOf(now), "request", "parameters"),
    ...schemaBreaks(contentOf(then.requestBody), contentOf(now.requestBody), "request", "body"),
    ...(now.requestBody?.required && !then.requestBody?.required ? ["needs a body"] : []),
    ...(status === "2XX"
      ? []
      : schemaBreaks(contentOf(then.responses[status]), contentOf(now.responses[status]), "response", status)),
  ];
}

test("a release is on record", () => expect(records).not.toEqual([]));

describe.each(records)("what %s offered", (record) => {
  const then = JSON.parse(String(gunzipSync(readFileSync(`prisma/fixtures/${record}`))));

  test("is still exported", () => {
    expect(then.exports).toContain("solve");
    expect(now.exports).toEqual(expect.arrayContaining(then.exports));
  });

  test("is still on the command line", () => {
    expect(then.commands["ullage solve"]).toContain("--seconds <");
    for (const [command, flags] of Object.entries(then.commands))
      expect(now.commands[command], command).toEqual(expect.arrayContaining(flags));
  });

  test("is still in the API", () => {
    const breaks = Object.entries(then.openApi.paths).flatMap(([path, methods]) =>
      Object.entries(methods).flatMap(([method, operation]) =>
        operationBreaks(operation, paths[path]?.[method]).map((what) => `${method} ${path}: ${what}`),
      ),
    );
    expect(breaks).toEqual([]);
  });
});

test.each([
  ["request", { properties: { a: {} } }, { properties: {} }, ".a is gone"],
  ["request", { properties: {} }, { properties: { a: {} }, required: ["a"] }, ".a is now required"],
  ["request", { items: { maximum: 9 } }, { items: { maximum: 5 } }, "[] has a lower maximum"],
  ["request", { enum: ["a", "b"] }, { enum: ["a", "c"] }, ' lost "b"'],
  ["request", { anyOf: [{ type: "string" }, { type: "null" }] }, { type: "string" }, " is no longer of type null"],
  ["response", { required: ["a"] }, { required: [] }, ".a may be missing"],
])("a change of a %s from %j to %j is a break", (way, then, now, expected) => {
  expect(schemaBreaks(then, now, way)).toEqual([expected]);
});
