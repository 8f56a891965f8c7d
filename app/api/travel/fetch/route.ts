import { route } from "@/lib/server/http/route";
import { cancelFetch } from "@/lib/server/travel/administer";

export const DELETE = route(
  { permission: "plans", summary: "Cancel the fetch of distances", description: "What has come so far is kept." },
  ({ actor }) => cancelFetch(actor.name),
);
