import { z } from "zod";
import { forgetPosition, notePosition } from "@/lib/server/driver/phones";
import { route } from "@/lib/server/http/route";

export const PUT = route(
  {
    permission: "driver's link",
    summary: "Tell where a driver is",
    description: "It replaces the last position. Answers 409 outside the driver's shift.",
    body: z.strictObject({ lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) }),
    // A repeat is harmless, and keeping each one's key for a week would be a trail of the driver's hours.
    changesNothing: () => true,
  },
  ({ body, actor }) => notePosition(actor.id, body),
);

export const DELETE = route({ permission: "driver's link", summary: "Remove a driver's position" }, ({ actor }) =>
  forgetPosition(actor.id),
);
