import type { Breakdown } from "../../domain/model/breakdown";
import { dayToDate } from "../../domain/model/calendar";
import { db, type Transaction } from "../db/client";

export async function breakdownsOf(day: string, tx: Transaction = db()): Promise<Breakdown[]> {
  const rows = await tx.breakdown.findMany({ where: { day: dayToDate(day) }, orderBy: { at: "asc" } });
  return rows.map(({ truckId, at, tripsMade }) => ({ truck: truckId, at, tripsMade }));
}

export async function reportBreakdown(day: string, { truck, at, tripsMade }: Breakdown, by: string): Promise<void> {
  const key = { day: dayToDate(day), truckId: truck };
  const data = { at, tripsMade, reportedBy: by };
  await db().breakdown.upsert({ where: { day_truckId: key }, create: { ...key, ...data }, update: data });
}

export async function clearBreakdown(day: string, truck: string): Promise<void> {
  await db().breakdown.deleteMany({ where: { day: dayToDate(day), truckId: truck } });
}
