import { type CalendarEntryInput, calendarEntryInputSchema, SUBJECTS } from "../../../domain/calendar/entry";
import type { Named } from "../../../files/import/names";
import { withoutRepeats } from "../../../files/import/table";
import { calendarTable } from "../../../files/import/tables/calendar";
import { entryKey, listCalendar, saveCalendar } from "../../calendar/entries";
import { listDrivers } from "../../company/drivers";
import { listTrucks } from "../../company/trucks";
import type { Transaction } from "../../db/client";
import { changeOf, checked, listCell, periodsCell, sheetOf, type TableStore, usableRows } from "../store";
import { byId, labelled, namedStations, namedTerminals } from "./references";

async function referencesOf(tx: Transaction) {
  const subjects = {
    truck: labelled(await listTrucks(tx)),
    driver: labelled(await listDrivers(tx)),
    terminal: await namedTerminals(tx),
    station: await namedStations(tx),
  };
  const named = byId<Named>(Object.values(subjects).flat());
  const cellsOf = (entry: CalendarEntryInput) => {
    const { kind, name, from, to, exempt } = entry;
    const labels = Object.fromEntries(SUBJECTS.map((subject) => [subject, named.get(entry[subject] ?? "")?.label]));
    return { kind, name, from, to, exempt, on: listCell(entry.on), hours: periodsCell(entry.hours), ...labels };
  };
  return { subjects, cellsOf };
}

export const calendarStore: TableStore<CalendarEntryInput> = {
  table: calendarTable,
  permission: "plans",

  async compare(rows, { tx, by, names, review }) {
    const stored = new Map((await listCalendar({}, tx)).map((entry) => [entryKey(entry), entry]));
    const { subjects, cellsOf } = await referencesOf(tx);
    const finders = SUBJECTS.map((subject) => [subject, names.finder(subject, subjects[subject])] as const);
    const entries = usableRows(rows, review, (row, line) => {
      const ids = finders.map(([subject, find]) => [subject, row[subject] && find(row[subject], line)]);
      return checked(calendarEntryInputSchema, { ...row, ...Object.fromEntries(ids) });
    });
    const compared = withoutRepeats(entries, review, entryKey, () => "An entry for this on these days").map(
      ({ line, row }) => {
        const before = stored.get(entryKey(row));
        return {
          row,
          change: {
            line,
            name: row.name ?? row.kind,
            ...changeOf(calendarTable, before && cellsOf(before), cellsOf(row), ["name"]),
          },
        };
      },
    );
    const changed = compared.filter(({ change }) => change.action !== "same").map(({ row }) => row);
    return { changes: compared.map(({ change }) => change), save: () => saveCalendar(changed, by, tx) };
  },

  exportRows: async ({ tx }) =>
    sheetOf(calendarTable, (await listCalendar({}, tx)).map((await referencesOf(tx)).cellsOf)),
};
