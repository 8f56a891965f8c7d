import { clearRoadCaches } from "@/lib/db/road-cache";
import { route } from "@/lib/server/route";
import { cacheCoverage, fetchAll } from "@/lib/travel/administer";
import { coverageSchema } from "@/lib/travel/status";

export const GET = route(
  { permission: "read", summary: "Read how much of the road service's table is saved", response: coverageSchema },
  cacheCoverage,
);

export const POST = route({ permission: "plans", summary: "Start to fetch the distances that are missing" }, fetchAll);

export const DELETE = route(
  { permission: "admin", summary: "Forget all fetched distances and shapes" },
  clearRoadCaches,
);
