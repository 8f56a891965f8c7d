import { dayToDate } from "../../domain/model/calendar";
import { monthStartOf, type Offer, offersOn, termsOn } from "../../domain/supply/terms";
import { db, type Transaction } from "../db/client";
import { liftedEarlierInMonth } from "./lifted";
import { listSupply } from "./terms";

/** Each terminal's terms on a day, with monthly allocations counted down. */
export async function offersOfDay(day: string, tx: Transaction = db()): Promise<Offer[]> {
  const where = {
    firstDay: { lte: dayToDate(day) },
    OR: [{ lastDay: null }, { lastDay: { gte: dayToDate(monthStartOf(day)) } }],
  };
  const all = await listSupply(tx, where);
  const isMonthly = [...termsOn(day, all).values()].some(({ monthLitres }) => monthLitres !== undefined);
  return offersOn(day, all, isMonthly ? await liftedEarlierInMonth(day, tx) : []);
}
