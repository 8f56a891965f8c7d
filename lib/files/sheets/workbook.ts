import * as XLSX from "@e965/xlsx";
import * as codePages from "@e965/xlsx/dist/cpexcel.full.mjs";
import { InputError } from "../../domain/model/input-error";
import { checkSheetSize } from "./limits";
import { damagedWorkbook } from "./packed-size";
import { type Cell, cleanText, type Sheet, type SheetRow } from "./sheet";

// Workbooks from before Excel 97 hold their text in a code page.
XLSX.set_cptable(codePages);

const SECONDS_PER_DAY = 86_400;
/** A time on a day this early in Excel's calendar is a time past midnight, such as 26:00, and no date. */
const FIRST_REAL_DATE = 61;

/** The visible sheets of an xlsx, xls or ods, or of the web page or XML that some systems save under those names. */
export function readWorkbook(source: Uint8Array | string): Sheet[] {
  const workbook = parse(source);
  const date1904 = Boolean(workbook.Workbook?.WBProps?.date1904);
  return workbook.SheetNames.flatMap((name, index) => {
    if (workbook.Workbook?.Sheets?.[index]?.Hidden) return [];
    return [{ name, rows: rowsOf(workbook.Sheets[name], date1904) }];
  });
}

function parse(source: Uint8Array | string): XLSX.WorkBook {
  const type = typeof source === "string" ? "string" : "array";
  try {
    // Only with its styles does a workbook tell which rows are hidden.
    return XLSX.read(source, {
      type,
      dense: true,
      raw: true,
      cellNF: true,
      cellFormula: false,
      cellHTML: false,
      cellStyles: true,
    });
  } catch (error) {
    if (/password|encrypt/i.test(String(error))) {
      throw new InputError("The workbook has a password. Save a copy without one.");
    }
    throw damagedWorkbook();
  }
}

function rowsOf(worksheet: XLSX.WorkSheet | undefined, date1904: boolean): SheetRow[] {
  const data: (XLSX.CellObject | undefined)[][] = worksheet?.["!data"] ?? [];
  // A cell merged down several rows, such as a station beside its three orders, belongs to each of them.
  for (const { s: first, e: last } of worksheet?.["!merges"] ?? []) {
    for (let row = first.r + 1; row <= last.r && data[row]; row++) data[row][first.c] = data[first.r]?.[first.c];
  }
  const rows: SheetRow[] = [];
  let cellCount = 0;
  data.forEach((row, index) => {
    cellCount += row?.length ?? 0;
    checkSheetSize(rows.length, cellCount);
    const cells = Array.from(row ?? [], (cell) => cellOf(cell, date1904));
    if (cells.some((cell) => cell !== ""))
      rows.push({ line: index + 1, cells, ...(worksheet?.["!rows"]?.[index]?.hidden && { hidden: true }) });
  });
  return rows;
}

function cellOf(cell: XLSX.CellObject | undefined, date1904: boolean): Cell {
  if (cell?.t === "e") return cell.w ?? "#ERROR";
  if (cell?.v === undefined) return "";
  if (typeof cell.v === "boolean") return cell.v ? "yes" : "no";
  if (cell.v instanceof Date) return cell.v.toISOString().slice(0, 19);
  if (typeof cell.v === "string") return cleanText(cell.v);
  if (XLSX.SSF.is_date(String(cell.z ?? ""))) return dateText(cell.v, date1904);
  const shown = cell.w?.trim() ?? "";
  // A sign in quotes is only a label: 40 with the format 0"%" is 40%, as 0.4 with the format 0% is.
  if (shown.endsWith("%"))
    return { number: /["\\]\s*%/.test(String(cell.z)) ? cell.v / 100 : cell.v, text: shown, percent: true };
  return { number: cell.v, text: /^0\d+$/.test(shown) ? shown : String(cell.v) };
}

function dateText(serial: number, date1904: boolean): string {
  const seconds = Math.round(serial * SECONDS_PER_DAY);
  if (serial < 0 || serial > 100_000) return String(serial);
  if (serial < FIRST_REAL_DATE) {
    const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
    return parts
      .map((part) => String(part).padStart(2, "0"))
      .join(":")
      .replace(/:00$/, "");
  }
  const epoch = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return new Date(epoch + seconds * 1000).toISOString().slice(0, 19).replace("T00:00:00", "").replace("T", " ");
}
