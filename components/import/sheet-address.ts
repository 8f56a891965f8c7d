import type { SheetFormat } from "@/lib/files/sheets/write";

export interface TableProps {
  /** The last part of its address: "stations" for /api/sheets/stations. */
  table: string;
  /** What its rows are called, where that is not the same. */
  noun?: string;
  /** For a table that is kept by day. */
  day?: string;
}

const NOUNS: Record<string, string> = { matrix: "distances", tanks: "tanks and readings" };

export const nounOf = ({ table, noun }: TableProps) => noun ?? NOUNS[table] ?? table.replaceAll("-", " ");

export const sheetPath = (table: string) => `/api/sheets/${table}`;

export const exportAddress = ({ table, day }: TableProps, format: SheetFormat) =>
  `${sheetPath(table)}?format=${format}${day ? `&day=${day}` : ""}`;

export const templateAddress = (table: string, format: SheetFormat) =>
  `${sheetPath(table)}?format=${format}&template=true`;
