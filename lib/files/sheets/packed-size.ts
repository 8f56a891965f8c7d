import { inflateRawSync } from "node:zlib";
import { InputError } from "../../domain/model/input-error";
import { checkSheetSize, SHEET_LIMITS, tooLargeUnpacked } from "./limits";

const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");
const DEFLATED = 8;

export const damagedWorkbook = () =>
  new InputError("The workbook is damaged or cut off. Open it in a spreadsheet and save it again.");

/** Refuses an xlsx or ods that unpacks past the limit. It measures, since the sizes that a zip states can be false. */
export function checkPackedSize(bytes: Uint8Array): void {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let room = SHEET_LIMITS.unpackedBytes;
  try {
    for (const entry of zipEntries(zip)) {
      if (entry.statedSize > room) throw tooLargeUnpacked();
      const content = entry.deflated ? inflateRawSync(entry.data, { maxOutputLength: room + 1 }) : entry.stored;
      room -= content.length;
      if (room < 0) throw tooLargeUnpacked();
      if (entry.name === "content.xml") checkRepeatedCells(content.toString());
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE" ? tooLargeUnpacked() : damagedWorkbook();
  }
}

function* zipEntries(zip: Buffer) {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  let record = zip.readUInt32LE(end + 16);
  for (let left = zip.readUInt16LE(end + 8); left > 0; left--) {
    const nameLength = zip.readUInt16LE(record + 28);
    const header = zip.readUInt32LE(record + 42);
    const data = zip.subarray(header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28));
    const statedSize = zip.readUInt32LE(record + 24);
    yield {
      name: zip.toString("latin1", record + 46, record + 46 + nameLength),
      deflated: zip.readUInt16LE(header + 8) === DEFLATED,
      // All ones means that the size is stated elsewhere.
      statedSize: statedSize === 0xffffffff ? 0 : statedSize,
      data,
      stored: data.subarray(0, zip.readUInt32LE(record + 20)),
    };
    record += 46 + nameLength + zip.readUInt16LE(record + 30) + zip.readUInt16LE(record + 32);
  }
}

/** An ods can say "this cell, a billion times" in a few bytes. */
function checkRepeatedCells(xml: string): void {
  const repeats = (tag: string) => Number(/-repeated=["'](\d+)/.exec(tag)?.[1] ?? 1);
  let [rowRepeats, cells] = [1, 0];
  for (const [tag, kind] of xml.matchAll(/<table:table-(row|cell)\b[^<>]*>/g)) {
    if (kind === "row") rowRepeats = repeats(tag);
    else if (tag.includes("value") || !tag.endsWith("/>")) cells += rowRepeats * repeats(tag);
  }
  checkSheetSize(0, cells);
}
