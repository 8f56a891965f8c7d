import { isUtf8 } from "node:buffer";
import { InputError } from "../../domain/model/input-error";
import { decodeText } from "../text";
import { decodeCodePage, likeliestCodePage } from "./code-page";

/** `codePage` is set when the text was not Unicode, so that the reader can be told which one was taken. */
export type Decoded = { text: string; codePage?: string };

const SAMPLE_BYTES = 4096;
/** One character of UTF-8 beyond ASCII, in bytes that were read as Latin-1. */
const UTF8_CHARACTER = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}/g;

export function decodeSheetText(bytes: Uint8Array, encoding?: string): Decoded {
  if (encoding) return { text: decodeAs(bytes, encoding), codePage: encoding };
  const text = decodeText(bytes);
  const start = text.slice(0, SAMPLE_BYTES);
  if ((start.match(/(?![\t\n\r])\p{Cc}/gu)?.length ?? 0) > 2 + start.length / 50) {
    throw new InputError("This is not a table. Ullage reads CSV, TSV, xlsx, xls, ods and GeoJSON.");
  }
  const isUtf16 = bytes.subarray(0, SAMPLE_BYTES).filter((byte) => byte === 0).length > start.length / 8;
  if (isUtf16 || isUtf8(bytes)) return { text };
  const mixed = decodeMixed(bytes);
  if (mixed !== undefined) return { text: mixed, codePage: "utf-8" };
  const codePage = likeliestCodePage(bytes);
  return { text: decodeCodePage(bytes, codePage), codePage };
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  try {
    return decodeCodePage(bytes, encoding);
  } catch {
    throw new InputError(`"${encoding}" is not an encoding. Try utf-8, utf-16le or windows-1252.`);
  }
}

/** UTF-8 into which another program has put a few bytes of its own. They must not garble all the other names. */
function decodeMixed(bytes: Uint8Array): string | undefined {
  const raw = Buffer.from(bytes).toString("latin1");
  const whole = raw.match(UTF8_CHARACTER)?.length ?? 0;
  const stray = raw.replace(UTF8_CHARACTER, "").match(/[\x80-\xFF]/g)?.length ?? 0;
  if (whole <= stray) return undefined;
  const decode = (part: string) =>
    decodeCodePage(Buffer.from(part, "latin1"), part.length > 1 ? "utf-8" : "windows-1252");
  return raw.replace(new RegExp(`${UTF8_CHARACTER.source}|[\\x80-\\xFF]`, "g"), decode);
}
