import { todayIn } from "../../domain/model/calendar";
import { DEFAULT_SETTINGS, type Settings, type SettingsPatch } from "../../domain/model/company";
import type { Conventions } from "../../domain/model/units";
import { db, type Transaction } from "../db/client";
import { inTransaction, present, takeTurn, upsertRows } from "../db/rows";
import { checkRevision, withRevision } from "../http/revisions";

export async function getSettings(tx: Transaction = db()): Promise<Settings> {
  const row = await tx.settings.findFirst();
  if (!row) return DEFAULT_SETTINGS;
  const { timeZone, currency, keepTogether, extraPerTruck, distanceOnly, tileUrl, tileCredit, smallestDrop } = row;
  const { shortLitre, unevenLitre, lateMinute, waitMinute, dissatisfaction } = row;
  const prices = { shortLitre, unevenLitre, lateMinute, waitMinute, dissatisfaction };
  const { volumeUnit, distanceUnit, weightUnit, clockStyle, dateStyle, numberStyle } = row;
  const written = { volumeUnit, distanceUnit, weightUnit, clockStyle, dateStyle, numberStyle } as Conventions;
  const goals = { keepTogether, prices, extraPerTruck, distanceOnly };
  return { timeZone, currency, ...written, ...goals, tileUrl, tileCredit, smallestDrop };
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

/** The same for a route: only if the settings are still at `revision`, when one is given. */
export function patchSettings(
  { revision: _, ...patch }: SettingsPatch & { revision?: string },
  by: string,
  revision?: string,
) {
  return inTransaction(undefined, async (tx) => {
    await takeTurn(tx, "settings");
    checkRevision(withRevision(await getSettings(tx)), revision);
    return withRevision(await updateSettings(patch, by, tx));
  });
}

/** The date on the company's calendar. */
export async function today(tx: Transaction = db(), now = new Date()): Promise<string> {
  return todayIn((await getSettings(tx)).timeZone, now);
}
