import { webhookInputSchema, webhookRecordSchema } from "@/lib/domain/messages/channels";
import { idParams, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";
import { getWebhook, removeWebhook, saveWebhook } from "@/lib/server/messages/channels";

export const GET = route(
  { permission: "admin", summary: "Read a webhook", params: idParams, response: webhookRecordSchema },
  ({ params }) => getWebhook(params.id),
);

export const PUT = route(
  {
    permission: "admin",
    summary: "Replace a webhook",
    params: idParams,
    body: webhookInputSchema.extend(replacementFields),
    response: webhookRecordSchema,
  },
  async ({ params, body, actor }) => saveWebhook({ ...body, id: (await getWebhook(params.id)).id }, actor.name),
);

export const DELETE = route(
  { permission: "admin", summary: "Remove a webhook", description: "Its calls stay in the log.", params: idParams },
  ({ params }) => removeWebhook(params.id),
);
