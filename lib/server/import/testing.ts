import { findLayout } from "../../files/import/layout";
import { isOpen, questioner } from "../../files/import/question";
import { readTable } from "../../files/import/read-table";
import type { Table } from "../../files/import/table";
import { readSheets } from "../../files/sheets/read";

/** For tests: what a table reads from a file, with no database. */
export function readFor<Row>(table: Table<Row>, file: string | Uint8Array, answers: Record<string, string> = {}) {
  const { ask, questions } = questioner(answers);
  const { sheets } = readSheets(typeof file === "string" ? Buffer.from(file) : file);
  const reading = readTable(table, findLayout(table, sheets, ask), { ask, knownPlaces: [], today: "2026-12-21" });
  return {
    rows: reading.rows.map(({ row }) => row),
    unusable: reading.unusable.map(({ line, cause }) => `${line}: ${cause}`),
    open: questions.filter(isOpen).map(({ id }) => id),
    notes: reading.notes,
    missing: reading.missing,
  };
}
