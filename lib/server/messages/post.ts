import { setTimeout as sleep } from "node:timers/promises";
import type { Contact } from "../../domain/customers/customer";
import { MAIL } from "../../domain/messages/channels";
import { addDays, dateToDay } from "../../domain/model/calendar";
import { db } from "../db/client";
import type { Channel, Message } from "../db/generated/client";
import { type MessageQueue, queueMessages, takeMessages } from "../jobs/queue";
import { linkAddress } from "../links/links";
import { log } from "../system/log";
import { announce, holdMessages } from "./announce";
import { forgetOldTexts } from "./message-log";
import { send } from "./senders";

// The queue hands each message to one server when it is due. What became of it is in our own table.

const MINUTE_MS = 60_000;
/** The pause after each failure. Together they span a day, so that a receiver may be down overnight. */
const PAUSES_MINUTES = [1, 5, 15, 60, 180, 360, 840];
/** Longer than any sender waits. A message that is silent for so long was lost with its server, or with the queue. */
const LOST_MS = 5 * MINUTE_MS;
const AT_ONCE = 4;
const ROUND_MS = 2000;
/** Older days seldom change, so they are looked at only in one round of so many. */
const RECENT_DAYS = 7;
const ROUNDS_TO_ALL_DAYS = 30;
const ROUNDS_TO_TIDYING = 10_000;

/** Puts on the queue what is new, and what was lost. */
export async function enqueue(now = new Date()): Promise<void> {
  const long = { lt: new Date(now.getTime() - LOST_MS) };
  const lost = await db().message.findMany({
    where: { status: "sending", dueAt: long },
    select: { id: true, channel: true },
  });
  for (const { id, channel } of lost) {
    // A receiver tells a repeat by its id. A person cannot, so a mail is sent again only when asked.
    const data =
      channel === MAIL
        ? { status: "failed", note: "The server stopped while sending it. It may have arrived." }
        : { status: "waiting", queuedAt: null };
    await db().message.updateMany({ where: { id, status: "sending" }, data });
  }
  const waiting = await db().message.findMany({
    where: { status: "waiting", dueAt: { lte: now }, OR: [{ queuedAt: null }, { queuedAt: long }] },
    select: { id: true, channel: true },
    orderBy: { seq: "asc" },
    take: 5000,
  });
  if (waiting.length === 0) return;
  await db().message.updateMany({ where: { id: { in: waiting.map(({ id }) => id) } }, data: { queuedAt: now } });
  await queueMessages(waiting.map(({ id, channel }) => ({ id, queue: channel === MAIL ? "mail" : "webhooks" })));
}

function whyNot({ expiresAt, event }: Message, channel: Channel | null, isOvertaken: boolean, now: Date) {
  if (!channel?.enabled) return channel ? "It was switched off before this was sent." : "Its webhook was removed.";
  if (isOvertaken) return "Later news overtook it.";
  if (event !== "delayed" && !channel.events.includes(event)) return "It was switched off before this was sent.";
  return expiresAt && expiresAt < now ? "It was too late to be of use." : undefined;
}

/** Gives the message to one caller only, however often it is on the queue. */
function claim(id: string, now: Date) {
  return db().$transaction(async (tx) => {
    await holdMessages(tx);
    const message = await tx.message.findFirst({ where: { id, status: "waiting", dueAt: { lte: now } } });
    if (!message) return undefined;
    const { day, topic, revision, attempts } = message;
    const channel = await tx.channel.findUnique({ where: { id: message.channel } });
    const later = await tx.message.count({
      where: { day, channel: message.channel, topic, revision: { gt: revision } },
    });
    const note = whyNot(message, channel, later > 0, now);
    const data = note ? { status: "dropped", note } : { status: "sending", attempts: attempts + 1, dueAt: now };
    await tx.message.update({ where: { id }, data, select: { id: true } });
    return channel && !note ? { message, channel } : undefined;
  });
}

/** A customer's link is private, so it joins a mail only as that is sent, and is never in the log. */
async function withLink(message: Message): Promise<Message> {
  const isToCustomer = message.channel === MAIL && message.event !== "job-sheet";
  const customer = isToCustomer && (await db().customer.findUnique({ where: { name: message.recipient } }));
  // The link goes only to people who are that customer's contacts now.
  const contacts = customer ? (customer.contacts as Contact[]).map(({ email }) => email) : [];
  if (!customer || !message.addresses.every((address) => contacts.includes(address))) return message;
  const link = await linkAddress({ kind: "customer", id: customer.id });
  return link ? { ...message, body: `${message.body}\n\nYour orders and delivery notes: ${link}` } : message;
}

async function attempt(id: string, now: Date): Promise<void> {
  const claimed = await claim(id, now);
  if (!claimed) return;
  const { isSent, isFinal, note } = await send(claimed.channel, await withLink(claimed.message));
  const pause = isFinal ? undefined : PAUSES_MINUTES.at(claimed.message.attempts);
  const next = pause
    ? { status: "waiting", dueAt: new Date(now.getTime() + pause * MINUTE_MS), queuedAt: null }
    : { status: "failed" };
  await db().message.updateMany({
    where: { id },
    data: { note, ...(isSent ? { status: "sent", sentAt: new Date() } : next) },
  });
}

/** Sends the next few from a queue, and says whether there were any. */
export async function sendSome(queue: MessageQueue, now = new Date()): Promise<boolean> {
  const channel = queue === "mail" ? MAIL : { not: MAIL };
  // A company that sends nothing never opens the queue for it.
  const where = { status: "waiting", dueAt: { lte: now }, channel };
  if (!(await db().message.findFirst({ where, select: { id: true } }))) return false;
  const ids = await takeMessages(queue, AT_ONCE);
  await Promise.all(ids.map((id) => attempt(id, now)));
  return ids.length > 0;
}

/** Writes and sends messages until `stop`. Mail and webhooks go apart, so that one being down holds up only itself. */
export async function runPost(stop: AbortSignal): Promise<void> {
  async function repeat(step: (round: number) => Promise<boolean>) {
    let isFailing = false;
    for (let round = 0; !stop.aborted; round++) {
      const hasMore = await step(round).then(
        (hasMore) => {
          isFailing = false;
          return hasMore;
        },
        (error) => {
          if (!isFailing) log.warn({ cause: String(error) }, "Messages are held up, and will be tried again");
          isFailing = true;
        },
      );
      if (!hasMore) await sleep(ROUND_MS, undefined, { signal: stop }).catch(() => {});
    }
  }
  async function write(round: number) {
    const now = new Date();
    await announce(now, round % ROUNDS_TO_ALL_DAYS === 0 ? undefined : addDays(dateToDay(now), -RECENT_DAYS));
    await enqueue();
    if (round % ROUNDS_TO_TIDYING === 0) await forgetOldTexts();
    return false;
  }
  await Promise.all([repeat(write), repeat(() => sendSome("mail")), repeat(() => sendSome("webhooks"))]);
}
