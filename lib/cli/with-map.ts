import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { InputError } from "../domain/model/input-error";
import type { TruckSize } from "../domain/model/truck-size";
import type { RoadService } from "../domain/travel/service";
import { type BuildProgress, buildMap } from "../server/map/build-map";
import { mapEngine, stopEngine } from "../server/map/engine";
import { whyNoEngine } from "../server/map/engine-package";
import { BadExtract, MapError } from "../server/map/extract-file";
import { SetupError } from "../server/system/setup-error";
import { beforeInterruption } from "../server/system/shutdown";

/** Builds the extract in a folder of its own, which is gone when `work` is done. */
export async function withMap<Result>(
  extract: string,
  truck: TruckSize,
  work: (service: RoadService) => Promise<Result>,
) {
  const obstacle = whyNoEngine();
  if (obstacle) throw new SetupError(obstacle);
  if (!statSync(extract, { throwIfNoEntry: false })?.isFile())
    throw new InputError(`${extract}: there is no such file.`);
  const folder = mkdtempSync(join(tmpdir(), "ullage-map-"));
  const stop = new AbortController();
  async function tidy() {
    stop.abort();
    stopEngine();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
  const forget = beforeInterruption(tidy);
  let shown = "";
  function onProgress({ stage }: BuildProgress) {
    if (stage !== shown) console.error(`${stage}…`);
    shown = stage;
  }
  try {
    await buildMap(resolve(extract), folder, { signal: stop.signal, onProgress });
    return await work(mapEngine(async () => folder, truck));
  } catch (error) {
    if (error instanceof BadExtract) throw new InputError(`${extract}: ${error.message}`);
    throw error instanceof MapError ? new SetupError(error.message) : error;
  } finally {
    forget();
    await tidy();
  }
}
