import { type Point, ServiceError } from "../../domain/travel/service";
import type { ServiceSettings } from "../../domain/travel/settings";
import { log } from "../system/log";
import { type FetchProgress, fillGrid } from "./fill-grid";
import { openService } from "./open-service";
import { cacheIdOf, loadGrid, saveBlock } from "./road-cache";
import { endLease, LEASE_MS, type Lease, renewLease, takeLease } from "./road-fetch";

/** Starts to fetch what the cache lacks for these points, unless a fetch is under way. It outlives the request. */
export async function startFetch(settings: ServiceSettings, points: Point[]): Promise<void> {
  const lease = await takeLease(cacheIdOf(settings));
  if (lease) fetchUnder(lease, settings, points).catch((error) => log.error(error, "A fetch of distances broke off"));
}

async function fetchUnder(lease: Lease, settings: ServiceSettings, points: Point[]): Promise<void> {
  const stop = new AbortController();
  async function carryOn(progress?: FetchProgress) {
    if (!(await renewLease(lease, progress))) stop.abort();
  }
  // A missed beat is harmless: the lease outlasts several.
  const heartbeat = setInterval(() => carryOn().catch(() => undefined), LEASE_MS / 5).unref();
  try {
    const { grid } = await loadGrid(lease.id, points);
    await carryOn({ donePairs: 0, totalPairs: grid.unknownPairs() });
    await fillGrid(grid, points, openService(settings.source, settings), {
      signal: stop.signal,
      async onBlock(block, progress) {
        await carryOn(progress);
        stop.signal.throwIfAborted();
        await saveBlock(lease.id, grid, points, block);
      },
    });
    await endLease(lease);
  } catch (error) {
    if (stop.signal.aborted) return;
    const explained = error instanceof ServiceError;
    await endLease(lease, explained ? error.message : "The fetch broke off. The server's log has the cause.");
    if (!explained) throw error;
  } finally {
    clearInterval(heartbeat);
  }
}
