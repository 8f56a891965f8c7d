import { messageSchema } from "@/lib/domain/messages/channels";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";
import { getWebhook } from "@/lib/server/messages/channels";
import { sendTest } from "@/lib/server/messages/message-log";

export const POST = route(
  {
    permission: "admin",
    summary: "Send a webhook a test call",
    params: idParams,
    response: messageSchema,
    changesNothing: () => true,
  },
  async ({ params }) => sendTest((await getWebhook(params.id)).id),
);
