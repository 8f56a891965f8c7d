import * as XLSX from "@e965/xlsx";
import Papa from "papaparse";
import { guardFormula } from "./formula-guard";

export const SHEET_FORMATS = ["csv", "xlsx"] as const;
export type SheetFormat = (typeof SHEET_FORMATS)[number];

/** Text always stays text: it never becomes a formula, a number or a date. */
export type OutputCell = string | number | boolean | null | undefined;
/** The first row is the header. */
export type OutputSheet = { name: string; rows: OutputCell[][] };

const BYTE_ORDER_MARK = "\uFEFF";
const MAX_SHEET_NAME = 31;
const MAX_COLUMN_WIDTH = 50;

/** CSV that Excel opens as UTF-8 with a double click. */
export const writeCsv = (rows: OutputCell[][]) => BYTE_ORDER_MARK + csvLines(rows);

/** More lines for a CSV that is written in parts. */
export function csvLines(rows: OutputCell[][]): string {
  const texts = rows.map((row) => row.map(plainCell).map(csvText));
  return `${Papa.unparse(texts, { newline: "\r\n" })}\r\n`;
}

export function writeWorkbook(sheets: OutputSheet[]): Uint8Array<ArrayBuffer> {
  const workbook = XLSX.utils.book_new();
  for (const { name, rows } of sheets) {
    const cells = rows.map((row) => row.map(plainCell));
    const worksheet = XLSX.utils.aoa_to_sheet(cells, { dense: true });
    worksheet["!cols"] = columnWidths(cells).map((width) => ({ wch: width }));
    XLSX.utils.book_append_sheet(workbook, worksheet, sheetName(name, workbook.SheetNames));
  }
  return new Uint8Array(XLSX.write(workbook, { type: "array", bookType: "xlsx", compression: true, bookSST: true }));
}

function plainCell(cell: OutputCell): string | number | null {
  if (typeof cell === "boolean") return cell ? "yes" : "no";
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : null;
  return cell || null;
}

function csvText(cell: string | number | null): string {
  if (typeof cell !== "number") return guardFormula(cell ?? "");
  // Half of Europe reads 1.125 as a thousand and more. 1.1250 can only be a decimal.
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(String(cell)) ? `${cell}0` : String(cell);
}

function columnWidths(rows: (string | number | null)[][]): number[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => {
      const width = Math.min(MAX_COLUMN_WIDTH, String(cell ?? "").length + 2);
      widths[column] = Math.max(widths[column] ?? 8, width);
    });
  }
  return widths;
}

/** Excel refuses a workbook with a long, repeated or oddly spelt sheet name. */
function sheetName(wanted: string, taken: string[]): string {
  const base = wanted.replace(/[\\/?*[\]:']/g, " ").trim() || "Sheet";
  const isTaken = (name: string) => ["history", ...taken].some((other) => other.toLowerCase() === name.toLowerCase());
  let name = base.slice(0, MAX_SHEET_NAME);
  for (let copy = 2; isTaken(name); copy++) {
    const suffix = ` ${copy}`;
    name = base.slice(0, MAX_SHEET_NAME - suffix.length) + suffix;
  }
  return name;
}
