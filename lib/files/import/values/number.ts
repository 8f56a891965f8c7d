import { type DecimalMark, DOUBTFUL, GROUPED, otherMark, parseNumber, UNGROUPED } from "../../../domain/model/numbers";
import type { Cell } from "../../sheets/sheet";
import { quoted } from "../plain-words";
import { type ColumnContext, RowError } from "../table";

export { type DecimalMark, parseNumber };

/** One slip, "9,00" among fifty like "9,000", must not turn thousands into decimals. */
const DOUBTS_PER_WITNESS = 5;

/** The decimal mark that the numbers in these cells show, when they agree. */
export function decimalMarkShownBy(columns: Cell[][]): DecimalMark | undefined {
  const witnesses = { ".": 0, ",": 0 };
  const doubts = { ".": 0, ",": 0 };
  for (const cell of columns.flat()) {
    if (typeof cell !== "string") continue;
    for (const text of cell.match(/\d[\d.,']*\d/g) ?? []) {
      const grouped = GROUPED.exec(text);
      const mark = (grouped?.[2] ?? UNGROUPED.exec(text)?.[1]) as DecimalMark | undefined;
      if (DOUBTFUL.test(text)) doubts[mark ?? "."]++;
      else if (grouped && grouped[1] !== "'") witnesses[otherMark(grouped[1])] = Infinity;
      else if (mark) witnesses[mark]++;
    }
  }
  return ([".", ","] as const).find(
    (mark) =>
      witnesses[mark] > 0 && witnesses[otherMark(mark)] === 0 && witnesses[mark] * DOUBTS_PER_WITNESS >= doubts[mark],
  );
}

/** Beyond any tank, truck, road or price, and well inside what can be added up exactly. */
const LARGEST_AMOUNT = 1e9;

/** A number that is zero or more. `isBulk` is for litres and kilograms, which hardly anyone gives to three places. */
export function readAmount(cell: Cell, context: ColumnContext, isBulk = false): number {
  const markFor = (doubtful: string) => context.decimalMark(doubtful, isBulk);
  const [text, value] = typeof cell === "string" ? [cell, parseNumber(cell, markFor)] : [cell.text, cell.number];
  if (value === undefined) throw new RowError(`${quoted(text)} is not a number`);
  if (value < 0) throw new RowError(`${quoted(text)} is below zero`);
  if (value > LARGEST_AMOUNT) throw new RowError(`${quoted(text)} is too large`);
  return value;
}

/** 1, 2, 3 and so on. */
export const areRowNumbers = (texts: string[]) =>
  texts.every((text, index) => Number(text) === Number(texts[0]) + index) && Number(texts[0]) <= 1;

export const looksNumeric = (text: string): boolean =>
  /^[+\-−]?\s*[.,]?\d[\d.,'’ ]*(e[+-]?\d+)?(\s*[a-zé³.%]{1,8}3?)?$/i.test(text);
