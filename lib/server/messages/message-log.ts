import { MAIL, type Message } from "../../domain/messages/channels";
import { addDays, dateToDay, dayToDate } from "../../domain/model/calendar";
import type { Page } from "../../domain/model/paging";
import { found } from "../company/record-checks";
import { today } from "../company/settings";
import { db, type Prisma } from "../db/client";
import type { Message as Row } from "../db/generated/client";
import { newId } from "../db/rows";
import { HttpError } from "../http/http-error";
import { callBody } from "./announce";
import { send } from "./senders";

const KEEP_TEXT_DAYS = 90;

function toMessage(row: Omit<Row, "body" | "stated">): Omit<Message, "body"> {
  const { id, channel, event, recipient, addresses, subject, attempts, note } = row;
  return {
    ...{ id, channel, event, recipient, addresses, subject, attempts, note },
    day: dateToDay(row.day),
    status: row.status as Message["status"],
    createdAt: row.createdAt.toISOString(),
    nextTryAt: row.status === "waiting" ? row.dueAt.toISOString() : undefined,
    sentAt: row.sentAt?.toISOString(),
  };
}

type Filter = { day?: string; status?: Message["status"]; search?: string; limit: number; offset: number };

/** The latest first, without their text. */
export async function listMessages({
  day,
  status,
  search,
  limit,
  offset,
}: Filter): Promise<Page<Omit<Message, "body">>> {
  const like = { contains: search?.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" } as const;
  const where: Prisma.MessageWhereInput = {
    status,
    day: day === undefined ? undefined : dayToDate(day),
    OR: search ? [{ recipient: like }, { subject: like }] : undefined,
  };
  const omit = { body: true, stated: true } as const;
  const rows = await db().message.findMany({ where, omit, orderBy: { seq: "desc" }, take: limit, skip: offset });
  return { items: rows.map(toMessage), total: await db().message.count({ where }) };
}

export async function getMessage(id: string): Promise<Message> {
  const row = found(await db().message.findUnique({ where: { id } }), "message");
  return { ...toMessage(row), body: row.body };
}

/** One more try, now. */
export async function retryMessage(id: string): Promise<Message> {
  const where = { id, status: { in: ["failed", "waiting"] }, event: { not: "test" } };
  const { count } = await db().message.updateMany({
    where,
    data: { status: "waiting", dueAt: new Date(), queuedAt: null },
  });
  const message = await getMessage(id);
  if (count === 0) throw new HttpError(409, "Only a message that has failed, or is waiting, can be tried again.");
  return message;
}

/** Sends at once, even while the channel is off, and logs how it went. */
export async function sendTest(channelId: string, address?: string): Promise<Message> {
  const isMail = channelId === MAIL;
  const channel = found(
    await db().channel.findUnique({ where: { id: channelId } }),
    isMail ? "mail server" : "webhook",
  );
  const [id, now] = [newId("message"), new Date()];
  const body = isMail ? "Mail from Ullage reaches this address." : callBody(id, "test", 1, now, {});
  const parcel = { id, addresses: address ? [address] : [], subject: "A test from Ullage", body };
  const { isSent, note } = await send(channel, parcel);
  const about = {
    channel: channelId,
    event: "test",
    topic: id,
    revision: 1,
    stated: {},
    day: dayToDate(await today()),
  };
  const outcome = { status: isSent ? "sent" : "failed", note, attempts: 1, sentAt: isSent ? now : null };
  await db().message.create({ data: { ...parcel, ...about, ...outcome, recipient: address ?? channel.name } });
  return getMessage(id);
}

/** The rest of an old message stays, so that a late correction is still known for one. */
export async function forgetOldTexts(): Promise<void> {
  const day = { lt: dayToDate(addDays(await today(), -KEEP_TEXT_DAYS)) };
  const where = { day, status: { in: ["sent", "dropped"] }, body: { not: "" } };
  await db().message.updateMany({ where, data: { body: "" } });
}
