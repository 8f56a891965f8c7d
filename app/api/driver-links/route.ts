import { z } from "zod";
import { driverHolderSchema, linkSchema } from "@/lib/domain/links/link";
import { route } from "@/lib/server/http/route";
import { issueLinks, liveLinks } from "@/lib/server/links/links";

export const GET = route(
  { permission: "plans", summary: "List the drivers' links that work", response: z.array(linkSchema) },
  () => liveLinks("drivers"),
);

export const POST = route(
  {
    permission: "plans",
    summary: "Make drivers' links",
    description: "A holder keeps the link that it has, unless that is in the last quarter of its life.",
    body: z.strictObject({ holders: z.array(driverHolderSchema).min(1).max(5000) }),
    response: z.object({ links: z.array(linkSchema), added: z.int() }),
  },
  ({ body, actor }) => issueLinks(body.holders, actor.name),
);
