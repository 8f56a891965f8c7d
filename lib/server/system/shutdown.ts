import { readFileSync } from "node:fs";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const PARENT_CHECK_MS = 250;
const INTERRUPTED = 130;

let isStoppingHandled = false;

/**
 * A signal that aborts when the process is asked to stop. From this call on, stopping is the caller's job. Further
 * requests are ignored, because npm passes on a Ctrl-C that the terminal has already sent.
 */
export function stopRequests(): AbortSignal {
  isStoppingHandled = true;
  const controller = new AbortController();
  for (const name of SIGNALS) process.on(name, () => controller.abort());

  // When npm itself is killed it passes nothing on, and we would be left holding the port.
  if (process.env.npm_lifecycle_event) {
    const atFirst = ancestry();
    setInterval(() => ancestry() !== atFirst && controller.abort(), PARENT_CHECK_MS).unref();
  }
  return controller.signal;
}

/** Our parent's id. If that is the shell through which npm runs a script, and which outlives npm, its parent's too. */
function ancestry(): string {
  try {
    const isShell = readFileSync(`/proc/${process.ppid}/cmdline`, "utf8").startsWith("sh\0-c\0");
    const npm = isShell && readFileSync(`/proc/${process.ppid}/status`, "utf8").match(/^PPid:.*/m);
    return npm ? `${process.ppid} ${npm}` : String(process.ppid);
  } catch {
    return String(process.ppid);
  }
}

/** Tidies up before a signal ends the process, unless `stopRequests` has taken that over. Call the result to cancel. */
export function beforeInterruption(tidy: () => Promise<void>): () => void {
  const onSignal = () => isStoppingHandled || tidy().finally(() => process.exit(INTERRUPTED));
  for (const name of SIGNALS) process.on(name, onSignal);
  return () => {
    for (const name of SIGNALS) process.off(name, onSignal);
  };
}

export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => (signal.aborted ? resolve() : signal.addEventListener("abort", () => resolve())));
}
