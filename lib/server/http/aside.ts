import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { packageRoot } from "../system/paths";
import { HttpError } from "./http-error";
import type { RouteHandler } from "./route";

// A route that computes for seconds, such as an import, runs on a thread beside the server's, and holds up no one.

export type AsideCall = {
  id: number;
  module: string;
  name: string;
  params: unknown;
  request: { url: string; method: string; headers: [string, string][]; body: ReadableStream | null };
};
export type AsideAnswer = {
  id: number;
  status: number;
  headers: [string, string][];
  body: ArrayBuffer;
  heapBytes: number;
};

const IDLE_MS = 60_000;
/** Memory goes back to the system only when the thread ends, so one that has grown this far is not used again. */
const MOST_HEAP_BYTES = 120e6;

/** Marks a route to be run aside. It must keep nothing in the server's memory. */
export const aside = <Handler extends RouteHandler>(handler: Handler) => Object.assign(handler, { runsAside: true });

class RouteThread {
  private readonly worker = new Worker(join(packageRoot(), "dist/route-thread.js"));
  private readonly waiting = new Map<number, { resolve(answer: Response): void; reject(error: Error): void }>();
  private idle?: NodeJS.Timeout;
  private calls = 0;
  isRetired = false;

  constructor() {
    this.worker.on("message", (answer: AsideAnswer) => this.settle(answer));
    this.worker.on("error", (error: NodeJS.ErrnoException) => {
      const isTooLarge = error.code === "ERR_WORKER_OUT_OF_MEMORY";
      this.isRetired = true;
      for (const { reject } of this.waiting.values())
        reject(isTooLarge ? new HttpError(413, "This needs more memory than the server has. Split it.") : error);
    });
    this.worker.unref();
  }

  call(call: Omit<AsideCall, "id">): Promise<Response> {
    clearTimeout(this.idle);
    const id = ++this.calls;
    const { body } = call.request;
    this.worker.postMessage({ ...call, id }, body ? [body as never] : []);
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }

  private settle({ id, status, headers, body, heapBytes }: AsideAnswer) {
    this.waiting.get(id)?.resolve(new Response(body.byteLength > 0 ? body : null, { status, headers }));
    this.waiting.delete(id);
    this.isRetired ||= heapBytes > MOST_HEAP_BYTES;
    if (this.waiting.size > 0) return;
    const end = () => {
      this.isRetired = true;
      void this.worker.terminate();
    };
    this.idle = setTimeout(end, this.isRetired ? 0 : IDLE_MS).unref();
  }
}

let thread: RouteThread | undefined;

/** Calls the export `name` of a route's bundle on the thread. */
export function callAside(module: string, name: string, request: Request, params: unknown): Promise<Response> {
  if (!thread || thread.isRetired) thread = new RouteThread();
  const { url, method, headers, body } = request;
  return thread.call({ module, name, params, request: { url, method, headers: [...headers], body } });
}
