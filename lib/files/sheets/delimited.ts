// CSV libraries either stop at a stray quote mark or let it swallow the lines that follow. Real registers have such
// marks, and each row must keep its line number, so the splitting is done here.

import { InputError } from "../../domain/model/input-error";
import { unguardFormula } from "./formula-guard";
import { checkSheetSize } from "./limits";
import { cleanText, type Sheet, type SheetRow } from "./sheet";

/** In a tie the earlier wins: a comma is the likeliest to be part of a value. */
const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE_CHARACTERS = 50_000;

export function readDelimited(source: string): Sheet {
  let text = source.replace(/\r+\n|\r/g, "\n");
  // Excel's own hint. Its line stays, blank, so that line numbers hold.
  const hint = /^"?sep=(.)"?[;,\t]*$/im.exec(text.slice(0, 200));
  if (hint) text = text.replace(hint[0], "");
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const best = bestSplit(sample, hint ? [hint[1]] : SEPARATORS);
  const sheetOf = (split: ReturnType<typeof bestSplit>) => ({
    name: "",
    separator: split.separator,
    rows: splitRows(text, split.separator, split.width),
  });
  const others = hint ? [] : SEPARATORS.filter((other) => other !== best.separator && sample.includes(other));
  return { ...sheetOf(best), otherSplits: () => others.map((other) => sheetOf(bestSplit(sample, [other]))) };
}

/** The separator that cuts most lines into the same number of cells, and that number. */
function bestSplit(sample: string, separators: string[]): { separator: string; width: number } {
  const splits = separators.map((separator) => {
    const rows = splitRows(sample, separator, Infinity);
    const linesByWidth = new Map<number, number>();
    for (const { cells } of rows) {
      if (cells.length > 1) linesByWidth.set(cells.length, (linesByWidth.get(cells.length) ?? 0) + 1);
    }
    const [width, lines] = [...linesByWidth].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
    const split = rows.filter(({ cells }) => cells.length > 1).length;
    // Decimal commas also cut lines evenly, but they leave the true separator behind in the cells.
    const leavesOneBehind = separator === "," && rows.every(({ cells }) => /[;\t|]/.test(cells.join("")));
    const evenness = (lines + split) / Math.max(1, rows.length);
    return { separator, width, score: evenness * Math.sqrt(Math.min(width, 4)) * (leavesOneBehind ? 0.5 : 1) };
  });
  return splits.reduce((best, split) => (split.score > best.score ? split : best));
}

function splitRows(text: string, separator: string, width: number): SheetRow[] {
  const rows: SheetRow[] = [];
  let [position, line, cellCount] = [0, 1, 0];
  while (position < text.length) {
    const row: SheetRow = { line, cells: [] };
    let end: number;
    do {
      const field = quotedField(text, position, separator, width, row) ?? plainField(text, position, separator);
      row.cells.push(cellText(field.value));
      if (field.value.includes("\n")) line += field.value.split("\n").length - 1;
      end = field.end;
      position = end + 1;
      checkSheetSize(rows.length, ++cellCount);
    } while (text[end] === separator);
    line++;
    if (row.cells.some((cell) => cell !== "")) rows.push(row);
  }
  return rows;
}

type Field = { value: string; end: number };

function plainField(text: string, start: number, separator: string): Field {
  let end = start;
  while (end < text.length && text[end] !== separator && text[end] !== "\n") end++;
  return { value: text.slice(start, end), end };
}

/** Nothing when the field is not properly quoted. Its quote marks are then ordinary characters. */
function quotedField(text: string, start: number, separator: string, width: number, row: SheetRow): Field | undefined {
  const open = afterSpaces(text, start);
  if (text[open] !== '"') return undefined;
  let close = text.indexOf('"', open + 1);
  while (close !== -1 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  if (close === -1) {
    if (width !== Infinity && !/[\n\t;,|]/.test(text.slice(open))) {
      throw new InputError(`Line ${row.line} ends inside a quoted value. The file seems to be cut off.`);
    }
    return undefined;
  }
  const end = afterSpaces(text, close + 1);
  if (end < text.length && text[end] !== separator && text[end] !== "\n") return undefined;
  const value = text.slice(open + 1, close).replaceAll('""', '"');
  if (value.includes("\n")) {
    // Two stray marks on different lines: the first line is a whole row as it stands, and the next starts as one.
    const lines = value.split("\n").map((part) => part.split(separator).length);
    if (row.cells.length + lines[0] >= width && lines[1] > row.cells.length && width > 1) return undefined;
  }
  return { value, end };
}

function afterSpaces(text: string, start: number): number {
  let position = start;
  while (text[position] === " " || text[position] === "\u00A0") position++;
  return position;
}

function cellText(raw: string): string {
  const text = cleanText(raw);
  if (text[0] !== "=" && text[0] !== "'") return text;
  // ="007" is how programs make a spreadsheet keep leading zeros.
  return /^="(.*)"$/.exec(text)?.[1] ?? unguardFormula(text);
}
