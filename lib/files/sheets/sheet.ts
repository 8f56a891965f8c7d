/** A workbook's number needs no guess at its decimal mark. `text` is how it shows, which keeps an id's zeros. */
export type NumberCell = { number: number; text: string; percent?: true };
/** Text is trimmed, and a blank cell is "". A workbook's dates and times arrive as "2026-12-21 06:00" and "06:00". */
export type Cell = string | NumberCell;

/** `line` counts from 1, as an editor or a spreadsheet does. */
export type SheetRow = { line: number; cells: Cell[]; hidden?: true };

export type Sheet = {
  name: string;
  /** Without the blank ones. */
  rows: SheetRow[];
  /** Set for delimited text, where a separator inside a value shifts the cells after it. */
  separator?: string;
  /** The same text cut at its other separators, for when the notes above a short table have outvoted it. */
  otherSplits?: () => Sheet[];
};

export const textOf = (cell: Cell | undefined): string => (typeof cell === "object" ? cell.text : (cell ?? ""));

/** Drops padding and the invisible characters that copying from web pages and mail leaves behind. */
export function cleanText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim();
  return text
    .replace(/[\u200B\u200E\u200F\u2060\uFEFF\u00AD]|(?![\t\n\r])\p{Cc}/gu, "")
    .replace(/[\u00A0\u2007\u2009\u202F]/g, " ")
    .replace(/[０-９．－]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\r\n?/g, "\n")
    .normalize("NFC")
    .trim();
}
