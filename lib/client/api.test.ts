import { afterEach, expect, test, vi } from "vitest";
import { call } from "./api";

afterEach(() => vi.unstubAllGlobals());

test("a change keeps its key until it is answered, and the same change after that is a new one", async () => {
  const keys = [];
  const answers = ["lost", 503, 201, 201, 201];
  vi.stubGlobal("fetch", async (_, { headers }) => {
    keys.push(headers["idempotency-key"]);
    const status = answers.shift();
    if (status === "lost") throw new TypeError("Failed to fetch");
    return Response.json({}, { status });
  });
  const add = () => call("POST /api/stations", { body: { name: "Bedok" } }).catch(() => {});
  for (const _ of [1, 2, 3]) await add();
  await Promise.all([add(), add()]);
  expect(keys.map((key) => keys.indexOf(key))).toEqual([0, 0, 0, 3, 3]);
});
