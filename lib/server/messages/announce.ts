import { type Letter, MAIL } from "../../domain/messages/channels";
import { type Draft, type Listener, News } from "../../domain/messages/news";
import { jobSheetMails, plannedMails } from "../../domain/messages/plan-mails";
import { arrivalMails, deliveredMails } from "../../domain/messages/road-mails";
import { webhookCalls } from "../../domain/messages/webhook-events";
import { addDays, dateToDay, dayToDate } from "../../domain/model/calendar";
import { groupBy, isSame } from "../../domain/model/collections";
import { writtenIn } from "../../domain/model/units";
import { listCarriers } from "../carriers/carriers";
import { getSettings, today } from "../company/settings";
import { listStations } from "../company/stations";
import { listCustomers } from "../customers/customers";
import { db, type Prisma, type Transaction } from "../db/client";
import type { Channel } from "../db/generated/client";
import { newId, takeTurn } from "../db/rows";
import { referencesOfOrders } from "../plans/references";
import { ALL_DAYS, dayMarks, standingOf } from "../progress/day-standing";
import { log } from "../system/log";

const MAIL_WRITERS = [plannedMails, jobSheetMails, arrivalMails, deliveredMails];

/** In the company's units. So is a webhook's line in the log, but what it is sent holds only figures. */
const mailsOf = (news: News, listener: Listener) =>
  writtenIn(news.records.settings, () => MAIL_WRITERS.flatMap((write): Draft[] => write(news, listener)));

async function newsOf(day: string, tx: Transaction, now: Date): Promise<News> {
  const standing = await standingOf(day, tx);
  const reported = standing.record.facts.flatMap(
    ({ frozen, call, job }) => frozen?.orders ?? (call ?? job)?.order ?? [],
  );
  const ids = new Set([...standing.told.problem.orders, ...reported].map(({ id }) => id));
  const records = {
    settings: await getSettings(tx),
    stations: await listStations(tx),
    customers: await listCustomers(tx),
    carriers: await listCarriers(tx),
    references: await referencesOfOrders([...ids], tx),
  };
  return new News(standing, records, now);
}

/** The mails that a day would bring if mail had been on, and had told nobody anything yet. */
export async function previewMails(day: string): Promise<Letter[]> {
  // An earlier day is shown as it was at its last report, when its mails were still news.
  const [last] = day < (await today()) ? await dayMarks({ from: day, to: day }) : [];
  const news = await db().$transaction((tx) => newsOf(day, tx, last?.changedAt ?? new Date()));
  const listener: Listener = { wants: () => true, told: () => new Map() };
  const drafts = mailsOf(news, listener);
  return drafts.map(({ event, recipient, addresses, subject, body }) => ({
    event,
    recipient,
    addresses,
    subject,
    body,
  }));
}

/** What a webhook is sent. A higher revision of the same delivery, or of the same day's plan or closing, replaces a lower. */
export const callBody = (id: string, type: string, revision: number, now: Date, data: object) =>
  JSON.stringify({ id, type, revision, timestamp: now, data });

async function announceTo(channel: Channel, news: News, tx: Transaction): Promise<void> {
  const where = { day: dayToDate(news.standing.day), channel: channel.id, event: { not: "test" } };
  const select = { id: true, topic: true, revision: true, stated: true, status: true, attempts: true };
  const earlier = await tx.message.findMany({ where, select, orderBy: { revision: "asc" } });
  const isMail = channel.id === MAIL;
  // A call that got no answer may still have been acted on.
  const heard = earlier.filter(
    ({ status, attempts }) => ["sent", "sending"].includes(status) || (!isMail && attempts > 0),
  );
  const told = new Map(heard.map((message) => [message.topic, message]));
  const since = channel.since as Record<string, string | undefined>;
  const listener: Listener = {
    wants: (event, at) => at >= (since[event] ?? "never"),
    told: <Stated>(kind: string) =>
      new Map([...told].flatMap(([topic, { stated }]) => (topic.startsWith(kind) ? [[topic, stated as Stated]] : []))),
  };
  const drafts: (Draft & { data?: object })[] = isMail
    ? mailsOf(news, listener)
    : writtenIn(news.records.settings, () => webhookCalls(news, listener)).map((call) => ({
        ...call,
        recipient: channel.name,
        addresses: [],
        body: "",
      }));

  const byTopic = new Map(drafts.map((draft) => [draft.topic, draft]));
  const outdated: string[] = [];
  for (const message of earlier.filter(({ status }) => status === "waiting" || status === "failed")) {
    const draft = byTopic.get(message.topic);
    if (draft && isSame(draft.stated, message.stated)) byTopic.delete(message.topic);
    else if (draft || told.get(message.topic) !== message) outdated.push(message.id);
  }
  await tx.message.updateMany({
    where: { id: { in: outdated }, status: { in: ["waiting", "failed"] } },
    data: { status: "dropped", note: "Later news overtook it." },
  });
  const history = groupBy(earlier, ({ topic }) => topic);
  const rows = [...byTopic.values()].map(({ data, ...draft }): Prisma.MessageCreateManyInput => {
    const [id, revision] = [newId("message"), (history.get(draft.topic)?.at(-1)?.revision ?? 0) + 1];
    const body = data ? callBody(id, draft.event, revision, news.now, data) : draft.body;
    const stated = draft.stated as Prisma.InputJsonValue;
    return {
      ...draft,
      id,
      revision,
      body,
      stated,
      day: where.day,
      channel: channel.id,
      status: "waiting",
      dueAt: news.now,
    };
  });
  await tx.message.createMany({ data: rows });
}

/** Nothing is claimed for sending while a day's messages are being written, so that `told` stays true. */
export const holdMessages = (tx: Transaction) => takeTurn(tx, "messages");

/** Writes the messages of every day from `from` on that has changed since it was last looked at. Any server may. */
export async function announce(now = new Date(), from = ALL_DAYS.from): Promise<void> {
  const channels = await db().channel.findMany({ where: { enabled: true } });
  if (channels.length === 0) return;
  const date = await today(db(), now);
  const [earliest = "never"] = channels.flatMap(({ since }) => Object.values(since as Record<string, string>)).sort();
  const setUp = Math.max(...channels.map(({ updatedAt }) => updatedAt.getTime()));
  const seen = await db().announcedDay.findMany({ where: { day: { gte: dayToDate(from) } } });
  const marks = new Map(seen.map(({ day, mark }) => [dateToDay(day), mark]));
  for (const { day, changedAt, mark: own } of await dayMarks({ ...ALL_DAYS, from })) {
    // Tomorrow's mail falls due with no change to the day: at midnight, or when mail is switched on.
    const isTomorrow = day === addDays(date, 1);
    const mark = isTomorrow ? `${own} ${setUp}` : own;
    if (marks.get(day) === mark || (!isTomorrow && changedAt.toISOString() < earliest)) continue;
    await db()
      .$transaction(async (tx) => {
        await holdMessages(tx);
        const news = await newsOf(day, tx, now);
        for (const channel of channels) await announceTo(channel, news, tx);
        const row = { day: dayToDate(day), mark };
        await tx.announcedDay.upsert({ where: { day: row.day }, create: row, update: row });
      })
      .catch((err) => log.error({ err, day }, "This day's messages could not be written, and will be tried again"));
  }
}
