import { addDays, daysBetween, isDay } from "../../../domain/model/calendar";
import { MINUTES_IN_DAY } from "../../../domain/model/clock";
import { type Cell, textOf } from "../../sheets/sheet";
import { plainWords, quoted } from "../plain-words";
import { type ColumnContext, RowError } from "../table";
import { parseTime } from "./time";

/** A date, perhaps with a time. `offset` is as in "+01:00", and is there only when the file states one. */
export type Moment = { day: string; minute?: number; offset?: string };

const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "pl", "cs", "sv", "da", "ro", "tr"];
const YEAR_FIRST = /^(\d{4})(?:[-/.] ?(\d\d?)[-/.] ?(\d\d?)\.?|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)(?:\2 ?(\d{4}|\d\d)?)?$/;
const EXCEL_SERIAL = /^[3-6]\d{4}(?:[.,]\d+)?$/;
const TIME_AT_END =
  /(?:T|,?\s+(?:at\s+)?)(\d\d?(?:[:h]\d\d|\.\d\d$|\s*[ap]\.?m)[\d:.]*\s*(?:[ap]\.?m\.?|uhr)?)\s*(Z|UTC|[+-]\d\d:?(?:\d\d)?)?$/i;

let monthsByName: Map<string, number> | undefined;

function monthNamed(word: string): number | undefined {
  monthsByName ??= new Map(
    LANGUAGES.toReversed().flatMap((language) =>
      (["long", "short"] as const).flatMap((month) => {
        const format = new Intl.DateTimeFormat(language, { day: "numeric", month, timeZone: "UTC" });
        return Array.from({ length: 12 }, (_, index): [string, number] => {
          const name = format.formatToParts(Date.UTC(2001, index, 1)).find((part) => part.type === "month");
          return [plainWords(name?.value ?? ""), index + 1];
        });
      }),
    ),
  );
  return monthsByName.get(word);
}

const dayText = (year: number, month: number, date: number) =>
  `${year}-${String(month).padStart(2, "0")}-${String(date).padStart(2, "0")}`;

/** A date without a year is the one nearest to today. */
function withYear(year: string | undefined, month: number, date: number, today: string): string | undefined {
  if (year) return dayText(Number(year.length === 2 ? `20${year}` : year), month, date);
  const candidates = [-1, 0, 1].map((step) => dayText(Number(today.slice(0, 4)) + step, month, date)).filter(isDay);
  return candidates.sort((a, b) => Math.abs(daysBetween(today, a)) - Math.abs(daysBetween(today, b)))[0];
}

/** "21 Dec 2026", "December 21st, 2026", "Mo., 21. Dezember 2026". */
function dayWithMonthName(text: string, today: string): string | undefined {
  const words = plainWords(text).match(/\d+|\p{L}{3,}/gu) ?? [];
  // The last one, since Spanish "mar" and French "mar." are Tuesday too.
  const month = words.map((word) => (/\d/.test(word) ? undefined : monthNamed(word))).findLast(Boolean);
  const numbers = words.filter((word) => /\d/.test(word));
  const [date, year] = numbers[0]?.length === 4 ? numbers.toReversed() : numbers;
  return month && date && numbers.length <= 2 ? withYear(year, month, Number(date), today) : undefined;
}

function splitTime(text: string): { date: string; time?: string; zone?: string } {
  const match = TIME_AT_END.exec(text);
  const date = (match ? text.slice(0, match.index) : text).replace(/^\p{L}+\.?,?\s+(?=\d+[-/.]\d)/u, "");
  return { date, time: match?.[1].trim(), zone: match?.[2] };
}

function offsetOf(zone: string): string {
  const digits = zone.replace(/\D/g, "").padEnd(4, "0");
  return `${zone[0] === "-" ? "-" : "+"}${digits.slice(0, 2)}:${digits.slice(2)}`;
}

export function momentReader(context: ColumnContext): (cell: Cell) => Moment {
  const numeric = context.cells.map((cell) => YEAR_LAST.exec(splitTime(textOf(cell)).date));
  const showsDayFirst = numeric.some((match) => Number(match?.[1]) > 12 && Number(match?.[3]) <= 12);
  const showsMonthFirst = numeric.some((match) => Number(match?.[3]) > 12 && Number(match?.[1]) <= 12);

  function isDayFirst([text, first, mark, second]: RegExpExecArray): boolean {
    if (Number(first) > 12 || Number(second) > 12 || Number(first) === Number(second)) return Number(second) <= 12;
    if (showsDayFirst !== showsMonthFirst) return showsDayFirst;
    // Nobody who puts the month first writes full stops.
    if (mark === "." && !showsMonthFirst) return true;
    const inWords = (date: string, month: string) =>
      `${Number(date)} ${new Date(2001, Number(month) - 1).toLocaleString("en", { month: "long" })}`;
    const options = [
      { value: "dmy", label: `Day first (${inWords(first, second)})` },
      { value: "mdy", label: `Month first (${inWords(second, first)})` },
    ];
    return context.ask({ id: "dates", text: `Which date is ${quoted(text)}?`, options }) !== "mdy";
  }

  function dayOf(date: string): string | undefined {
    const iso = YEAR_FIRST.exec(date);
    if (iso) return dayText(Number(iso[1]), Number(iso[2] ?? iso[4]), Number(iso[3] ?? iso[5]));
    const local = YEAR_LAST.exec(date);
    if (!local) return dayWithMonthName(date, context.today);
    const [day, month] = isDayFirst(local) ? [local[1], local[3]] : [local[3], local[1]];
    return withYear(local[4], Number(month), Number(day), context.today);
  }

  return (cell) => {
    const text = textOf(cell);
    if (EXCEL_SERIAL.test(text)) {
      const minutes = Math.round(Number(text.replace(",", ".")) * MINUTES_IN_DAY);
      const day = addDays("1899-12-30", Math.floor(minutes / MINUTES_IN_DAY));
      return { day, minute: minutes % MINUTES_IN_DAY || undefined };
    }
    const { date, time, zone } = splitTime(text);
    const day = dayOf(date);
    const minute = time === undefined ? undefined : parseTime(time);
    if (!day || !isDay(day) || (time && minute === undefined)) {
      throw new RowError(`${quoted(text)} is not a date such as 2026-12-21`);
    }
    return { day, minute, offset: zone && offsetOf(zone) };
  };
}
