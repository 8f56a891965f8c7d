import { z } from "zod";
import { emailSchema } from "@/lib/domain/customers/customer";
import { MAIL, messageSchema } from "@/lib/domain/messages/channels";
import { route } from "@/lib/server/http/route";
import { sendTest } from "@/lib/server/messages/message-log";

export const POST = route(
  {
    permission: "admin",
    summary: "Send a test mail",
    body: z.strictObject({ to: emailSchema }),
    response: messageSchema,
    changesNothing: () => true,
  },
  ({ body }) => sendTest(MAIL, body.to),
);
