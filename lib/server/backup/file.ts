import { createHash } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { open, rename, rm, stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { constants, createGunzip, createGzip, gunzipSync } from "node:zlib";
import { z } from "zod";
import { InputError } from "../../domain/model/input-error";

// A backup is gzipped JSON, one value a line: a header; for each table its columns, and then its rows, with each value
// as Postgres writes it in text; and last the SHA-256 of all the lines before.

export const FORMAT = { format: "ullage-backup", version: 1 } as const;

const headerSchema = z.object({
  format: z.literal(FORMAT.format),
  version: z.number(),
  release: z.string(),
  createdAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
});
const tableSchema = z.object({ table: z.string(), columns: z.array(z.string()) });
const lineSchema = z.union([z.array(z.string().nullable()), tableSchema, z.object({ sha256: z.string() })]);

export type Header = z.infer<typeof headerSchema>;
export type TableStart = z.infer<typeof tableSchema>;
export type Row = (string | null)[];
export type Entry = Header | TableStart | Row;

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  ENOSPC: "the disk is full",
  Z_BUF_ERROR: "it is cut off",
};

/** An earlier backup may be replaced, as a nightly job does, and so may an empty file. Anything else is someone's work. */
export async function checkReplaceable(path: string): Promise<void> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile() || found.size === 0) return;
  const start = await buffer(createReadStream(path, { end: 4095 }))
    .then((bytes) => gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }).toString())
    .catch(() => "");
  if (start.startsWith(`{"format":"${FORMAT.format}"`)) return;
  throw new InputError(
    `${path} is there already, and is not a backup. Choose another name, or replace it with --force.`,
  );
}

/** The file appears under its name only when it is whole and on the disk. Only its owner can read it. */
export async function writeBackupFile(path: string, entries: AsyncIterable<Entry>): Promise<void> {
  async function* lines() {
    const hash = createHash("sha256");
    for await (const entry of entries) {
      const line = `${JSON.stringify(entry)}\n`;
      hash.update(line);
      yield line;
    }
    yield `${JSON.stringify({ sha256: hash.digest("hex") })}\n`;
  }

  const draft = `${path}.${process.pid}.part`;
  try {
    await pipeline(inBlocks(lines()), createGzip(), createWriteStream(draft, { mode: 0o600, flags: "wx" }));
    const written = await open(draft, "r+");
    await written.sync().finally(() => written.close());
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    const fault = FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ""];
    throw fault ? new InputError(`${path} cannot be written: ${fault}.`) : error;
  }
}

const BLOCK_LENGTH = 256 * 1024;

/** Each write to gzip is a trip to another thread, so short lines are sent together. */
async function* inBlocks(lines: AsyncIterable<string>): AsyncGenerator<string> {
  let block = "";
  for await (const line of lines) {
    block += line;
    if (block.length < BLOCK_LENGTH) continue;
    yield block;
    block = "";
  }
  yield block;
}

/** The entries of a backup, header first. It throws, at the latest after the last, if the file is not whole. */
export async function* readBackupFile(path: string): AsyncGenerator<Entry> {
  const hash = createHash("sha256");
  let state: "header" | "tables" | "ended" = "header";
  let width: number | undefined;
  try {
    for await (const line of linesOf(path)) {
      if (state === "ended") throw new Error("There is more after the end.");
      if (state === "header") {
        yield readHeader(path, JSON.parse(line));
        state = "tables";
      } else {
        const entry = lineSchema.parse(JSON.parse(line));
        if ("sha256" in entry) {
          if (entry.sha256 !== hash.copy().digest("hex")) throw new Error("The checksum differs.");
          state = "ended";
        } else {
          if (!Array.isArray(entry)) width = entry.columns.length;
          else if (entry.length !== width) throw new Error("A row does not fit its table.");
          yield entry;
        }
      }
      hash.update(`${line}\n`);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const unreadable = state === "header" ? "it is not an Ullage backup, or is damaged" : "it is damaged";
    throw refusal(path, FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ""] ?? unreadable);
  }
  if (state !== "ended") throw refusal(path, "it is cut off");
}

export function refusal(path: string, cause: string): InputError {
  return new InputError(`${path} cannot be restored: ${cause}. Nothing was changed.`);
}

function readHeader(path: string, json: unknown): Header {
  const { version } = headerSchema.pick({ format: true, version: true }).parse(json);
  if (version > FORMAT.version) throw refusal(path, "it is from a newer release of Ullage");
  return headerSchema.parse(json);
}

/** Node's readline would also break at U+2028, which JSON leaves as it is. */
async function* linesOf(path: string): AsyncGenerator<string> {
  const text = createGunzip().setEncoding("utf8");
  pipeline(createReadStream(path), text).catch(() => {}); // The error also ends the loop below.
  let start = "";
  for await (const chunk of text) {
    const pieces: string[] = chunk.split("\n");
    for (const piece of pieces.slice(0, -1)) {
      yield start + piece;
      start = "";
    }
    start += pieces.at(-1);
  }
}
