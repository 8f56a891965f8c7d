import { DRIVER_FIELDS } from "../../../domain/model/driver-fields";
import type { DriverInput } from "../../../domain/model/driver-record";
import { columnsOf, listColumn, readFields, textColumn } from "../columns";
import { nameKey, quoted } from "../plain-words";
import { defineTable, RowError, required, withoutRepeats } from "../table";
import { shiftOf } from "./trucks";
import { NAME_WORDS, referring, TERMINAL_WORDS } from "./words";

export const DRIVER_WORDS = "driver, fahrer, chauffeur, conducteur, conductor, autista, motorista, kierowca";

/** With the base and the trucks as the file names them. A file may leave a known driver's shift as it is. */
export type DriverRow = Omit<DriverInput, "shift"> & Partial<Pick<DriverInput, "shift">>;

export const driversTable = defineTable({
  name: "drivers",
  noun: "drivers",
  subject: DRIVER_WORDS,
  columns: {
    name: required(textColumn({ label: "Driver", words: `${DRIVER_WORDS}, ${NAME_WORDS}` })),
    terminal: required(
      textColumn({ label: "Base", words: `${TERMINAL_WORDS}, yard`, hints: referring(TERMINAL_WORDS) }),
    ),
    trucks: listColumn({ label: "Trucks", words: "may drive, truck, vehicles, vehicle" }),
    ...columnsOf(DRIVER_FIELDS),
  },
  row(values): DriverRow {
    const { name, terminal, trucks, shift } = values;
    if (shift && shift.length > 1) throw new RowError("A driver can have only one shift in a day");
    const [start = values.shiftStart, end = values.shiftEnd] = shift?.[0] ?? [];
    const [shiftStart, shiftEnd] = shiftOf(start, end) ?? [];
    if (!values.restAfter !== !values.restFor)
      throw new RowError("A rest needs both its length and the driving time after which it is due");
    const rest = { restAfter: values.restAfter || undefined, restFor: values.restFor || undefined };
    return { name, terminal, trucks, ...readFields(DRIVER_FIELDS, { ...values, ...rest, shiftStart, shiftEnd }) };
  },
  review: (rows, review) =>
    withoutRepeats(
      rows,
      review,
      (driver) => nameKey(driver.name),
      (driver) => `Driver ${quoted(driver.name)}`,
    ),
  examples: [
    {
      name: "Early driver",
      terminal: "Harbour terminal",
      shiftStart: "05:00",
      shiftEnd: "15:00",
      maxDrivingMinutes: 540,
      restAfter: 270,
      restFor: 45,
    },
    {
      name: "Late driver",
      terminal: "Harbour terminal",
      trucks: "T1; T2",
      shiftStart: "15:00",
      shiftEnd: "01:00",
      tags: "airport",
    },
  ],
});
