import { addressOf, type Route } from "@/lib/client/api";
import type { Topic } from "@/lib/client/reads";
import { conventions, conventionsText } from "@/lib/domain/model/units";
import type { SheetFormat } from "@/lib/files/sheets/write";

type TableOf<R> = R extends `GET /api/sheets/${infer Name}` ? Name : never;
export type Table = TableOf<Route>;

export interface TableProps {
  /** The last part of its address: "stations" for /api/sheets/stations. */
  table: Table;
  /** What its rows are called, where that is not the same. */
  noun?: string;
  /** For a table that is kept by day. */
  day?: string;
}

const NOUNS: Record<string, string> = {
  matrix: "distances",
  supply: "prices and allocations",
  calendar: "calendar entries",
  tanks: "tanks and readings",
  sales: "daily sales",
};

export const nounOf = ({ table, noun }: TableProps) => noun ?? NOUNS[table] ?? table.replaceAll("-", " ");

/** What an import may change. A file of orders or tanks may bring new products with it. */
export function topicsOf(table: Table): Topic[] {
  if (table === "orders" || table === "tanks") return [table, "products"];
  if (table === "sales") return ["forecasts"];
  return [table === "matrix" ? "travel" : (table.split("-")[0] as Topic)];
}

const units = () => conventionsText(conventions()) || undefined;

export const exportAddress = ({ table, day }: TableProps, format: SheetFormat) =>
  addressOf(`GET /api/sheets/${table}`, { query: { format, day, units: units() } });

export const templateAddress = (table: Table, format: SheetFormat) =>
  addressOf(`GET /api/sheets/${table}`, { query: { format, template: true, units: units() } });
