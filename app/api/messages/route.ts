import { z } from "zod";
import { MESSAGE_STATUSES, messageSchema } from "@/lib/domain/messages/channels";
import { daySchema } from "@/lib/domain/model/calendar";
import { textSchema } from "@/lib/domain/model/company";
import { pageOf, paging, route } from "@/lib/server/http/route";
import { listMessages } from "@/lib/server/messages/message-log";

export const GET = route(
  {
    permission: "read",
    summary: "List the mails and webhook calls, the latest first",
    query: z.object({
      ...paging,
      day: daySchema.optional().describe("The day that they are about."),
      status: z.enum(MESSAGE_STATUSES).optional(),
      search: textSchema.optional().describe("Part of a recipient or a subject."),
    }),
    response: pageOf(messageSchema.omit({ body: true })),
  },
  ({ query }) => listMessages(query),
);
