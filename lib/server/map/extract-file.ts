import { open } from "node:fs/promises";

// An .osm.pbf is a row of blocks: four bytes of length, a header of that length, and as many bytes as the header says.

/** What is wrong with a map, or with building it, for the person who gave it. */
export class MapError extends Error {}
/** The file is at fault, and not the machine. */
export class BadExtract extends MapError {}

export const DAMAGED = "The file is damaged. Download it again.";
const LONGEST_HEADER = 64 * 1024;
/** Enough to tell an extract from any other file. */
export const OPENING_BYTES = 15;

export function checkOpening(opening: Buffer): void {
  if (opening.subarray(4, OPENING_BYTES).equals(Buffer.from("\x0a\x09OSMHeader"))) return;
  const text = opening.toString("latin1");
  if (text.length === 0) throw new BadExtract("The file is empty.");
  const kind = /^(PK|BZh|.\x8b)/.test(text)
    ? " It is an archive."
    : /^(\xef\xbb\xbf)?\s*</.test(text)
      ? " It is XML, or a web page."
      : "";
  throw new BadExtract(`This is not an OpenStreetMap extract in the .osm.pbf format.${kind}`);
}

/** The header is a protocol buffer, whose third field is the size of the data. */
function dataSizeIn(header: Buffer): number {
  let at = 0;
  function varint(): number {
    let value = 0;
    for (let scale = 1; at < header.length; scale *= 128) {
      value += (header[at] & 127) * scale;
      if (header[at++] < 128) break;
    }
    return value;
  }
  while (at < header.length) {
    const [key, value] = [varint(), varint()];
    if (key === 24) return value;
    at += value;
  }
  throw new BadExtract(DAMAGED);
}

/** Refuses at once a file that is something else, or ends in the middle of a block. The builder would only abort. */
export async function checkExtract(path: string): Promise<void> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const cutOff = () => new BadExtract("The file is cut off. Download it again.");
    async function read(position: number, length: number): Promise<Buffer> {
      if (position + length > size) throw cutOff();
      return (await file.read(Buffer.alloc(length), 0, length, position)).buffer;
    }
    checkOpening(await read(0, Math.min(size, OPENING_BYTES)));
    let at = 0;
    while (at < size) {
      const length = (await read(at, 4)).readUInt32BE();
      if (length > LONGEST_HEADER) throw new BadExtract(DAMAGED);
      at += 4 + length + dataSizeIn(await read(at + 4, length));
    }
    if (at > size) throw cutOff();
  } finally {
    await file.close();
  }
}
