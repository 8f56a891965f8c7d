// A child process that reads or answers from one map, so that the server is never held up, and can always kill it.

import { openAddressSearch } from "../lib/server/map/address-search";
import { engineConfig } from "../lib/server/map/engine-config";
import { type Actor, loadActor } from "../lib/server/map/engine-package";
import { BadExtract, DAMAGED } from "../lib/server/map/extract-file";
import { indexExtract } from "../lib/server/map/index-extract";
import type { MapMessage, MapRequest } from "../lib/server/map/map-process";

const [folder] = process.argv.slice(2);
const send = (message: MapMessage) => process.send?.(message);
let actor: Actor | undefined;
let search: ReturnType<typeof openAddressSearch> | undefined;

async function answer(request: MapRequest): Promise<unknown> {
  if (request.task === "index") {
    // The parser throws from inside its stream, where nothing can catch it.
    process.on("uncaughtException", () => send({ error: { message: DAMAGED, isBadExtract: true } }));
    return indexExtract(request.extract, folder, (progress) => send({ progress }));
  }
  if (request.task === "addresses") {
    search ??= openAddressSearch(folder);
    const matches = [];
    for (const text of request.texts) matches.push(await (await search)(text));
    return matches;
  }
  actor ??= loadActor(engineConfig(folder));
  return actor[request.task](request.json);
}

process.on("message", (request: MapRequest) =>
  answer(request).then(
    (result) => send({ result }),
    (error) => send({ error: { message: error.message, code: error.code, isBadExtract: error instanceof BadExtract } }),
  ),
);
// An ordinary exit would wait for the engine to finish its table.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
