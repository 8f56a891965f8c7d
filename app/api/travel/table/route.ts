import { route } from "@/lib/server/route";
import { tableCoverage } from "@/lib/travel/administer";
import { coverageSchema } from "@/lib/travel/status";

export const GET = route(
  { permission: "read", summary: "Read how much the imported distance table covers", response: coverageSchema },
  tableCoverage,
);
