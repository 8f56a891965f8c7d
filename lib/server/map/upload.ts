import { stat, writeFile } from "node:fs/promises";
import { HttpError } from "../http/http-error";
import { log } from "../system/log";
import { fetchAhead } from "../travel/administer";
import { type BuildProgress, buildMap, explained } from "./build-map";
import { whyNoEngine } from "./engine-package";
import { BadExtract, checkExtract, checkOpening, MapError, OPENING_BYTES } from "./extract-file";
import { mapsFolder, openWorkshop, sweepMaps, type Workshop } from "./local-map";
import { beginBuild, dropBuild, failBuild, putInUse, renewBuild, saveExtract } from "./map-store";
import { checkRoom, mostBytes } from "./room";

const HEARTBEAT_MS = 500;

export type Upload = {
  name: string;
  by: string;
  statedBytes: number;
  chunks: AsyncIterable<Uint8Array> | Uint8Array[];
};

/** Tells every server how a build stands, and learns from the database that it has been cancelled. */
class Build {
  private readonly stop = new AbortController();
  private readonly heartbeat: NodeJS.Timeout;
  readonly signal = this.stop.signal;
  progress: BuildProgress = { stage: "Uploading", progress: 0 };

  constructor(readonly id: string) {
    const beat = async () => (await renewBuild(id, this.progress)) || this.stop.abort();
    // A missed beat is harmless: the lease outlasts many.
    this.heartbeat = setInterval(() => beat().catch(() => {}), HEARTBEAT_MS).unref();
  }

  end(): void {
    clearInterval(this.heartbeat);
  }
}

/** Gives up as soon as the bytes are known to be no map, or too many. */
async function* checked(chunks: Upload["chunks"], signal: AbortSignal): AsyncGenerator<Uint8Array> {
  const most = await mostBytes(mapsFolder());
  let [bytes, opening] = [0, Buffer.alloc(0)];
  for await (const chunk of chunks) {
    if (signal.aborted) throw new HttpError(409, "The upload was cancelled.");
    if (opening.length < OPENING_BYTES) {
      opening = Buffer.concat([opening, chunk]);
      if (opening.length >= OPENING_BYTES) checkOpening(opening);
    }
    bytes += chunk.length;
    if (bytes > most) await checkRoom(bytes, mapsFolder());
    yield chunk;
  }
}

function refusal(cause: unknown): unknown {
  const error = explained(cause);
  if ((error as NodeJS.ErrnoException).code === "ECONNRESET") return new HttpError(400, "The upload broke off.");
  return error instanceof MapError ? new HttpError(error instanceof BadExtract ? 400 : 413, error.message) : error;
}

/** Takes in an extract, and starts to build it. The build outlives the request, and `built` never rejects. */
export async function uploadMap({ name, by, statedBytes, chunks }: Upload): Promise<{ built: Promise<void> }> {
  await sweepMaps();
  await checkRoom(statedBytes, mapsFolder()).catch((error) => Promise.reject(refusal(error)));
  const build = new Build(await beginBuild({ name, bytes: statedBytes, uploadedBy: by }));
  let workshop: Workshop | undefined;
  try {
    workshop = await openWorkshop(build.id);
    await writeFile(workshop.extract, checked(chunks, build.signal));
    await checkExtract(workshop.extract);
  } catch (error) {
    build.end();
    await workshop?.clear();
    await dropBuild(build.id);
    throw refusal(error);
  }
  return { built: finish(build, workshop).catch((err) => log.error({ err }, "The build of a map broke off")) };
}

async function finish(build: Build, workshop: Workshop): Promise<void> {
  const { id, signal } = build;
  try {
    const onProgress = (progress: BuildProgress) => Object.assign(build, { progress });
    const contents = await buildMap(workshop.extract, workshop.built, { signal, onProgress });
    onProgress({ stage: "Saving the map", progress: 0.95 });
    await saveExtract(id, workshop.extract, signal);
    await workshop.publish();
    if (!(await putInUse(id, (await stat(workshop.extract)).size, contents))) return;
    if (!whyNoEngine()) await fetchAhead();
  } catch (cause) {
    if (signal.aborted) return;
    const error = explained(cause);
    await failBuild(
      id,
      error instanceof MapError ? error.message : "The build broke off. The server's log has the cause.",
    );
    if (!(error instanceof MapError)) throw error;
  } finally {
    build.end();
    await workshop.clear();
    await sweepMaps();
  }
}
