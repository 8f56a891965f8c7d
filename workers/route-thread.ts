// The other end of lib/server/http/aside.ts.
import { getHeapStatistics } from "node:v8";
import { parentPort } from "node:worker_threads";
import type { AsideAnswer, AsideCall } from "../lib/server/http/aside";
import type { RouteHandler } from "../lib/server/http/route";

parentPort?.on("message", async ({ id, module, name, params, request: { url, ...request } }: AsideCall) => {
  const handler: RouteHandler = (await import(module))[name];
  const init = { ...request, duplex: "half" };
  const response = await handler(new Request(url, init), { params: Promise.resolve(params) });
  const body = await response.arrayBuffer();
  const heapBytes = getHeapStatistics().total_heap_size;
  const answer: AsideAnswer = { id, status: response.status, headers: [...response.headers], body, heapBytes };
  parentPort?.postMessage(answer, [body]);
});
