import { isUtf8 } from "node:buffer";
import { InputError } from "../../model/input-error";
import { decodeText } from "../text";
import { decodeCodePage, likeliestCodePage } from "./code-page";

/** `codePage` is set when the text was not Unicode, so that the reader can be told which one was taken. */
export type Decoded = { text: string; codePage?: string };

export function decodeSheetText(bytes: Uint8Array, encoding?: string): Decoded {
  if (encoding) return { text: decodeAs(bytes, encoding), codePage: encoding };
  const text = decodeText(bytes);
  if (text.slice(0, 4096).includes("\0")) {
    throw new InputError("This is not a table. Ullage reads CSV, TSV, xlsx, xls, ods and GeoJSON.");
  }
  const isUtf16 = bytes.subarray(0, 4096).includes(0);
  if (isUtf16 || isUtf8(bytes)) return { text };
  const lenient = new TextDecoder().decode(bytes);
  if (isDamagedUtf8(lenient)) return { text: lenient, codePage: "utf-8" };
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

/** Registers cut long fields in the middle of a character. A few such cuts must not garble all the other names. */
function isDamagedUtf8(text: string): boolean {
  const broken = text.match(/\uFFFD/g)?.length ?? 0;
  const whole = text.match(/[\u0080-\uFFFC]/g)?.length ?? 0;
  return whole > broken * 5;
}
