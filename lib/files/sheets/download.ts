import { type OutputSheet, type SheetFormat, writeCsv, writeWorkbook } from "./write";

export const CONTENT_TYPES: Record<SheetFormat, string> = {
  csv: "text/csv; charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

/** A download named `<name>.<format>`. A CSV holds the first sheet only. */
export function sheetResponse(name: string, format: SheetFormat, sheets: OutputSheet[]): Response {
  return fileResponse(name, format, format === "csv" ? writeCsv(sheets[0].rows) : writeWorkbook(sheets));
}

export function fileResponse(name: string, format: SheetFormat, body: BodyInit): Response {
  const fileName = `${name.replace(/[^\w.-]+/g, "-")}.${format}`;
  return new Response(body, {
    headers: { "Content-Type": CONTENT_TYPES[format], "Content-Disposition": `attachment; filename="${fileName}"` },
  });
}
