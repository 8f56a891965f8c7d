import { existsSync } from "node:fs";
import { statfs } from "node:fs/promises";
import { totalmem } from "node:os";
import { dirname } from "node:path";
import { MOST_MAP_BYTES, megabytesText } from "../../domain/map/map-status";
import { MapError } from "./extract-file";

const MB = 2 ** 20;
/** What a build is given room for: a fixed amount, and so many bytes for each byte of the extract. */
const MEMORY = { fixed: 1024 * MB, each: 12 };
const DISK = { fixed: 100 * MB, each: 40 };

const needed = ({ fixed, each }: typeof DISK, bytes: number) => fixed + each * bytes;
const allowed = ({ fixed, each }: typeof DISK, room: number) => Math.max(0, Math.floor((room - fixed) / each));

/** In a container, its own limit. */
export const memoryBytes = () => Math.min(totalmem(), process.constrainedMemory() || Infinity);

export async function freeBytes(folder: string): Promise<number> {
  if (!existsSync(folder)) return freeBytes(dirname(folder));
  const { bavail, bsize } = await statfs(folder);
  return bavail * bsize;
}

/** The largest extract that can be built in this folder. */
export async function mostBytes(folder: string): Promise<number> {
  return Math.min(MOST_MAP_BYTES, allowed(MEMORY, memoryBytes()), allowed(DISK, await freeBytes(folder)));
}

export async function checkRoom(bytes: number, folder: string): Promise<void> {
  const refuse = (why: string) =>
    new MapError(`The map is ${megabytesText(bytes)}, ${why}. Take an extract of a smaller area.`);
  const lacks = (what: string, need: typeof DISK, room: number) =>
    refuse(
      `and needs ${megabytesText(needed(need, bytes))} of ${what} to build, where there is ${megabytesText(room)}`,
    );
  if (bytes > MOST_MAP_BYTES) throw refuse(`and the limit is ${megabytesText(MOST_MAP_BYTES)}`);
  if (needed(MEMORY, bytes) > memoryBytes()) throw lacks("memory", MEMORY, memoryBytes());
  const free = await freeBytes(folder);
  if (needed(DISK, bytes) > free) throw lacks("free disk", DISK, free);
}
