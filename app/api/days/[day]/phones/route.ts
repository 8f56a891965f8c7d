import { z } from "zod";
import { phoneStateSchema } from "@/lib/domain/driver/work";
import { phonesOn } from "@/lib/server/driver/phones";
import { route } from "@/lib/server/http/route";
import { dayParams } from "../plan/schemas";

export const GET = route(
  {
    permission: "read",
    summary: "Tell which drivers have acknowledged a day's latest version, and where they are",
    params: dayParams,
    response: z.object({ version: z.int().nullable(), phones: z.array(phoneStateSchema) }),
  },
  ({ params }) => phonesOn(params.day),
);
