import { type ChildProcess, fork } from "node:child_process";
import { setPriority } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../system/paths";
import { memoryBytes } from "./room";

export type MapRequest =
  | { task: "index"; extract: string }
  | { task: "addresses"; texts: string[] }
  | { task: "matrix" | "route"; json: unknown };

/** The engine's own errors have a numeric `code`. `signal` is what ended the process. */
export type Fault = { message: string; code?: number | string; isBadExtract?: boolean; signal?: string | null };
export type Outcome = { result: unknown } | { error: Fault };
export type MapMessage = Outcome | { progress: number };

type Options = { signal?: AbortSignal; onProgress?(share: number): void };

/** Its memory goes back to the system when nobody has asked for this long. */
const IDLE_MS = 120_000;

/** The console's requests go first. */
export function giveWay({ pid }: ChildProcess): void {
  try {
    if (pid) setPriority(pid, 10);
  } catch {
    // It has ended already, which its exit tells.
  }
}

/** One child process, started when it is needed, and asked one thing at a time. Cancelling kills it. */
export class MapProcess {
  private child?: ChildProcess;
  private folder = "";
  private queue: Promise<unknown> = Promise.resolve();
  private idle?: NodeJS.Timeout;

  ask(folder: string, request: MapRequest, options: Options = {}): Promise<Outcome> {
    const outcome = this.queue.then(() => this.askNow(folder, request, options));
    this.queue = outcome.catch(() => {});
    return outcome;
  }

  stop(): void {
    this.child?.kill("SIGKILL");
    this.child = undefined;
  }

  private start(folder: string): ChildProcess {
    this.stop();
    const child = fork(join(packageRoot(), "dist/map-process.js"), [folder], {
      execArgv: [`--max-old-space-size=${Math.round(memoryBytes() / 2 ** 21)}`],
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    giveWay(child);
    // A request that is waiting hears of an error by itself.
    child.on("error", () => {});
    child.unref();
    Object.assign(this, { child, folder });
    return child;
  }

  private async askNow(folder: string, request: MapRequest, { signal, onProgress }: Options): Promise<Outcome> {
    signal?.throwIfAborted();
    clearTimeout(this.idle);
    const child = this.child?.connected && this.folder === folder ? this.child : this.start(folder);
    const { promise, listeners } = listenTo(onProgress);
    const cancel = () => this.stop();
    for (const [event, listener] of listeners) child.on(event, listener);
    signal?.addEventListener("abort", cancel);
    child.ref();
    child.send(request);
    try {
      const outcome = await promise;
      signal?.throwIfAborted();
      return outcome;
    } finally {
      for (const [event, listener] of listeners) child.off(event, listener);
      signal?.removeEventListener("abort", cancel);
      child.unref();
      child.channel?.unref();
      this.idle = setTimeout(() => this.stop(), IDLE_MS).unref();
    }
  }
}

function listenTo(onProgress: Options["onProgress"]) {
  let settle: (outcome: Outcome) => void;
  const promise = new Promise<Outcome>((resolve) => {
    settle = resolve;
  });
  const listeners = Object.entries({
    message: (message: MapMessage) => ("progress" in message ? onProgress?.(message.progress) : settle(message)),
    exit: (code: number | null, signal: string | null) =>
      settle({ error: { message: `it ended with ${signal ?? code}`, signal } }),
    error: ({ message }: Error) => settle({ error: { message } }),
  });
  return { promise, listeners };
}
