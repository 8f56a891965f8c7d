import { z } from "zod";
import { emailSchema } from "../customers/customer";
import { daySchema } from "../model/calendar";
import { nameSchema, stampFields, textSchema } from "../model/company";

export const MAIL_EVENTS = ["planned", "on-its-way", "delayed", "delivered", "job-sheet"] as const;
export const WEBHOOK_EVENTS = ["published", "delivered", "day-closed"] as const;
export type MessageEvent = (typeof MAIL_EVENTS)[number] | (typeof WEBHOOK_EVENTS)[number] | "test";

export const EVENT_NAMES: Record<MessageEvent, string> = {
  planned: "Planned for tomorrow",
  "on-its-way": "On its way",
  delayed: "Delayed",
  delivered: "Delivered",
  "job-sheet": "Carrier's job sheet",
  published: "Published",
  "day-closed": "Day closed",
  test: "Test",
};

/** The id of the one mail server among the channels. */
export const MAIL = "mail";

const secretSchema = z
  .string()
  .max(500)
  .regex(/^[^\0\r\n\p{Surrogate}]*$/u, "must be one line of text");

export const mailInputSchema = z.strictObject({
  enabled: z.boolean(),
  host: nameSchema.regex(/^[\w.:-]+$/, "must be a name such as smtp.example.com"),
  port: z.int("must be a whole number").min(1, "must be 1 or more").max(65_535, "must be 65535 at most"),
  security: z.enum(["starttls", "tls", "none"]),
  user: textSchema.optional(),
  password: secretSchema.optional().describe("Never read back. Leave it out to keep it, for the same server and user"),
  fromName: textSchema.optional(),
  fromAddress: emailSchema,
  events: z.array(z.enum(MAIL_EVENTS)).max(MAIL_EVENTS.length),
});

export const mailRecordSchema = mailInputSchema
  .omit({ password: true })
  .extend({ ...stampFields, hasPassword: z.boolean() });

function isWebAddress(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, username, password } = new URL(text);
  return /^https?:$/.test(protocol) && !username && !password && !/[\0\s\p{Surrogate}]/u.test(text);
}

export const webhookInputSchema = z.strictObject({
  name: nameSchema,
  enabled: z.boolean().optional(),
  url: z.string().trim().max(1000).refine(isWebAddress, "must be an http(s) address, with no user or password in it"),
  key: secretSchema
    .min(32, "must be 32 characters or more")
    .refine(
      (key) => !key.startsWith("whsec_") || z.base64().safeParse(key.slice(6)).success,
      "must be base64 after whsec_",
    )
    .optional()
    .describe("Signs each call. Never read back. Leave it out to keep it"),
  events: z.array(z.enum(WEBHOOK_EVENTS)).max(WEBHOOK_EVENTS.length),
});

export const webhookRecordSchema = webhookInputSchema
  .omit({ key: true })
  .extend({ ...stampFields, enabled: z.boolean() });

export const MESSAGE_STATUSES = ["waiting", "sending", "sent", "failed", "dropped"] as const;

export const letterSchema = z.object({
  event: z.string(),
  recipient: z.string().describe("A customer, a carrier or a webhook, by name"),
  addresses: z.array(z.string()),
  subject: z.string(),
  body: z.string(),
});

export const messageSchema = letterSchema.extend({
  id: z.string(),
  channel: z.string().describe('"mail", or a webhook\'s id'),
  day: daySchema,
  status: z.enum(MESSAGE_STATUSES).describe("One is dropped when it is no longer true, or its channel is off"),
  attempts: z.int(),
  note: z.string().describe("Why the last try failed, or why there will be none"),
  createdAt: z.iso.datetime(),
  nextTryAt: z.iso.datetime().optional(),
  sentAt: z.iso.datetime().optional(),
});

export type MailInput = z.infer<typeof mailInputSchema>;
export type MailRecord = z.infer<typeof mailRecordSchema>;
export type WebhookInput = z.infer<typeof webhookInputSchema>;
export type WebhookRecord = z.infer<typeof webhookRecordSchema>;
export type Letter = z.infer<typeof letterSchema>;
export type Message = z.infer<typeof messageSchema>;
