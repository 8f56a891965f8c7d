import { DEFAULT_TRAVEL_SETTINGS, type TravelSettings, type TravelSource } from "../../domain/travel/settings";
import { db, type Transaction } from "../db/client";
import { takeTurn } from "../db/rows";
import { checkRevision, withRevision } from "../http/revisions";

export async function getTravelSettings(tx: Transaction = db()): Promise<TravelSettings> {
  const omit = { id: true, updatedAt: true, updatedBy: true } as const;
  return (await tx.travelSettings.findUnique({ where: { id: 1 }, omit })) ?? DEFAULT_TRAVEL_SETTINGS;
}

export async function saveTravelSettings(settings: TravelSettings, by: string, revision?: string): Promise<void> {
  const row = { ...settings, updatedAt: new Date(), updatedBy: by };
  await db().$transaction(async (tx) => {
    await takeTurn(tx, "travel settings");
    checkRevision(withRevision(await getTravelSettings(tx)), revision);
    await tx.travelSettings.upsert({ where: { id: 1 }, create: row, update: row });
  });
}

/** As one step with the map that comes or goes. `from` is the source that it replaces, if not any. */
export async function switchSource(tx: Transaction, source: TravelSource, by: string, from?: TravelSource) {
  await takeTurn(tx, "travel settings");
  const settings = await getTravelSettings(tx);
  if (from && settings.source !== from) return;
  const row = { ...settings, source, updatedAt: new Date(), updatedBy: by };
  await tx.travelSettings.upsert({ where: { id: 1 }, create: row, update: row });
}
