import { z } from "zod";
import { readingInputSchema } from "@/lib/domain/tanks/tank";
import { MEGABYTE, route } from "@/lib/server/http/route";
import { saveReadings } from "@/lib/server/tanks/tanks";

export const POST = route(
  {
    permission: "orders",
    summary: "Save stock readings",
    description: "All or none. A reading replaces any that its tank has for the same second.",
    body: z.array(readingInputSchema).max(50_000),
    maxBytes: 10 * MEGABYTE,
  },
  ({ body, actor }) => saveReadings(body, actor.name),
);
