import { todayIn } from "../../domain/model/calendar";
import { DEFAULT_SETTINGS, type Settings, type SettingsPatch } from "../../domain/model/company";
import { db, type Transaction } from "../db/client";
import { inTransaction, present, takeTurn, upsertRows } from "../db/rows";

export async function getSettings(tx: Transaction = db()): Promise<Settings> {
  const row = await tx.settings.findFirst();
  if (!row) return DEFAULT_SETTINGS;
  const { timeZone, currency, keepTogether, extraPerTruck, distanceOnly, tileUrl, tileCredit } = row;
  const { shortLitre, unevenLitre, lateMinute, waitMinute, dissatisfaction } = row;
  const prices = { shortLitre, unevenLitre, lateMinute, waitMinute, dissatisfaction };
  return { timeZone, currency, keepTogether, prices, extraPerTruck, distanceOnly, tileUrl, tileCredit };
}

export function updateSettings(patch: SettingsPatch, by: string, tx?: Transaction): Promise<Settings> {
  return inTransaction(tx, async (tx) => {
    await takeTurn(tx, "settings");
    const current = await getSettings(tx);
    const prices = { ...current.prices, ...present(patch.prices ?? {}) };
    const { prices: _, ...others } = { ...current, ...present(patch) };
    await upsertRows(tx, "Settings", ["id"], [{ id: 1, ...others, ...prices, updatedAt: new Date(), updatedBy: by }]);
    return { ...others, prices };
  });
}

/** The date on the company's calendar. */
export async function today(tx: Transaction = db(), now = new Date()): Promise<string> {
  return todayIn((await getSettings(tx)).timeZone, now);
}
