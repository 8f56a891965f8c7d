import { coverageSchema } from "@/lib/domain/travel/status";
import { route } from "@/lib/server/http/route";
import { tableCoverage } from "@/lib/server/travel/administer";

export const GET = route(
  { permission: "read", summary: "Read how much the imported distance table covers", response: coverageSchema },
  tableCoverage,
);
