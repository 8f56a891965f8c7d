import { z } from "zod";
import { driverReportSchema, MOST_REPORTS_AT_ONCE } from "@/lib/domain/driver/report";
import { takeReports } from "@/lib/server/driver/reports";
import { MEGABYTE, route } from "@/lib/server/http/route";

export const POST = route(
  {
    permission: "driver's link",
    summary: "Report on a driver's own work",
    description: "A day's reports on trips are taken all or none. One whose key is known adds nothing.",
    body: z.strictObject({ reports: z.array(driverReportSchema).min(1).max(MOST_REPORTS_AT_ONCE) }),
    maxBytes: 2 * MEGABYTE,
  },
  ({ body, actor }) => takeReports(actor, body.reports),
);
