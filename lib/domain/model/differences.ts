import { formatClock } from "./clock";
import { ownFields, valueAt } from "./fields";
import { ORDER_FIELDS } from "./order-fields";
import { SITE_FIELDS } from "./site-fields";
import { TRUCK_FIELDS } from "./truck-fields";
import { type Measure, shownNumber, withOwnMarks } from "./units";
import { unitLabel } from "./words";

// What differs between two states of a record. A list, such as a truck's compartments, changes as a whole.

/** `path` is such as "prices.shortLitre". */
export type Difference = { path: string; before: unknown; after: unknown };
type Values = Record<string, unknown>;

/** The server's notes on a record, which nobody edits. */
const STAMPS = ["id", "updatedAt", "updatedBy", "revision", "lastSignInAt", "adoptedAt", "adopted"];

export const isPlain = (value: unknown): value is Values =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const keysOf = (a: object, b: object) => [...new Set([...Object.keys(a), ...Object.keys(b)])];

export function isSame(a: unknown, b: unknown): boolean {
  if (!(a instanceof Object && b instanceof Object)) return a === b;
  return keysOf(a, b).every((key) => isSame((a as Values)[key], (b as Values)[key]));
}

export function differencesOf(from: object, to: object, within = ""): Difference[] {
  return keysOf(from, to).flatMap((key) => {
    const [path, before, after] = [within + key, (from as Values)[key], (to as Values)[key]];
    if (STAMPS.includes(path) || isSame(before, after)) return [];
    return isPlain(before) && isPlain(after) ? differencesOf(before, after, `${path}.`) : { path, before, after };
  });
}

/** The record with these changes made. On `{}`, that is a patch. */
export function withChanges<Value extends object>(record: Value, changes: Difference[]): Value {
  const put = (whole: unknown, [key, ...rest]: string[], value: unknown): unknown =>
    key === undefined ? value : { ...(whole as Values), [key]: put((whole as Values | undefined)?.[key], rest, value) };
  return changes.reduce((changed, { path, after }) => put(changed, path.split("."), after) as Value, record);
}

/** Where someone else has changed the same field to something else: from their value, to mine. */
export function clashesWith(theirs: object, mine: Difference[]): Difference[] {
  return mine.flatMap(({ path, before, after }) => {
    const now = valueAt(theirs, path);
    // What is never read back, such as a password, cannot clash.
    if (now === undefined && before === "") return [];
    return isSame(now, before) || isSame(now, after) ? [] : { path, before: now, after };
  });
}

const KNOWN_FIELDS = [TRUCK_FIELDS, SITE_FIELDS, ORDER_FIELDS].flatMap(ownFields);

export function labelOfPath(path: string): string {
  const inWords = path.replaceAll(".", " ").replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return unitLabel(
    KNOWN_FIELDS.find((field) => field.path === path)?.header ?? inWords[0].toUpperCase() + inWords.slice(1),
  );
}

/** The first that fits a field's path says what it measures. */
const MEASURE_BY_NAME: [RegExp, Measure][] = [
  [/kgPerLitre$/, "density"],
  [/litresPerMinute$/, "rate"],
  [/Litre$/, "perLitre"],
  [/perKm$/, "perKm"],
  [/speedKmh$/, "speed"],
  [/([lL]itres|\b(avoid\.\d|capacity|reserve|dailySales|smallestDrop|liftedElsewhere))$/, "litres"],
  [/(Kg|\bweighed[.\d]+)$/, "kg"],
  [/(Km|^[xy])$/, "km"],
  [/(Metres|kingpinAt|\baxles\.\d+\.at|\bcentres\.\d+)$/, "metres"],
];

const measureAt = (path: string) => MEASURE_BY_NAME.find(([name]) => name.test(path))?.[1];

export function valueText(path: string, value: unknown): string {
  if (value === undefined || value === null || value === "") return "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  const isClock = /^(window|shift|open|readyAt)\b/.test(path);
  if (typeof value === "number")
    return isClock
      ? formatClock(value)
      : withOwnMarks(shownNumber(value, measureAt(path)).toLocaleString("en-GB", { maximumFractionDigits: 6 }));
  if (typeof value !== "object") return String(value);
  const parts = Object.entries(value).filter(([, part]) => part !== undefined);
  const named = (key: string) => (Array.isArray(value) || key === "litres" ? "" : `${labelOfPath(key).toLowerCase()} `);
  const texts = parts.map(([key, part]) => named(key) + valueText(`${path}.${key}`, part));
  if (!Array.isArray(value)) return texts.join(" ") || "any";
  return texts.join(path === "compartments" ? " + " : isClock && typeof value[0] === "number" ? "–" : ", ") || "none";
}

/** False for such as no tags becoming an empty list of them. */
export const isVisible = ({ path, before, after }: Difference) => valueText(path, before) !== valueText(path, after);

export const describeValue = ({ path, after }: Difference) => `${labelOfPath(path)}: ${valueText(path, after)}`;

export const describeDifference = ({ path, before, after }: Difference) =>
  `${labelOfPath(path)}: ${valueText(path, before)} → ${valueText(path, after)}`;
