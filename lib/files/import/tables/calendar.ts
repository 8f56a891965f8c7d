import type { CalendarEntryInput } from "../../../domain/calendar/entry";
import { DAY_KEYS } from "../../../domain/model/company";
import { dayName } from "../../../domain/model/week-fields";
import { choiceColumn, hoursColumn, listColumn, textColumn } from "../columns";
import { quoted } from "../plain-words";
import { defineTable, RowError, required } from "../table";
import { DRIVER_WORDS } from "./drivers";
import { firstDayColumn, lastDayColumn } from "./supply";

function dayKeyOf(text: string) {
  const key = DAY_KEYS.find((each) => text.length >= 3 && dayName(each).toLowerCase().startsWith(text.toLowerCase()));
  if (!key) throw new RowError(`${quoted(text)} is not a day of the week, or “holiday”`);
  return key;
}

export const calendarTable = defineTable({
  name: "calendar",
  noun: "calendar entries",
  columns: {
    kind: required(
      choiceColumn<CalendarEntryInput["kind"]>({ label: "Kind", words: "type, what" }, [
        ["off", "off, closed, leave, sick, workshop"],
        ["hours", "hours, shift, other hours"],
        ["pairing", "pairing, paired"],
        ["holiday", "holiday, public holiday"],
        ["ban", "ban, driving ban"],
      ]),
    ),
    name: textColumn({ label: "Name", words: "reason, note, description" }),
    from: required(firstDayColumn),
    to: lastDayColumn,
    on: listColumn({ label: "Weekdays", words: "days, days of the week" }),
    truck: textColumn({ label: "Truck", words: "vehicle, tanker" }),
    driver: textColumn({ label: "Driver", words: DRIVER_WORDS }),
    terminal: textColumn({ label: "Terminal", words: "depot" }),
    station: textColumn({ label: "Station", words: "site, customer" }),
    hours: hoursColumn({ label: "Hours", words: "shift, open, period" }),
    exempt: textColumn({ label: "Exempt tag", words: "exempt, except" }),
  },
  row: ({ from, to, on, ...entry }): CalendarEntryInput => ({
    ...entry,
    from: from.day,
    to: to?.day,
    on: on?.map(dayKeyOf),
  }),
  examples: [
    { kind: "holiday", name: "New Year's Day", from: "2027-01-01" },
    { kind: "ban", name: "Sunday ban", from: "2027-01-01", on: "sun; holiday", hours: "00:00-22:00" },
    { kind: "off", name: "Workshop", from: "2027-01-05", to: "2027-01-06", truck: "T1" },
  ],
});
