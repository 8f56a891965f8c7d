import { WEEKDAYS } from "./calendar";
import { DAY_KEYS, type DayKey } from "./company";
import type { Field } from "./fields";

export const dayName = (key: DayKey): string => WEEKDAYS[DAY_KEYS.indexOf(key)] ?? "Holidays";

/** A column for each day of the week, under headers such as "Open Monday" or "Shift Monday". */
export function weekFields(word: string) {
  const fields = DAY_KEYS.map((key) => {
    const [header, words] = [`${word} ${dayName(key)}`, `${word} ${key}`];
    return [key, { kind: "hours", header, words, path: `week.${key}`, stored: "week", rare: true }];
  });
  return Object.fromEntries(fields) as Record<DayKey, Field & { kind: "hours" }>;
}
