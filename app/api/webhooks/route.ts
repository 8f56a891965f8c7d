import { webhookInputSchema, webhookRecordSchema } from "@/lib/domain/messages/channels";
import { pageMatching, searchQuery } from "@/lib/server/http/records";
import { pageOf, route } from "@/lib/server/http/route";
import { listWebhooks, saveWebhook } from "@/lib/server/messages/channels";

export const GET = route(
  { permission: "admin", summary: "List webhooks", query: searchQuery, response: pageOf(webhookRecordSchema) },
  async ({ query }) => pageMatching(await listWebhooks(), query),
);

export const POST = route(
  {
    permission: "admin",
    summary: "Add a webhook",
    body: webhookInputSchema,
    response: webhookRecordSchema,
    status: 201,
  },
  ({ body, actor }) => saveWebhook(body, actor.name),
);
