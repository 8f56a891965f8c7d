import { type CalendarEntry, type CalendarEntryInput, SUBJECTS } from "../../domain/calendar/entry";
import { dateToDay, dayToDate } from "../../domain/model/calendar";
import type { DayKey, ToSave } from "../../domain/model/company";
import type { Period } from "../../domain/model/site";
import { checkFresh, checkKnown, fieldFault, found } from "../company/record-checks";
import { db, type Transaction } from "../db/client";
import { unlessEmpty } from "../db/columns";
import type { CalendarEntry as Row } from "../db/generated/client";
import { inTransaction, newId, present, stampOf, takeTurn, upsertRows } from "../db/rows";

const toRecord = (row: Row): CalendarEntry => ({
  ...stampOf(row),
  kind: row.kind as CalendarEntry["kind"],
  name: row.name,
  from: dateToDay(row.firstDay),
  ...present({
    to: row.lastDay && dateToDay(row.lastDay),
    on: unlessEmpty(row.weekdays as DayKey[]),
    ...{ truck: row.truckId, driver: row.driverId, terminal: row.terminalId, station: row.stationId },
    hours: unlessEmpty(row.hours as Period[]),
    exempt: row.exempt,
  }),
});

/** Those that touch the days from `from` to `to`, the earliest first. */
export async function listCalendar(
  { from, to }: { from?: string; to?: string } = {},
  tx: Transaction = db(),
): Promise<CalendarEntry[]> {
  const since = { gte: dayToDate(from ?? "1000-01-01") };
  const where = {
    firstDay: { lte: dayToDate(to ?? "2999-12-31") },
    OR: [{ firstDay: since }, { lastDay: since }, { lastDay: null, weekdays: { isEmpty: false } }],
  };
  return (await tx.calendarEntry.findMany({ where, orderBy: [{ firstDay: "asc" }, { id: "asc" }] })).map(toRecord);
}

export async function getCalendarEntry(id: string, tx: Transaction = db()): Promise<CalendarEntry> {
  return toRecord(found(await tx.calendarEntry.findUnique({ where: { id } }), "calendar entry"));
}

/** Entries with one key say something of the same thing on the same days, so only one of them can stand. */
export function entryKey({ kind, from, to, on, truck, driver, terminal, station, hours }: CalendarEntryInput): string {
  const subject = kind === "pairing" ? `pairing ${driver}` : (truck ?? driver ?? terminal ?? station ?? kind);
  return [subject, from, to ?? (on ? "" : from), on?.toSorted(), kind === "ban" && hours].join("|");
}

async function checkSubjects(entries: CalendarEntryInput[], tx: Transaction): Promise<void> {
  const byId = <Item extends { id: string }>(items: Item[]) => new Map(items.map((item) => [item.id, item]));
  const known = {
    truck: byId(await tx.truck.findMany()),
    driver: byId(await tx.driver.findMany()),
    terminal: byId(await tx.terminal.findMany()),
    station: byId(await tx.station.findMany({ select: { id: true } })),
  };
  for (const entry of entries) {
    for (const subject of SUBJECTS) checkKnown(known[subject], subject, subject, [entry[subject]]);
    const [truck, driver] = [known.truck.get(entry.truck ?? ""), known.driver.get(entry.driver ?? "")];
    if (!truck || !driver) continue;
    if (truck.terminalId !== driver.terminalId)
      throw fieldFault(422, "truck", `${driver.name} and ${truck.name} have different bases.`);
    if (driver.trucks.length > 0 && !driver.trucks.includes(truck.id))
      throw fieldFault(422, "truck", `${driver.name} may not drive ${truck.name}.`);
  }
}

/** Adds or replaces entries, and returns their ids. A new one takes the place of one for the same thing and days. */
export function saveCalendar(entries: ToSave<CalendarEntryInput>[], by: string, tx?: Transaction): Promise<string[]> {
  return inTransaction(tx, async (tx) => {
    await takeTurn(tx, "calendar");
    const stored = await listCalendar({}, tx);
    checkFresh("calendar entry", entries, stored);
    await checkSubjects(entries, tx);
    const idsByKey = new Map(stored.map((entry) => [entryKey(entry), entry.id]));
    const rows = entries.map((entry) => {
      const twin = idsByKey.get(entryKey(entry));
      if (entry.id && twin && twin !== entry.id)
        throw fieldFault(409, "from", "Another entry says this of the same days.");
      const {
        id = twin ?? newId("entry"),
        kind,
        name = "",
        from,
        to = null,
        on = [],
        hours = [],
        exempt = null,
      } = entry;
      const subjects = Object.fromEntries(SUBJECTS.map((subject) => [`${subject}Id`, entry[subject] ?? null]));
      return {
        id,
        kind,
        name,
        firstDay: from,
        lastDay: to,
        weekdays: on,
        ...subjects,
        hours,
        exempt,
        updatedAt: new Date(),
        updatedBy: by,
      };
    });
    await upsertRows(tx, "CalendarEntry", ["id"], rows);
    return rows.map(({ id }) => id);
  });
}

export async function removeCalendarEntry(id: string): Promise<void> {
  found((await db().calendarEntry.deleteMany({ where: { id } })).count, "calendar entry");
}
