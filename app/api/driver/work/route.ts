import { workSchema } from "@/lib/domain/driver/work";
import { workOf } from "@/lib/server/driver/work";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "driver's link", summary: "Get a driver's own published work", response: workSchema },
  ({ actor }) => workOf(actor),
);
