import { coverageSchema } from "@/lib/domain/travel/status";
import { route } from "@/lib/server/http/route";
import { cacheCoverage, fetchAll } from "@/lib/server/travel/administer";
import { clearRoadCaches } from "@/lib/server/travel/road-cache";

export const GET = route(
  { permission: "read", summary: "Read how much of the road service's table is saved", response: coverageSchema },
  cacheCoverage,
);

export const POST = route({ permission: "plans", summary: "Start to fetch the distances that are missing" }, fetchAll);

export const DELETE = route(
  { permission: "admin", summary: "Forget all fetched distances and shapes" },
  clearRoadCaches,
);
