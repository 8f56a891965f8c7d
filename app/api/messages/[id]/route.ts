import { messageSchema } from "@/lib/domain/messages/channels";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";
import { getMessage } from "@/lib/server/messages/message-log";

export const GET = route(
  { permission: "read", summary: "Read a message", params: idParams, response: messageSchema },
  ({ params }) => getMessage(params.id),
);
