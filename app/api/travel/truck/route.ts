import { fleetSizeSchema } from "@/lib/domain/map/map-status";
import { route } from "@/lib/server/http/route";
import { fleetSize } from "@/lib/server/travel/chosen-service";

export const GET = route(
  { permission: "read", summary: "Read the size of truck that roads are chosen for", response: fleetSizeSchema },
  fleetSize,
);
