import { MINUTES_IN_DAY, parseClock, periodOf } from "../../../domain/model/clock";
import type { Period } from "../../../domain/model/site";
import { type Cell, textOf } from "../../sheets/sheet";
import { plainWords, quoted } from "../plain-words";
import { type ColumnContext, RowError } from "../table";

const NAMED_TIMES = new Map([
  ["noon", 720],
  ["midday", 720],
  ["midnight", 0],
]);
/** Excel's day zero, which some systems write before a bare time. */
const EMPTY_DATE = /^(?:1899-12-3[01]|1970-01-01|3[01][./]12[./]1899|12\/3[01]\/1899)[T ]+/;
const DOTTED = /^(\d{1,2})[.,]([0-5]\d)$/;
const FRACTION = /^[01]?[.,]\d+$/;

/** A clock time in any usual spelling: "06:00", "6.30", "6h30", "0630", "6 pm", "6 Uhr", "02:00 +1". */
export function parseTime(written: string): number | undefined {
  const text = written
    .replace(EMPTY_DATE, "")
    .replace(/^(?:kl\.?|godz\.?|ore|at|um|à|T)\s*(?=\d)/i, "")
    .replace(/(?<=\d)\s*(?:uhr|uur|hrs?|hs|h|u|o'clock)\.?$/i, "")
    .replace(/(?<=\d)\s*[hu]\s*(?=\d)/i, ":")
    .replace(/(?<=:\d\d:\d\d)[.,]\d+$/, "")
    .replace(/^(\d\d?)\.(\d\d)\.(\d\d)$/, "$1:$2:$3")
    .replace(/([ap])\. m\.$/i, "$1m");
  return NAMED_TIMES.get(text.toLowerCase()) ?? parseClock(text);
}

const fromFraction = (fraction: number) => Math.round(fraction * MINUTES_IN_DAY);

/** Reads clock times, and the parts of a day that Excel shows when a cell has lost its format. */
export function timeReader(context: ColumnContext): (cell: Cell) => number {
  const texts = context.cells.map(textOf);
  const showsClock = texts.some((text) => Number(DOTTED.exec(text)?.[1]) > 1);
  const showsFractions = texts.some((text) => FRACTION.test(text) && !DOTTED.test(text));

  function isFraction(text: string): boolean {
    if (!DOTTED.test(text)) return true;
    if (showsClock !== showsFractions) return showsFractions;
    const fraction = fromFraction(Number(text.replace(",", ".")));
    const asExcel = `${Math.floor(fraction / 60)}:${String(fraction % 60).padStart(2, "0")}`;
    const options = [
      { value: "clock", label: `A clock time (${text.replace(/[.,]/, ":")})` },
      { value: "excel", label: `Excel's part of a day (${asExcel})` },
    ];
    return context.ask({ id: "times", text: `What is the time ${quoted(text)}?`, options }) === "excel";
  }

  return (cell) => {
    const text = textOf(cell);
    if (FRACTION.test(text) && isFraction(text)) return fromFraction(Number(text.replace(",", ".")));
    const minute = parseTime(DOTTED.test(text) ? text.replace(",", ":") : text);
    if (minute === undefined) throw new RowError(`${quoted(text)} is not a time such as 06:30`);
    return minute;
  };
}

const UNTIL = /\s*(?:[-–—]|\bto\b|\bbis\b|\btot\b|\bà|\ba\b(?!\.)|\bdo\b)\s*/i;
const ALWAYS = /^(24 ?7|24 ?h(rs?|ours)?|always|any ?time|any)$/;

/** "06:00-12:00; 14:00-22:00". None means always. Nothing when the text is something else. */
export function parsePeriods(text: string): Period[] | undefined {
  if (ALWAYS.test(plainWords(text))) return [];
  const periods: Period[] = [];
  for (const part of text.split(/\s*(?:[;,/&\n]|\band\b)\s*/)) {
    const [from, until, ...more] = part.split(UNTIL).map(parseTime);
    if (from === undefined || until === undefined || more.length > 0) return undefined;
    const period = from === until && from === 0 ? ([0, MINUTES_IN_DAY] as Period) : periodOf(from, until);
    if (period[1] < period[0]) return undefined;
    periods.push(period);
  }
  return periods;
}

/** "1:30" and "1h30" as a length of time. */
export function parseHoursAndMinutes(text: string): number | undefined {
  const match = /^(\d+)\s*[:h]\s*([0-5]\d)(?::([0-5]\d))?\s*(?:min|m)?$/i.exec(text);
  return match ? Number(match[1]) * 60 + Number(match[2]) + Number(match[3] ?? 0) / 60 : undefined;
}
