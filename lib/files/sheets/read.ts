import { InputError } from "../../domain/model/input-error";
import { decodeSheetText } from "./decode";
import { readDelimited } from "./delimited";
import { readGaugeReport } from "./gauge-report";
import { readGeoJson } from "./geojson";
import { checkFileSize } from "./limits";
import { checkPackedSize } from "./packed-size";
import type { Sheet } from "./sheet";
import { readWorkbook } from "./workbook";

/** `codePage` is set when the file is text, and not plain Unicode. */
export type SheetFile = { sheets: Sheet[]; codePage?: string };

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_EXCEL = [0xd0, 0xcf, 0x11, 0xe0];
const PDF = [0x25, 0x50, 0x44, 0x46];

/** Reads any file that holds a table. The content decides its format, since file names often lie. */
export function readSheets(bytes: Uint8Array, encoding?: string): SheetFile {
  checkFileSize(bytes.length);
  const file = readByContent(bytes, encoding);
  const sheets = file.sheets.filter((sheet) => sheet.rows.length > 0);
  if (sheets.length === 0) throw new InputError("The file is empty.");
  return { ...file, sheets };
}

function readByContent(bytes: Uint8Array, encoding?: string): SheetFile {
  const startsWith = (signature: number[]) => signature.every((byte, index) => bytes[index] === byte);
  if (startsWith(PDF)) throw new InputError("This is a PDF. Ask for the table as a CSV or a workbook.");
  if (startsWith(ZIP)) checkPackedSize(bytes);
  if (startsWith(ZIP) || startsWith(OLD_EXCEL)) return { sheets: readWorkbook(bytes) };

  const { text, codePage } = decodeSheetText(bytes, encoding);
  if (/^\s*(\{\s*["}]|\[\s*[{\]])/.test(text)) return { sheets: [readGeoJson(text)], codePage };
  if (/^\s*<(\?xml|!doctype|html|table|meta)/i.test(text)) {
    if (!/<table/i.test(text)) throw new InputError("This is a web page or XML with no table in it.");
    return { sheets: readWorkbook(text.trim()), codePage };
  }
  return { sheets: [readGaugeReport(text) ?? readDelimited(text)], codePage };
}
