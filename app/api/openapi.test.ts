import { expect, test } from "vitest";
import { openApiDocument } from "@/lib/server/http/openapi";
import { listRoutes } from "@/lib/server/http/route-list";

const routes = listRoutes(import.meta.glob("/app/api/**/route.ts", { eager: true }));
const document = openApiDocument(routes);
const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.values(methods).map((operation) => ({ path, ...operation })),
);

test("an operation carries its route's schemas and limits", () => {
  const { get, post } = document.paths["/api/stations"];
  expect(get.parameters).toContainEqual(expect.objectContaining({ name: "limit", in: "query", required: false }));
  expect(post.requestBody.description).toBe("At most 1 MB.");
  expect(post.requestBody.content["application/json"].schema.properties.lat).toMatchObject({
    minimum: -90,
    maximum: 90,
  });
  expect(post.responses[201].content["application/json"].schema.properties).toHaveProperty("updatedBy");
});

test("each operation has its own id, and declares just the parameters in its path", () => {
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(routes.length);
  for (const { path, parameters } of operations) {
    const declared = parameters.filter((parameter) => parameter.in === "path").map(({ name }) => `{${name}}`);
    expect(declared.sort(), path).toEqual((path.match(/\{\w+\}/g) ?? []).sort());
  }
});

test("every reference in the document leads somewhere", () => {
  const references = new Set([...JSON.stringify(document).matchAll(/"\$ref":"([^"]*)"/g)].map(([, target]) => target));
  expect([...references]).toEqual(["#/components/responses/Refusal"]);
});

test("every read says what it returns", () => {
  const silent = routes.filter(({ method, spec }) => method === "GET" && !spec.response && !spec.produces);
  expect(silent.map(({ path }) => path)).toEqual([]);
});
