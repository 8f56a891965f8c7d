import { once } from "node:events";
import { Agent, createServer, type IncomingMessage, type RequestOptions, request } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { z } from "zod";
import { apiHandler } from "./api";
import { guarded } from "./requests";
import { route } from "./route";
import { bundledRoutes } from "./route-list";

const open = { permission: "public", summary: "" } as const;
const ROUTES = {
  "/api/tanks/[id]": { GET: route({ ...open, params: z.object({ id: z.string() }) }, ({ params }) => params.id) },
  "/api/tanks/readings": {
    GET: route(open, () => "readings"),
    POST: route({ ...open, body: "bytes", maxBytes: 100_000 }, ({ body }) => body.length),
  },
  "/api/long": { GET: route(open, () => "x".repeat(2000)) },
};
const files = Object.entries(ROUTES).map(([path, handlers]) => ({
  pattern: path.split("/"),
  load: async () => handlers,
}));
const api = apiHandler(
  async () => files.toReversed(),
  async (_, response) => void response.end('"passed on"'),
);
const server = createServer(guarded(api, false));
const agent = new Agent({ keepAlive: true, maxSockets: 1 });

beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
afterAll(() => {
  agent.destroy();
  server.close();
});

async function send(path: string, options: RequestOptions = {}, body?: Buffer) {
  const { port } = server.address() as AddressInfo;
  const sent = request({ host: "127.0.0.1", port, path, agent, ...options }).end(body);
  const [response] = (await once(sent, "response")) as [IncomingMessage];
  const bytes = await buffer(response);
  const isZipped = response.headers["content-encoding"] === "gzip";
  return { status: response.statusCode, isZipped, json: JSON.parse(String(isZipped ? gunzipSync(bytes) : bytes)) };
}

test.each([
  ["GET", "/api/tanks/readings?limit=1", "readings"],
  ["GET", "/api/tanks/a%2Fb%20%C3%A9", "a/b é"],
  ["GET", "/api/tanks/", "passed on"],
  ["GET", "/sign-in", "passed on"],
])("%s %s is answered with %j", async (method, path, expected) => {
  expect((await send(path, { method })).json).toBe(expected);
});

test.each([
  ["DELETE", "/api/tanks/readings", 405, "method-not-allowed"],
  ["GET", "/api/tanks/a/b", 404, "not-found"],
  ["GET", "/api/tanks/%zz", 400, "invalid"],
  ["GET", "/api/tanks/%ff", 400, "invalid"],
])("%s %s is refused with %i", async (method, path, status, code) => {
  expect(await send(path, { method })).toMatchObject({ status, json: { error: { code } } });
});

test("HEAD and OPTIONS are answered without a body", async () => {
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/api/tanks/readings`;
  const [head, options] = [await fetch(url, { method: "HEAD" }), await fetch(url, { method: "OPTIONS" })];
  expect([head.status, await head.text()]).toEqual([200, ""]);
  expect([options.status, options.headers.get("allow")]).toEqual([204, "GET, POST, HEAD, OPTIONS"]);
});

test("a fixed address is tried before one with a parameter", () => {
  const paths = bundledRoutes().map(({ pattern }) => pattern.join("/"));
  expect(paths.filter((path) => /^\/api\/tanks\/(stocks|\[id\])$/.test(path))).toEqual([
    "/api/tanks/stocks",
    "/api/tanks/[id]",
  ]);
});

test("only a long answer is compressed, and only for a client that takes it", async () => {
  const asking = (encodings: string) => ({ headers: { "accept-encoding": encodings } });
  expect(await send("/api/long", asking("br, gzip;q=0.5"))).toMatchObject({ isZipped: true, json: "x".repeat(2000) });
  expect((await send("/api/long", asking("gzip;q=0"))).isZipped).toBe(false);
  expect((await send("/api/long")).isZipped).toBe(false);
  expect((await send("/api/tanks/readings", asking("gzip"))).isZipped).toBe(false);
});

test("a connection goes on after a body that was too large, whether or not its length was told", async () => {
  for (const headers of [{}, { "transfer-encoding": "chunked" }]) {
    const post = (bytes: number) => send("/api/tanks/readings", { method: "POST", headers }, Buffer.alloc(bytes));
    expect((await post(20_000_000)).status).toBe(413);
    expect((await post(100_000)).json).toBe(100_000);
  }
});
