import { listText } from "../../domain/model/words";
import { type Cell, type SheetRow, textOf } from "../sheets/sheet";
import { type CellReader, cellReaders } from "./cell-readers";
import { gives, missingColumns, SPREAD } from "./guess-columns";
import type { Layout } from "./layout";
import { nameKey } from "./plain-words";
import { headingOf, type Lined, type Review, RowError, type Table, type Unusable } from "./table";
import { addsUp, totalLabel } from "./totals";

export type Reading<Row> = {
  rows: Lined<Row>[];
  unusable: Unusable[];
  /** What was passed over or assumed, for the user to see. */
  notes: string[];
  /** The keys of the columns that are needed and not there. With any, there are no rows. */
  missing: string[];
  /** For later steps to add to the lists above. */
  review: Review;
};

type LineResult<Row> = { rows: Row[]; causes: string[] };

export type Surroundings = Pick<Review, "ask" | "knownPlaces" | "placesAddresses"> & { today: string };

export function readTable<Row>(table: Table<Row>, layout: Layout, surroundings: Surroundings): Reading<Row> {
  const { ask, knownPlaces, placesAddresses, today } = surroundings;
  const unusable: Unusable[] = [];
  const notes: string[] = [];
  const review: Review = {
    ask,
    knownPlaces,
    placesAddresses,
    has: (key) => gives(table, layout.mapping, key),
    reject: (line, cause) => unusable.push({ line, cause }),
    note: (text) => notes.push(text),
  };
  const missing = missingColumns(table, layout.mapping);
  if (missing.length > 0) return { rows: [], unusable, notes, missing, review };

  const readLine = lineReader(table, layout, cellReaders(table, layout, ask, today));
  const isTotals = totalsFinder(layout);
  const rows: Lined<Row>[] = [];
  const totalsLines: number[] = [];
  const readsHidden = askAboutHidden(layout, review);
  for (const sheetRow of layout.body) {
    if (repeatsHeader(sheetRow, layout.headers)) continue;
    const result = readLine(sheetRow);
    if (isTotals(sheetRow, result.causes.length > 0)) {
      totalsLines.push(sheetRow.line);
      continue;
    }
    if (sheetRow.hidden && !readsHidden) {
      review.reject(sheetRow.line, "It is hidden in the workbook");
      continue;
    }
    for (const row of result.rows) rows.push({ line: sheetRow.line, row });
    for (const cause of new Set(result.causes)) review.reject(sheetRow.line, cause);
  }
  if (totalsLines.length > 0) review.note(`Passed over the totals on line ${totalsLines.slice(0, 20).join(", ")}.`);
  return { rows: table.review?.(rows, review) ?? rows, unusable, notes, missing, review };
}

/** A row may be hidden because it was cancelled, or only by a filter that someone left on. */
function askAboutHidden({ body }: Layout, { ask }: Review): boolean {
  const lines = body.flatMap(({ line, hidden }) => (hidden ? String(line) : []));
  if (lines.length === 0) return false;
  const text =
    lines.length === 1
      ? `Row ${lines[0]} is hidden. Read it too?`
      : `Rows ${listText(lines, 8)} are hidden. Read them too?`;
  const options = [
    { value: "no", label: "Leave hidden rows out" },
    { value: "yes", label: "Read hidden rows too" },
  ];
  return ask({ id: "hidden", text, options, optional: true }) === "yes";
}

/** Reports that were made for paper have their header again on each page. */
function repeatsHeader({ cells }: SheetRow, headers: string[]): boolean {
  const isSame = (header: string, index: number) => nameKey(header) === nameKey(textOf(cells[index]));
  return headers.length > 1 && headers.every(isSame);
}

/** Is told each row in turn, and whether it failed to read. */
function totalsFinder({ body, mapping }: Layout): (row: SheetRow, failed: boolean) => boolean {
  const isSpread = mapping.includes(SPREAD);
  const above: SheetRow[] = [];
  let groupStart = 0;
  return (row, failed) => {
    const isLast = row === body.at(-1);
    // Under a column for each product, a totals row reads as well as any station's.
    const isDoubtful = failed || isSpread;
    const label = isDoubtful || isLast ? totalLabel(row) : undefined;
    const isMostlyBlank = mapping.length > 2 && row.cells.filter((cell) => cell !== "").length <= 2;
    const isTotals =
      (label === "total" && (isDoubtful || isMostlyBlank)) ||
      (label === "partly" && failed && isLast) ||
      (label !== undefined && (label !== "none" || (failed && isLast)) && addsUp(row, above, groupStart));
    if (isTotals) groupStart = above.length;
    else above.push(row);
    return isTotals;
  };
}

function lineReader<Row>(table: Table<Row>, layout: Layout, readers: CellReader[]) {
  const { spread } = table;
  const plain = readers.filter(({ key }) => key !== SPREAD);
  const spreadOut = readers.filter(({ key }) => key === SPREAD);
  const headings = spreadOut.map(({ header }) => spread?.nameIn(header));
  const needed = Object.entries(table.columns).filter(([, column]) => column.required);

  function valuesOf(cells: Cell[]): Record<string, unknown> {
    const values: Record<string, unknown> = {};
    for (const { index, key, column, read } of plain) {
      const value = read(cells[index] ?? "");
      if (value !== undefined) values[key] = column.repeats ? [values[key] ?? [], value].flat() : value;
    }
    return values;
  }

  function build(values: Record<string, unknown>, result: LineResult<Row>): void {
    const blank = needed.find(([key]) => values[key] === undefined);
    if (blank) throw new RowError(`${headingOf(blank[1])} is blank`);
    const row = table.row(values);
    if (row !== undefined) result.rows.push(row);
  }

  return ({ cells }: SheetRow): LineResult<Row> => {
    const result: LineResult<Row> = { rows: [], causes: [] };
    noting(result.causes, () => {
      checkWidth(cells, layout);
      const values = valuesOf(cells);
      if (!spread || spreadOut.length === 0) return build(values, result);
      spreadOut.forEach(({ index, read }, position) => {
        const cell = cells[index] ?? "";
        if (cell === "" || spread.skips?.test(textOf(cell))) return;
        noting(result.causes, () =>
          build({ ...values, [spread.heading]: headings[position], [spread.value]: read(cell) }, result),
        );
      });
    });
    return result;
  };
}

function noting(causes: string[], work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof RowError)) throw error;
    causes.push(error.message);
  }
}

/** A separator inside a value moves every later value under the wrong header. */
function checkWidth(cells: Cell[], { headers, sheet }: Layout): void {
  if (!sheet.separator || cells.slice(headers.length).every((cell) => cell === "")) return;
  const separator = sheet.separator === "\t" ? "a tab" : `"${sheet.separator}"`;
  throw new RowError(
    `Has ${cells.length} cells, and the header has ${headers.length}. A value with ${separator} in it needs quotes`,
  );
}
