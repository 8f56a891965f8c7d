import type PgBoss from "pg-boss";
import { databaseUrl } from "../db/client";
import { connectionString } from "../db/connection";
import { log } from "../system/log";

// pg-boss hands each ticket to one worker. What is to be searched, and how far it has come, is in our own tables.

const QUEUE = "searches";
const MESSAGE_QUEUES = ["mail", "webhooks"] as const;
export type MessageQueue = (typeof MESSAGE_QUEUES)[number];

// Like `db()`, one for all the bundles in a process.
const shared = globalThis as { ullageQueue?: Promise<PgBoss> };

function queue(): Promise<PgBoss> {
  shared.ullageQueue ??= open().catch((error) => {
    shared.ullageQueue = undefined;
    throw error;
  });
  return shared.ullageQueue;
}

async function open(): Promise<PgBoss> {
  const { default: Boss } = await import("pg-boss");
  const boss = new Boss({
    connectionString: connectionString(databaseUrl()),
    max: 2,
    schedule: false,
    deleteAfterDays: 1,
  });
  boss.on("error", (error) => log.debug({ cause: error.message }, "The queue lost its connection"));
  try {
    await boss.start();
    for (const name of [QUEUE, ...MESSAGE_QUEUES]) await boss.createQueue(name);
    return boss;
  } catch (error) {
    await boss.stop({ graceful: false }).catch(() => {});
    throw error;
  }
}

/** A dispatcher is waiting for an `urgent` one, so it goes before a manager's batch. */
export async function sendTickets(tickets: { ticket: string; urgent: boolean }[]): Promise<void> {
  if (tickets.length === 0) return;
  const messages = tickets.map(({ ticket, urgent }) => ({ id: ticket, name: QUEUE, priority: urgent ? 1 : 0 }));
  await (await queue()).insert(messages);
}

/** The next ticket, if there is one. If its taker dies, the search is queued again under a new ticket. */
export async function takeTicket(): Promise<string | undefined> {
  const boss = await queue();
  const [message] = await boss.fetch(QUEUE);
  if (message) await boss.complete(QUEUE, message.id);
  return message?.id;
}

export async function queueMessages(messages: { id: string; queue: MessageQueue }[]): Promise<void> {
  await (await queue()).insert(messages.map(({ id, queue: name }) => ({ name, data: { id } })));
}

/** The ids of the next messages. If their taker dies, they are queued again. */
export async function takeMessages(name: MessageQueue, batchSize: number): Promise<string[]> {
  const boss = await queue();
  const jobs = await boss.fetch<{ id: string }>(name, { batchSize });
  if (jobs.length > 0)
    await boss.complete(
      name,
      jobs.map(({ id }) => id),
    );
  return jobs.map(({ data }) => data.id);
}

export async function closeQueue(): Promise<void> {
  const opened = shared.ullageQueue;
  shared.ullageQueue = undefined;
  await opened?.then((boss) => boss.stop({ graceful: false })).catch(() => {});
}
