// A table of fields drives a record's database columns, its sheet (import, export and the preview's comparison) and
// its form. A row's key is its column in the sheet.

import type { Priority } from "./fuel";
import type { QUANTITIES } from "./numbers";
import type { Period } from "./site";

export interface KindValues
  extends Record<
    "count" | "number" | "volume" | "weight" | "distance" | "length" | "duration" | "money" | "time",
    number
  > {
  list: string[];
  yesNo: boolean;
  periods: Period[];
  /** One day's periods, where none means closed or off. */
  hours: Period[];
  priority: Priority;
}

export interface Field {
  kind: keyof KindValues;
  /** For a number or money that changes with the units, such as a price for each litre. */
  measure?: "rate" | "perLitre" | "perKm";
  /** Where it is in a record, such as "shift.0", and its column in the database. Both are the key unless given.
   * A column such as "week" may hold the whole of which this is a part. */
  path?: string;
  stored?: string;
  /** What the database and an export hold when it is left out. */
  usual?: number | boolean | string;
  zeroIsBlank?: boolean;
  /** Its header in a sheet, and others that mean it, best first. */
  header: string;
  words?: string;
  /** Templates leave it out, and so do exports in which nobody uses it. */
  rare?: boolean;
  /** A column that is only read, as another way to write the field at this path. */
  alternativeTo?: string;
  /** Its box in a form: those of a `group` stand together, by `order` and then as listed. */
  form?: {
    group: string;
    label: string;
    order?: number;
    unit?: string;
    blank?: string;
    hint?: string;
    quantity?: keyof typeof QUANTITIES;
  };
}

export type Fields = Record<string, Field>;
type Values = Record<string, unknown>;

type Row = Field & { key: string; path: string; stored: string };
const rowsByTable = new WeakMap<Fields, Row[]>();

/** The rows that a record holds. They are kept, because each of 20,000 orders asks for them. */
export function ownFields(fields: Fields): Row[] {
  const rows =
    rowsByTable.get(fields) ??
    Object.entries(fields).flatMap(([key, field]) =>
      field.alternativeTo ? [] : { key, path: key, stored: key, ...field },
    );
  rowsByTable.set(fields, rows);
  return rows;
}

export const valueAt = (record: object | undefined, path: string) =>
  path.split(".").reduce<unknown>((part, step) => (part as Values | undefined)?.[step], record);

/** The change that puts a value at a path. A pair or group that is left with nothing in it goes. */
export function changeAt(record: object, path: string, value: unknown): Values {
  const [name, part] = path.split(".");
  if (part === undefined) return { [name]: value };
  const whole = Object.assign(/^\d/.test(part) ? [undefined, undefined] : {}, valueAt(record, name), { [part]: value });
  return { [name]: Object.values(whole).some((each) => each !== undefined) ? whole : undefined };
}

/** The part of a record that a table describes, with the value that `read` finds for each field. */
export function gather(fields: Fields, read: (field: Row) => unknown): object {
  const part = {};
  for (const field of ownFields(fields)) {
    const value = read(field);
    if (value !== undefined) Object.assign(part, changeAt(part, field.path, value));
  }
  return part;
}
