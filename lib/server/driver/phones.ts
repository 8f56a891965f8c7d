import { isOnShift } from "../../domain/driver/next-action";
import type { PhoneState } from "../../domain/driver/work";
import { holderKey, holderOf } from "../../domain/links/link";
import { dayToDate } from "../../domain/model/calendar";
import { compareNames } from "../../domain/model/station-labels";
import { getSettings } from "../company/settings";
import { db } from "../db/client";
import { HttpError } from "../http/http-error";
import { liveLinks } from "../links/links";
import { publishedDay, shiftOf } from "./published-day";
import { daysInReach, newsFor } from "./work";

export async function notePosition(holder: string, position: { lat: number; lon: number }): Promise<void> {
  const { timeZone } = await getSettings();
  for (const published of await daysInReach(holder, timeZone)) {
    const shift = shiftOf(published, holder, timeZone);
    if (!shift || !isOnShift({ shift }, Date.now())) continue;
    const row = { ...position, day: dayToDate(published.day), at: new Date(), until: new Date(shift.until) };
    await db().driverPosition.upsert({ where: { holder }, create: { holder, ...row }, update: row });
    return;
  }
  await forgetPosition(holder);
  throw new HttpError(409, "A position is taken only during your shift.");
}

export async function forgetPosition(holder: string): Promise<void> {
  await db().driverPosition.deleteMany({ where: { holder } });
}

/** Everyone who has work in any of a day's versions, and whose record is still there. */
export async function phonesOn(day: string): Promise<{ version: number | null; phones: PhoneState[] }> {
  const published = await publishedDay(day);
  if (!published) return { version: null, phones: [] };
  const { timeZone } = await getSettings();
  const byHolder = <Row extends { holder: string }>(rows: Row[]) => new Map(rows.map((row) => [row.holder, row]));
  const where = { day: dayToDate(day) };
  const links = byHolder(await liveLinks([...published.holders]));
  const acknowledgements = byHolder(await db().acknowledgement.findMany({ where }));
  const positions = byHolder(await db().driverPosition.findMany({ where }));
  const select = { id: true, name: true };
  const names = new Map([
    ...(await db().driver.findMany({ select })).map(
      ({ id, name }) => [holderKey({ kind: "driver", id }), name] as const,
    ),
    ...(await db().truck.findMany({ select })).map(({ id, name }) => [holderKey({ kind: "truck", id }), name] as const),
  ]);
  const phones = [...published.holders].flatMap((holder): PhoneState[] => {
    const [name, given, seen] = [names.get(holder), acknowledgements.get(holder), positions.get(holder)];
    if (name === undefined) return [];
    const isShown = seen && isOnShift({ shift: shiftOf(published, holder, timeZone) }, Date.now());
    const phone = {
      holder,
      name: holderOf(holder).kind === "truck" ? `Driver of ${name}` : name,
      trucks: [...new Set(published.outlines.get(holder)?.map(({ truck }) => truck))],
      hasLink: links.has(holder),
      usedAt: links.get(holder)?.usedAt,
      isAwaited: newsFor(published, holder, given?.trips) !== undefined,
      acknowledged: given && { version: given.version, at: given.at.toISOString() },
      position: isShown ? { lat: seen.lat, lon: seen.lon, at: seen.at.toISOString() } : undefined,
    };
    return [phone];
  });
  return { version: published.version.number, phones: phones.sort((a, b) => compareNames(a.name, b.name)) };
}
