import { z } from "zod";
import { GROUPINGS, scopeSchema } from "@/lib/domain/reports/report";
import { CONTENT_TYPES } from "@/lib/files/sheets/download";
import { SHEET_FORMATS } from "@/lib/files/sheets/write";
import { aside } from "@/lib/server/http/aside";
import { route } from "@/lib/server/http/route";
import { linesDownload, reportDownload } from "@/lib/server/reports/downloads";

export const GET = aside(
  route(
    {
      permission: "read",
      summary: "Download a report, or the deliveries behind it",
      query: scopeSchema.safeExtend({
        by: z.enum([...GROUPINGS, "delivery"]).default("customer"),
        format: z.enum(SHEET_FORMATS).default("csv"),
      }),
      produces: Object.values(CONTENT_TYPES),
    },
    ({ query: { by, format, ...scope } }) =>
      by === "delivery" ? linesDownload(scope, "deliveries", format) : reportDownload(scope, by, format),
  ),
);
