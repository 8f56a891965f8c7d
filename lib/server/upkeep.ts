import { today } from "./company/settings";
import { keepDemo } from "./demo";
import { forgetOldKeys } from "./http/idempotency";
import { forgetExpired } from "./links/links";
import { prepareLocalMap } from "./map/local-map";
import { placeStandingOrders } from "./orders/standing-orders";
import { log } from "./system/log";
import { stocksFor } from "./tanks/tank-stocks";

const EVERY_MS = 10 * 60 * 1000;

/** What the passing of time calls for: the demo moves on, and today's standing orders are stored before it is past. */
export async function keepUpUntil(stop: AbortSignal, { demo }: { demo: boolean }): Promise<void> {
  async function keepUp() {
    if (demo) await keepDemo().catch((err) => log.error({ err }, "The demo could not be brought up to date"));
    await today()
      .then(placeStandingOrders)
      .catch((err) => log.error({ err }, "Today's standing orders were not stored"));
    await forgetExpired().catch((err) => log.error({ err }, "Expired links and positions were not removed"));
    await prepareLocalMap().catch((err) => log.error({ err }, "The map could not be prepared"));
    await forgetOldKeys().catch((err) => log.error({ err }, "Old idempotency keys were not removed"));
  }
  await keepUp();
  // Fills the copies in memory, so that the first person to open Tanks does not wait for them.
  void today()
    .then(stocksFor)
    .catch(() => {});
  const timer = setInterval(keepUp, EVERY_MS).unref();
  stop.addEventListener("abort", () => clearInterval(timer));
}
