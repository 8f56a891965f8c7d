import { InputError } from "../../domain/model/input-error";
import { type Sheet, type SheetRow, textOf } from "../sheets/sheet";
import { guessColumns, type Mapping, missingColumns, SPREAD } from "./guess-columns";
import type { Ask } from "./question";
import type { Table } from "./table";
import { isUnit } from "./values/units";

/** Where the table is in a file, and what its columns seem to be. */
export type Layout = {
  sheet: Sheet;
  /** 0 when there is no header. */
  headerLine: number;
  headers: string[];
  title: string;
  body: SheetRow[];
  mapping: Mapping;
};

const TITLE_ROWS = 40;
const SAMPLE_ROWS = 25;

export function findLayout(table: Table<unknown>, sheets: Sheet[], ask: Ask, headerLine?: number): Layout {
  const isComplete = ({ mapping, body }: Layout) => body.length > 0 && missingColumns(table, mapping).length === 0;
  const layouts = sheets.map((sheet) => {
    const layout = layoutOf(table, sheet, headerLine);
    const others = isComplete(layout) ? [] : (sheet.otherSplits?.() ?? []);
    return others.map((other) => layoutOf(table, other, headerLine)).find(isComplete) ?? layout;
  });
  const complete = layouts.filter(isComplete);
  if (layouts.length === 1) return layouts[0];
  const named = complete.filter(({ sheet }) => sheet.name.trim().toLowerCase() === table.name);
  const evident = [complete, named].find((candidates) => candidates.length === 1)?.[0];
  const answer = ask({
    id: "sheet",
    text: `Which sheet holds the ${table.noun}?`,
    options: sheets.map(({ name }) => ({ value: name, label: name })),
    optional: evident !== undefined,
  });
  return layouts.find(({ sheet }) => sheet.name === answer) ?? evident ?? complete[0] ?? layouts[0];
}

function layoutOf(table: Table<unknown>, sheet: Sheet, headerLine?: number): Layout {
  const { rows } = sheet;
  const at =
    headerLine === undefined ? likeliestHeader(table, rows) : rows.findIndex(({ line }) => line === headerLine);
  if (at === -1 && headerLine) throw new InputError(`Line ${headerLine} is blank, so it cannot be the header.`);
  const units = at === -1 ? undefined : unitsIn(rows[at + 1]);
  const body = rows.slice(at + (units ? 2 : 1));
  const isSquare =
    units && table.spread?.first && guessColumns(table, headersOf(rows[at]), body).mapping.includes(SPREAD);
  const headers = headersOf(rows[at]).map((header, index) => {
    // A square table's headers are places, so its unit goes in the corner.
    const unit = isSquare ? index === 0 && units?.find(isUnit) : units?.[index];
    return unit && isUnit(unit) ? `${header} (${unit})` : header;
  });
  if (at === -1 || !sheet.separator) {
    const width = body.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
    while (headers.length < width) headers.push("");
  }
  return {
    sheet,
    headerLine: rows[at]?.line ?? 0,
    headers,
    title: rows.slice(0, Math.max(at, 0)).flatMap(headersOf).join(" "),
    body,
    mapping: guessColumns(table, headers, body).mapping,
  };
}

const headersOf = (row?: SheetRow) => row?.cells.map((cell) => textOf(cell).replace(/\s+/g, " ")) ?? [];

/** Some sheets have a second header row, with each column's unit and no figure in it. */
function unitsIn(row?: SheetRow): string[] | undefined {
  const texts = headersOf(row).map((text) => text.replace(/^[([](.*)[)\]]$/, "$1"));
  const couldBeUnit = (text: string) => isUnit(text) || (text.length <= 10 && !/\d/.test(text));
  return texts.some(isUnit) && texts.every(couldBeUnit) ? texts : undefined;
}

/** The row whose cells are most like this table's headers. Failing that, the first that is as wide as the table. */
function likeliestHeader(table: Table<unknown>, rows: SheetRow[]): number {
  const top = rows.slice(0, TITLE_ROWS);
  const filled = top.map((row) => row.cells.filter((cell) => cell !== "").length);
  const widest = Math.max(...filled);
  const scores = top.map((row, index) => {
    // A square table has no known headers, and its corner may be blank.
    if (table.spread?.first && filled[index] < widest - 1) return 0;
    const { mapping, sureness } = guessColumns(table, headersOf(row), rows.slice(index + 1, index + SAMPLE_ROWS));
    return sureness * (missingColumns(table, mapping).length === 0 ? 2 : 1);
  });
  const best = Math.max(...scores);
  return best > 0 ? scores.indexOf(best) : filled.findIndex((count) => count * 2 > widest);
}
