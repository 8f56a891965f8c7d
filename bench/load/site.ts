import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { packageRoot } from "../../lib/server/system/paths";

const READY = /is running at|is taking jobs/;

/** The processes of a company's installation, all on this machine and all on `DATABASE_URL`. */
export class Site {
  private readonly running = new Set<ChildProcess>();

  /** Runs a command until it prints that it is ready. */
  async start(...args: string[]): Promise<ChildProcess> {
    const child = spawn(process.execPath, [join(packageRoot(), "bin/ullage.js"), ...args], {
      env: { ...process.env, ULLAGE_LOG: "error" },
      stdio: ["ignore", "pipe", "inherit"],
    });
    this.running.add(child);
    const exited = once(child, "exit").then(() => this.running.delete(child));
    const ready = new Promise((resolve) =>
      child.stdout.on("data", (text) => READY.test(String(text)) && resolve(true)),
    );
    await Promise.race([ready, exited]);
    if (!this.running.has(child)) throw new Error(`"ullage ${args[0]}" did not start.`);
    return child;
  }

  startWeb(port: number): Promise<ChildProcess> {
    return this.start("start", "--port", String(port), "--no-demo", "--no-worker");
  }

  startWorker(): Promise<ChildProcess> {
    return this.start("worker", "--threads", "1");
  }

  async stop(child: ChildProcess, signal: NodeJS.Signals = "SIGINT"): Promise<void> {
    if (!this.running.has(child)) return;
    child.kill(signal);
    await once(child, "exit");
  }

  async stopAll(): Promise<void> {
    await Promise.all([...this.running].map((child) => this.stop(child)));
  }
}

/** Kills the benchmark's own Postgres and all its processes. Its holder starts it again, as a service manager would. */
export function killPostgres(folder: string): void {
  const pid = Number.parseInt(readFileSync(join(folder, "postgres", "postmaster.pid"), "utf8"), 10);
  const children = process.platform === "linux" ? readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8") : "";
  for (const each of [pid, ...children.split(" ").filter(Boolean).map(Number)]) {
    try {
      process.kill(each, "SIGKILL");
    } catch {
      // It ended by itself just now.
    }
  }
}

const PATIENCE_MS = 300_000;

export async function until(isSo: () => Promise<boolean>): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await isSo().catch(() => false))) {
    if (Date.now() > deadline) throw new Error("The benchmark gave up waiting for a job.");
    await sleep(100);
  }
}
