import { z } from "zod";
import { daySchema } from "../../domain/model/calendar";
import { importRequestSchema, previewSchema } from "../../files/import/preview";
import { CONTENT_TYPES, sheetResponse } from "../../files/sheets/download";
import { SHEET_LIMITS } from "../../files/sheets/limits";
import { exampleCell } from "../../files/sheets/own-units";
import { SHEET_FORMATS } from "../../files/sheets/write";
import { today } from "../company/settings";
import { db } from "../db/client";
import { aside } from "../http/aside";
import { MEGABYTE, route } from "../http/route";
import { runImport } from "./run-import";
import { sheetOf, type TableStore } from "./store";

/** Base64 is a third longer than its file, and the choices need a little room. */
const MAX_REQUEST_BYTES = Math.ceil((SHEET_LIMITS.bytes / MEGABYTE) * (4 / 3) + 1) * MEGABYTE;

/** The POST of `/api/sheets/<name>`. */
export function importRoute<Row>(store: TableStore<Row>) {
  return aside(
    route(
      {
        permission: store.permission,
        summary: `Import a file of ${store.table.noun}`,
        description:
          "Without `save` it only previews. Saving is one transaction, and doing it again adds nothing. It is refused while a question is open.",
        body: importRequestSchema,
        maxBytes: MAX_REQUEST_BYTES,
        response: previewSchema,
        changesNothing: ({ save }) => !save,
      },
      ({ body: { file, ...choices }, actor }) =>
        runImport(store, Buffer.from(file, "base64"), choices, actor.name, actor.role),
    ),
  );
}

/** The GET of `/api/sheets/<name>`. */
export function exportRoute<Row>({ table, exportRows }: TableStore<Row>) {
  return aside(
    route(
      {
        permission: "read",
        summary: `Export ${table.noun}, or get a template for them`,
        query: z.object({
          format: z.enum(SHEET_FORMATS).default("csv"),
          template: z.stringbool().optional(),
          day: daySchema.optional().describe("For a table that is kept by day. Today unless given"),
          units: z.string().optional().describe("As the Ullage-Units header, for a link"),
        }),
        produces: Object.values(CONTENT_TYPES),
      },
      async ({ query: { format, template, day } }) => {
        const rows = template
          ? sheetOf(table, table.examples, exampleCell)
          : await exportRows({ tx: db(), day: day ?? (await today()) });
        const name = [table.name, template ? "template" : day].filter(Boolean).join("-");
        return sheetResponse(name, format, [{ name: table.name, rows }]);
      },
    ),
  );
}
