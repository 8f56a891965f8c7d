import { dateToDay, dayToDate, todayIn } from "../../domain/model/calendar";
import { today, updateSettings } from "../company/settings";
import { db, type Transaction } from "../db/client";
import { takeTurn } from "../db/rows";
import { DEMO_AUTHOR } from "./part";
import { DEMO_PARTS } from "./parts";

const DEMO_SETTINGS = { timeZone: "Asia/Singapore", currency: "SGD" };

/** Loading plans several weeks in one transaction, which must not time out on a slow or busy machine. */
const PATIENCE_MS = 600_000;

/** Loads the demo into a new database, and later moves it on to today. Once it is cleared, this does nothing. */
export function keepDemo(now = new Date()): Promise<void> {
  return db().$transaction(
    async (tx) => {
      await takeTurn(tx, "demo");
      const demo = await tx.demo.findFirst();
      if (!demo) await load(tx, now);
      else if (demo.day) await move(tx, dateToDay(demo.day), await today(tx, now));
    },
    { timeout: PATIENCE_MS },
  );
}

async function load(tx: Transaction, now: Date): Promise<void> {
  const records = [await tx.product.count(), await tx.terminal.count(), await tx.station.count()];
  const isInUse = records.some((count) => count > 0) || (await tx.plan.count()) > 0;
  if (isInUse) return remember(tx, null);
  const timeZone = (await tx.settings.findFirst())?.timeZone;
  if (!timeZone) await updateSettings(DEMO_SETTINGS, DEMO_AUTHOR, tx);
  const day = todayIn(timeZone ?? DEMO_SETTINGS.timeZone, now);
  for (const part of DEMO_PARTS) await part.load(tx, day);
  await remember(tx, day);
}

async function move(tx: Transaction, previous: string, day: string): Promise<void> {
  if (day === previous) return;
  for (const part of DEMO_PARTS) await part.move?.(tx, day, previous);
  await remember(tx, day);
}

/** Removes the demo for good. What users have added stays. */
export function clearDemo(): Promise<void> {
  return db().$transaction(async (tx) => {
    await takeTurn(tx, "demo");
    if (!(await hasDemo(tx))) return;
    for (const part of DEMO_PARTS.toReversed()) await part.clear?.(tx);
    await remember(tx, null);
  });
}

export async function hasDemo(tx: Transaction = db()): Promise<boolean> {
  return Boolean((await tx.demo.findFirst())?.day);
}

async function remember(tx: Transaction, day: string | null): Promise<void> {
  const data = { day: day === null ? null : dayToDate(day) };
  await tx.demo.upsert({ where: { id: 1 }, create: data, update: data });
}
