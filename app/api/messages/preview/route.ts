import { z } from "zod";
import { letterSchema } from "@/lib/domain/messages/channels";
import { daySchema } from "@/lib/domain/model/calendar";
import { route } from "@/lib/server/http/route";
import { previewMails } from "@/lib/server/messages/announce";

export const GET = route(
  {
    permission: "read",
    summary: "Preview a day's mails",
    description: "What would be mailed about the day as it stands, if nobody had been told anything. It sends nothing.",
    query: z.object({ day: daySchema }),
    response: z.array(letterSchema),
  },
  ({ query }) => previewMails(query.day),
);
