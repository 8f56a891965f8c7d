import { z } from "zod";
import { scopeSchema } from "@/lib/domain/reports/report";
import { CONTENT_TYPES } from "@/lib/files/sheets/download";
import { SHEET_FORMATS } from "@/lib/files/sheets/write";
import { aside } from "@/lib/server/http/aside";
import { route } from "@/lib/server/http/route";
import { linesDownload } from "@/lib/server/reports/downloads";

export const GET = aside(
  route(
    {
      permission: "read",
      summary: "Download the invoice lines",
      description: "One line for each confirmed delivery that brought anything, with its codes and references.",
      query: scopeSchema.safeExtend({ format: z.enum(SHEET_FORMATS).default("csv") }),
      produces: Object.values(CONTENT_TYPES),
    },
    ({ query: { format, ...scope } }) => linesDownload(scope, "invoice", format),
  ),
);
