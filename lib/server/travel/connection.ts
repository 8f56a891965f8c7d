import { setTimeout as sleep } from "node:timers/promises";
import { Refusal, ServiceError } from "../../domain/travel/service";

export interface ConnectionOptions {
  address: string;
  requestsPerSecond: number;
  timeoutMs?: number;
  attempts?: number;
  /** The pause before the second attempt. It doubles for each one after. */
  firstPauseMs?: number;
  userAgent?: string;
}

export interface Reply {
  status: number;
  /** Undefined when the reply is not JSON. */
  body: unknown;
}

export type Connection = (path: string, request: { json?: unknown; signal?: AbortSignal }) => Promise<Reply>;

/** The largest honest reply, a long route with its turns, is a few megabytes. */
export const MAX_REPLY_BYTES = 16 * 1024 * 1024;
const LONGEST_PAUSE_MS = 60_000;
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];

/** A failure that may be over by the next attempt. */
class PassingError extends ServiceError {
  constructor(
    message: string,
    readonly retryAfterMs = 0,
  ) {
    super(message);
  }
}

/** When each host may next be asked. Tables, shapes and tests share it, so that together they keep the rate. */
const nextTurnAt = new Map<string, number>();

async function waitForTurn(host: string, requestsPerSecond: number, signal?: AbortSignal): Promise<void> {
  const now = performance.now();
  const turn = Math.max(now, nextTurnAt.get(host) ?? 0);
  nextTurnAt.set(host, turn + 1000 / requestsPerSecond);
  if (turn > now) await sleep(turn - now, undefined, { signal });
}

/** The one way out to a road service: paced, timed, retried, never redirected, and capped in size. */
export function connectTo(options: ConnectionOptions): Connection {
  const {
    address,
    requestsPerSecond,
    timeoutMs = 60_000,
    attempts = 4,
    firstPauseMs = 500,
    userAgent = "Ullage",
  } = options;
  const { host } = new URL(address);

  return async (path, { json, signal }) => {
    for (let attempt = 1; ; attempt++) {
      await waitForTurn(host, requestsPerSecond, signal);
      const timeout = AbortSignal.timeout(timeoutMs);
      try {
        return await send(urlOf(address, path), json, userAgent, signal ? AbortSignal.any([signal, timeout]) : timeout);
      } catch (error) {
        signal?.throwIfAborted();
        if (error instanceof Refusal || (error instanceof ServiceError && !(error instanceof PassingError)))
          throw error;
        const failure = timeout.aborted
          ? new PassingError(`${host} did not answer within ${timeoutMs / 1000} s.`)
          : asPassing(error, host);
        if (attempt >= attempts || failure.retryAfterMs > LONGEST_PAUSE_MS) throw failure;
        await sleep(Math.max(failure.retryAfterMs, firstPauseMs * 2 ** (attempt - 1)), undefined, { signal });
      }
    }
  };
}

/** Keeps the address's own path and query: a hosted service may want its key there. */
function urlOf(address: string, path: string): URL {
  const base = new URL(address);
  const url = new URL(`${base.origin}${base.pathname.replace(/\/+$/, "")}${path}`);
  url.search = [url.search.slice(1), base.search.slice(1)].filter(Boolean).join("&");
  return url;
}

async function send(url: URL, json: unknown, userAgent: string, signal: AbortSignal): Promise<Reply> {
  const response = await fetch(url, {
    method: json === undefined ? "GET" : "POST",
    headers: { "user-agent": userAgent, ...(json === undefined ? {} : { "content-type": "application/json" }) },
    body: JSON.stringify(json),
    redirect: "manual",
    signal,
  });
  const text = await readCapped(response, url.host);
  const { status } = response;
  if (status >= 300 && status < 400) {
    throw new ServiceError(`${url.host} redirects elsewhere, and redirects are not followed. Set the final address.`);
  }
  if (status === 401 || status === 403) throw new ServiceError(`${url.host} refuses access (HTTP ${status}).`);
  // A proxy in front of the service may allow less than the service does.
  if (status === 413 || status === 414) throw new Refusal("too-big");
  if (PASSING_STATUSES.includes(status)) {
    const message =
      status === 429
        ? `${url.host} says that it is asked too often (HTTP 429). Lower the requests a second.`
        : `${url.host} is failing (HTTP ${status}).`;
    throw new PassingError(message, retryAfterMs(response.headers.get("retry-after")));
  }
  try {
    return { status, body: JSON.parse(text) };
  } catch {
    return { status, body: undefined };
  }
}

/** Counts unpacked bytes as they come, since a stated length may be absent or wrong. */
async function readCapped(response: Response, host: string): Promise<string> {
  if (!response.body) return "";
  const reader = response.body.getReader();
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    bytes += part.value.length;
    if (bytes > MAX_REPLY_BYTES) {
      await reader.cancel();
      throw new ServiceError(`${host} sent more than ${MAX_REPLY_BYTES / 1024 / 1024} MB in one reply.`);
    }
    chunks.push(part.value);
  }
  return Buffer.concat(chunks).toString("utf8");
}

/** Retry-After is either seconds or a date. */
function retryAfterMs(header: string | null): number {
  if (!header) return 0;
  return (/^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now()) || 0;
}

function asPassing(error: unknown, host: string): PassingError {
  if (error instanceof PassingError) return error;
  const cause = error instanceof Error ? error.cause : undefined;
  const code = cause instanceof Error ? ("code" in cause ? String(cause.code) : cause.message) : "";
  if (code === "ECONNREFUSED") return new PassingError(`Nothing is listening at ${host}. Is the service running?`);
  if (code === "ENOTFOUND" || code === "EAI_AGAIN") return new PassingError(`The name ${host} cannot be found.`);
  if (code === "ECONNRESET" || code === "UND_ERR_SOCKET") return new PassingError(`${host} dropped the connection.`);
  if (/CERT|SSL|TLS|SIGNATURE/.test(code)) {
    return new PassingError(`No secure connection to ${host} could be made (${code}).`);
  }
  return new PassingError(`${host} cannot be reached${code && ` (${code})`}.`);
}

/** Only an administrator may know where the service is, so everyone else is told of its faults without that. */
export function withoutAddress(message: string, address: string, service = "the road service"): string {
  if (!URL.canParse(address)) return message;
  const plain = message.replaceAll(address, service).replaceAll(new URL(address).host, service);
  return plain.replace(`The name ${service}`, `${service}'s name`).replace(/^the/, "The");
}
