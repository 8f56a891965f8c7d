import { route } from "@/lib/server/http/route";
import { dropBuild } from "@/lib/server/map/map-store";

export const DELETE = route(
  {
    permission: "admin",
    summary: "Cancel the build of a map, or forget one that failed",
    description: "The map in use stays.",
  },
  () => dropBuild(),
);
