import {
  MAIL,
  type MailInput,
  type MailRecord,
  type WebhookInput,
  type WebhookRecord,
} from "../../domain/messages/channels";
import type { ToSave } from "../../domain/model/company";
import { checkFresh, checkUnique, fieldFault, found } from "../company/record-checks";
import { db, type Transaction } from "../db/client";
import type { Channel } from "../db/generated/client";
import { newId, stampOf, takeTurn } from "../db/rows";

// Only the senders read a channel's secret. What is returned from here never has it.

export type MailTarget = Omit<MailInput, "enabled" | "events" | "password">;

const toMail = (row: Channel): MailRecord => ({
  ...stampOf(row),
  ...(row.target as MailTarget),
  enabled: row.enabled,
  events: row.events as MailRecord["events"],
  hasPassword: row.secret !== null,
});

const toWebhook = (row: Channel): WebhookRecord => ({
  ...stampOf(row),
  ...(row.target as { url: string }),
  name: row.name,
  enabled: row.enabled,
  events: row.events as WebhookRecord["events"],
});

export async function getMail(tx: Transaction = db()): Promise<MailRecord | null> {
  const row = await tx.channel.findUnique({ where: { id: MAIL } });
  return row && toMail(row);
}

export async function listWebhooks(tx: Transaction = db()): Promise<WebhookRecord[]> {
  return (await tx.channel.findMany({ where: { id: { not: MAIL } }, orderBy: { name: "asc" } })).map(toWebhook);
}

export async function getWebhook(id: string): Promise<WebhookRecord> {
  return found(
    (await listWebhooks()).find((webhook) => webhook.id === id),
    "webhook",
  );
}

type Changes = Pick<Channel, "name" | "enabled" | "events"> & { target: object; secret?: string | null };

async function store(tx: Transaction, id: string, changes: Changes, by: string): Promise<Channel> {
  const before = (await tx.channel.findUnique({ where: { id } }))?.since as Record<string, string> | undefined;
  const now = new Date();
  const on = changes.enabled ? changes.events : [];
  const since = Object.fromEntries(on.map((event) => [event, before?.[event] ?? now.toISOString()]));
  const row = { ...changes, since, updatedAt: now, updatedBy: by };
  // What waits for a mended address or password need not sit out its pause.
  await tx.message.updateMany({ where: { channel: id, status: "waiting" }, data: { dueAt: now, queuedAt: null } });
  return tx.channel.upsert({ where: { id }, create: { id, ...row }, update: row });
}

export function saveMail(
  { enabled, events, password, updatedAt, ...target }: MailInput & { updatedAt?: string },
  by: string,
) {
  return db().$transaction(async (tx): Promise<MailRecord> => {
    await takeTurn(tx, "channels");
    const stored = await getMail(tx);
    if (stored) checkFresh("mail server", [{ id: MAIL, updatedAt }], [stored]);
    // Otherwise the password could be had by pointing the mail at another server.
    const isKept =
      stored?.hasPassword &&
      (["host", "port", "security", "user"] as const).every((key) => stored[key] === target[key]);
    if (target.user && !password && !isKept)
      throw fieldFault(
        422,
        "password",
        stored?.hasPassword
          ? "Type the password again, since the server or user has changed."
          : "Give the user's password.",
      );
    const secret = target.user ? password || undefined : null;
    return toMail(await store(tx, MAIL, { name: "Mail", enabled, events, target, secret }, by));
  });
}

export function saveWebhook(webhook: ToSave<WebhookInput>, by: string): Promise<WebhookRecord> {
  return db().$transaction(async (tx) => {
    await takeTurn(tx, "channels");
    const stored = await listWebhooks(tx);
    checkFresh("webhook", [webhook], stored);
    checkUnique("webhook", "name", [webhook], stored);
    const { id = newId("webhook"), name, enabled = true, events, url, key } = webhook;
    if (!key && !stored.some((each) => each.id === id)) throw fieldFault(422, "key", "Give a key to sign with.");
    return toWebhook(await store(tx, id, { name, enabled, events, target: { url }, secret: key }, by));
  });
}

export async function removeWebhook(id: string): Promise<void> {
  await db().channel.deleteMany({ where: { id: (await getWebhook(id)).id } });
}
