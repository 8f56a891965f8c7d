import type { z } from "zod";
import type { Permission, Role } from "../../domain/access/roles";
import { formatClock } from "../../domain/model/clock";
import { changeAt, type Fields, ownFields, valueAt } from "../../domain/model/fields";
import type { TimeWindow } from "../../domain/model/fuel";
import type { Period } from "../../domain/model/site";
import { withOwnMarks } from "../../domain/model/units";
import type { Names } from "../../files/import/names";
import type { Change } from "../../files/import/preview";
import { headingOf, type Lined, type Review, RowError, type Table } from "../../files/import/table";
import { exactCell, shownCell } from "../../files/sheets/own-units";
import type { OutputCell } from "../../files/sheets/write";
import type { Transaction } from "../db/client";
import type { Placer } from "./placer";

export type ImportContext = {
  tx: Transaction;
  by: string;
  role: Role;
  day: string;
  review: Review;
  names: Names;
  placer?: Placer;
};

/** A record as its export writes it, by column key. */
export type Cells = Record<string, OutputCell>;

/** A table's side in the database. */
export type TableStore<Row> = {
  table: Table<Row>;
  /** Needed to import. Anyone who may read can export. */
  permission: Permission;
  /** Sets the rows against what is stored, and writes nothing until `save` is called, in the same transaction. */
  compare(rows: Lined<Row>[], context: ImportContext): Promise<{ changes: Change[]; save(): Promise<unknown> }>;
  /** The header and the rows of an export, which must import again unchanged. */
  exportRows(context: { tx: Transaction; day: string }): Promise<OutputCell[][]>;
};

/** Works on each row. One that throws a RowError is listed as unusable, and left out. */
export function usableRows<Row, Result>(
  rows: Lined<Row>[],
  review: Review,
  work: (row: Row, line: number) => Result,
): Lined<Result>[] {
  return rows.flatMap(({ line, row }) => {
    try {
      return [{ line, row: work(row, line) }];
    } catch (error) {
      if (!(error instanceof RowError)) throw error;
      review.reject(line, error.message);
      return [];
    }
  });
}

/** Holds a row to the same rules as a form. */
export function checked<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const field = String(path.findLast((step) => typeof step === "string") ?? "The row")
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .trim();
  throw new RowError(`${field[0].toUpperCase()}${field.slice(1)} ${message}`);
}

/**
 * A column that the file lacks leaves its field as it is, while a blank cell clears it.
 * `columnsOf` lists the path of each field with the columns that can give it.
 */
export function keepingAbsent<Read extends object>(
  read: Read,
  stored: object | undefined,
  columnsOf: Record<string, string[]>,
  review: Review,
): Read {
  const kept = { ...read };
  for (const [path, columns] of Object.entries(columnsOf)) {
    const value = valueAt(stored, path);
    if (value !== undefined && !columns.some(review.has)) Object.assign(kept, changeAt(kept, path, value));
  }
  return kept;
}

/** For `keepingAbsent`. The parts of a field stay or go together, but for costs, days and sizes, which stand each alone. */
export function columnsByPath(fields: Fields): Record<string, string[]> {
  const columns: Record<string, string[]> = {};
  for (const [key, { kind, path = key, alternativeTo = path }] of Object.entries(fields)) {
    const whole = kind === "money" || kind === "hours" || path.startsWith("size.") ? path : alternativeTo.split(".")[0];
    columns[whole] = [...(columns[whole] ?? []), key];
  }
  return columns;
}

export function fieldCells(fields: Fields, record: object): Cells {
  const writers: Record<string, (value: never) => OutputCell> = {
    time: clockCell,
    periods: periodsCell,
    hours: (periods?: Period[]) => (periods?.length === 0 ? "closed" : periodsCell(periods)),
    list: listCell,
  };
  const cells = ownFields(fields).map(({ key, kind, path, usual }) => {
    const value = valueAt(record, path) ?? usual;
    return [key, writers[kind] ? writers[kind](value as never) : value];
  });
  return Object.fromEntries(cells);
}

export function windowCells({ earliest, due, latest, soft }: TimeWindow = {}): Cells {
  return { earliest: clockCell(earliest), due: clockCell(due), latest: clockCell(latest), soft: soft || undefined };
}

const EXACTLY = new Intl.NumberFormat("en", { maximumFractionDigits: 20 });

const shown = (cell: OutputCell) => {
  if (typeof cell === "boolean") return cell ? "yes" : "no";
  return typeof cell === "number" ? withOwnMarks(EXACTLY.format(cell)) : cell || "blank";
};

/** What a row does to a record, told in the file's own terms. `named` are the columns that its name already shows. */
export function changeOf(
  table: Table<unknown>,
  before: Cells | undefined,
  after: Cells,
  named: string[] = [],
): Pick<Change, "action" | "detail"> {
  const columns = Object.entries(table.columns).map(([key, column]) => {
    const told = (cells: Cells) => shown(shownCell(cells[key], column.measure));
    return { key, label: headingOf(column), now: told(after), told };
  });
  if (!before) {
    const given = columns.filter(({ key, now }) => now !== "blank" && !named.includes(key));
    return { action: "add", detail: given.map(({ label, now }) => `${label} ${now}`).join(" · ") };
  }
  const changed = columns.filter(({ key }) => shown(before[key]) !== shown(after[key]));
  const detail = changed.map(({ label, now, told }) => `${label} ${told(before)} → ${now}`).join(" · ");
  return { action: changed.length > 0 ? "change" : "same", detail };
}

export function sheetOf(table: Table<unknown>, records: Cells[], write = exactCell): OutputCell[][] {
  const isUsed = (key: string) => records.some((record) => record[key] !== undefined);
  const columns = Object.entries(table.columns).filter(([key, { alternative }]) => !alternative || isUsed(key));
  return [
    columns.map(([, column]) => headingOf(column)),
    ...records.map((record) => columns.map(([key, { measure }]) => write(record[key], measure))),
  ];
}

export const clockCell = (minute?: number) => (minute === undefined ? undefined : formatClock(minute));

export const periodsCell = (periods?: Period[]) =>
  periods?.map((period) => period.map(formatClock).join("-")).join("; ");

/** An item that holds a separator goes in quotes, so that it is read as one. */
export const listCell = (items: string[] = []) =>
  items.map((item) => (/[;,|]|^"/.test(item) ? `"${item.replaceAll('"', '""')}"` : item)).join("; ");

export const positionOf = ({ lat, lon }: { lat?: number; lon?: number } = {}) =>
  lat === undefined || lon === undefined ? undefined : { lat, lon };
