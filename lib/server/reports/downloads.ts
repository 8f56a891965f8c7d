import { sum } from "../../domain/evaluate/context";
import { figure } from "../../domain/model/words";
import type { Grouping, Scope } from "../../domain/reports/report";
import { deliveryColumns, invoiceColumns, isInvoiced, reportColumns, rowsOf } from "../../files/reports/sheets";
import { fileResponse, sheetResponse } from "../../files/sheets/download";
import { csvLines, type OutputCell, type SheetFormat, writeCsv } from "../../files/sheets/write";
import { getSettings } from "../company/settings";
import { HttpError } from "../http/http-error";
import { closingsOf } from "../progress/closed-days";
import { countsByDay, deliveriesOn } from "./deliveries";
import { reportOf } from "./reports";
import { sourceOf } from "./source";

/** A workbook is built in memory, at many times its size. */
const MOST_LINES = { csv: 1_000_000, xlsx: 100_000 };

export async function reportDownload(scope: Scope, by: Grouping, format: SheetFormat): Promise<Response> {
  const { rows, total } = await reportOf(scope, by);
  const columns = reportColumns(by, await getSettings());
  const sheet = [Object.keys(columns), ...rowsOf(columns, [...rows, { id: "Total", name: "Total", ...total }])];
  return sheetResponse(`report-by-${by}-${scope.from}-to-${scope.to}`, format, [{ name: `By ${by}`, rows: sheet }]);
}

export async function linesDownload(
  scope: Scope,
  kind: "deliveries" | "invoice",
  format: SheetFormat,
): Promise<Response> {
  const [source, settings] = [await sourceOf(scope), await getSettings()];
  const days = await countsByDay(source);
  const count = sum(days, (each) => each.count);
  if (count > MOST_LINES[format]) {
    const advice = format === "xlsx" ? "Choose CSV, or fewer days." : "Choose fewer days.";
    throw new HttpError(
      413,
      `These days have ${figure(count)} deliveries, and a file holds ${figure(MOST_LINES[format])}. ${advice}`,
    );
  }
  const closed = new Set((await closingsOf(days.map(({ day }) => day))).map(({ day }) => day));
  const columns = kind === "invoice" ? invoiceColumns(settings, closed) : deliveryColumns(settings);
  const rows: OutputCell[][] = [Object.keys(columns)];
  const parts = [Buffer.from(writeCsv(rows))];
  for (const { day } of days) {
    const lines = await deliveriesOn(source, [day]);
    const more = rowsOf(columns, kind === "invoice" ? lines.filter(isInvoiced) : lines);
    if (format === "xlsx") rows.push(...more);
    else if (more.length > 0) parts.push(Buffer.from(csvLines(more)));
  }
  const name = `${kind}-${scope.from}-to-${scope.to}`;
  if (format === "csv") return fileResponse(name, format, Buffer.concat(parts));
  return sheetResponse(name, format, [{ name: kind === "invoice" ? "Invoice lines" : "Deliveries", rows }]);
}
