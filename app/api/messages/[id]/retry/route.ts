import { messageSchema } from "@/lib/domain/messages/channels";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";
import { retryMessage } from "@/lib/server/messages/message-log";

export const POST = route(
  { permission: "plans", summary: "Try a message again", params: idParams, response: messageSchema },
  ({ params }) => retryMessage(params.id),
);
