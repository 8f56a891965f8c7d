import { log } from "../system/log";
import { keepDemo } from "./";

const EVERY_MS = 10 * 60 * 1000;

/** Loads the demo into a new database, and moves it on as days pass. The console runs without it if that fails. */
export async function keepDemoUntil(stop: AbortSignal): Promise<void> {
  const keep = () => keepDemo().catch((error) => log.error({ err: error }, "The demo could not be brought up to date"));
  await keep();
  const timer = setInterval(keep, EVERY_MS).unref();
  stop.addEventListener("abort", () => clearInterval(timer));
}
