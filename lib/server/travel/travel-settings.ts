import { DEFAULT_TRAVEL_SETTINGS, type TravelSettings } from "../../domain/travel/settings";
import { db } from "../db/client";

export async function getTravelSettings(): Promise<TravelSettings> {
  const omit = { id: true, updatedAt: true, updatedBy: true } as const;
  return (await db().travelSettings.findUnique({ where: { id: 1 }, omit })) ?? DEFAULT_TRAVEL_SETTINGS;
}

export async function saveTravelSettings(settings: TravelSettings, by: string): Promise<void> {
  const row = { ...settings, updatedAt: new Date(), updatedBy: by };
  await db().travelSettings.upsert({ where: { id: 1 }, create: row, update: row });
}
