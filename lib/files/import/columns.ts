// The kinds of column that tables are made of.

import { MINUTES_IN_DAY } from "../../domain/model/clock";
import { type Fields, gather, type KindValues } from "../../domain/model/fields";
import type { Priority } from "../../domain/model/fuel";
import type { Period } from "../../domain/model/site";
import { UNIT_TABLE, withoutNoise } from "../../domain/model/units";
import { type Cell, textOf } from "../sheets/sheet";
import { plainWords, quoted, wordList } from "./plain-words";
import { type Column, type ColumnContext, RowError } from "./table";
import { momentReader } from "./values/date";
import { readAmount } from "./values/number";
import { parseHoursAndMinutes, parsePeriods, parseTime, timeReader } from "./values/time";
import { inPlaceOfVolume, KEPT_IN, measureReader, sizeInHeader, spelt, unnamedSize } from "./values/units";

type Naming = Omit<Column, "reader" | "required">;

const LONGEST_TEXT = 200;
/** What people and programs write in place of a blank. */
const NO_VALUE = /^(?:[-–—]+|n\/?a|null|nan|none|\\N)$/i;

export const isNoValue = (cell: Cell): boolean => cell === "" || (typeof cell === "string" && NO_VALUE.test(cell));

/** A column in which "-" or "n/a" is the same as a blank. */
export function valueColumn<Value>(naming: Naming, reader: Column<Value>["reader"]): Column<Value> {
  return {
    ...naming,
    reader(context) {
      const read = reader(context);
      return (cell) => (isNoValue(cell) ? undefined : read(cell));
    },
  };
}

export function textColumn(naming: Naming): Column<string> {
  return {
    ...naming,
    reader: () => (cell) => {
      const text = textOf(cell).replace(/\s*\n\s*/g, " ");
      if (text.length > LONGEST_TEXT) throw new RowError(`is longer than ${LONGEST_TEXT} characters`);
      if (/^#(REF!|N\/A|VALUE!|NAME\?|DIV\/0!)$/.test(text)) throw new RowError(`is the spreadsheet error ${text}`);
      return text;
    },
  };
}

/** "lpg; low bridge". Commas part the items only where there is no semicolon. An item in quotes may hold either. */
export const listColumn = (naming: Naming) =>
  valueColumn(naming, () => (cell) => {
    const text = textOf(cell);
    const items = [...`${text};`.matchAll(/\s*(?:"((?:[^"]|"")*)"\s*|([^;]*));/g)];
    if (items.some(([, inQuotes]) => inQuotes !== undefined))
      return [...new Set(items.map(([, inQuotes, bare]) => inQuotes?.replaceAll('""', '"') ?? bare.trim()))].filter(
        Boolean,
      );
    return [...new Set(text.split(text.includes(";") ? /\s*;\s*/ : /\s*[,|\n]\s*/))].filter(Boolean);
  });

export const numberColumn = (naming: Naming) =>
  valueColumn({ ...naming, numeric: true }, (context) => (cell) => readAmount(cell, context));

export const countColumn = (naming: Naming) =>
  valueColumn(naming, (context) => (cell) => {
    const count = readAmount(cell, context);
    if (!Number.isInteger(count)) throw new RowError(`${quoted(textOf(cell))} is not a whole number`);
    return count;
  });

/** The currency's sign or code is left out: prices are in the company's own. */
export const moneyColumn = (naming: Naming) =>
  valueColumn({ ...naming, numeric: true }, (context) => (cell) => {
    const currency = /^(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3})\s*|\s*(?:\p{Sc}|[A-Z]{3}|zł|kr\.?|Kč)$/gu;
    return readAmount(typeof cell === "string" ? cell.replace(currency, "") || cell : cell, context);
  });

const measureColumn = (measure: keyof typeof KEPT_IN) => (naming: Naming) =>
  valueColumn({ ...naming, numeric: true, measure: KEPT_IN[measure] }, (context) => measureReader(measure, context));

/** In litres, kilograms and kilometres, whatever unit the file has. */
export const volumeColumn = (naming: Naming) =>
  measureColumn("volume")({ isLastResort: (header) => inPlaceOfVolume(header) !== undefined, ...naming });
export const weightColumn = measureColumn("weight");
export const distanceColumn = measureColumn("distance");

const METRES_IN: [RegExp, number][] = [
  [/\b(ft|feet|foot)\b/, UNIT_TABLE.feet.size],
  [/\b(inch|inches)\b/, 0.0254],
  [/\bcm\b/, 0.01],
  [/\bmm\b/, 0.001],
  [/\b(m|metres|meters)\b/, 1],
];

/** The metres in the unit of length that the header names, or else in the company's. */
export const metresInHeader = (context: ColumnContext) =>
  METRES_IN.find(([unit]) => unit.test(plainWords(spelt(context.header))))?.[1] ?? unnamedSize("metres", context);

const lengthColumn = (naming: Naming) =>
  valueColumn({ ...naming, numeric: true, measure: "metres" }, (context) => (cell) => {
    const [, number, suffix] = (typeof cell === "string" && /^(.*?)\s*(m|ft)$/i.exec(cell)) || [];
    const metres = metresInHeader(suffix ? { ...context, header: suffix } : context);
    return withoutNoise(readAmount(number ?? cell, context) * metres);
  });

/** A price or a rate that is for each litre or kilometre, whatever unit the file counts it by. */
function byUnit(column: Column<number>, measure: "rate" | "perLitre" | "perKm"): Column<number> {
  return {
    ...column,
    measure,
    reader(context) {
      const read = column.reader(context);
      return (cell) => {
        const amount = read(cell);
        if (!amount) return amount;
        const size = sizeInHeader(measure === "perKm" ? "distance" : "volume", context);
        return size === 1 ? amount : withoutNoise(amount * (measure === "rate" ? size : 1 / size));
      };
    },
  };
}

/** In minutes. */
export const durationColumn = (naming: Naming) =>
  valueColumn({ ...naming, numeric: true }, (context) => {
    const read = measureReader("duration", context);
    return (cell) => parseHoursAndMinutes(textOf(cell)) ?? read(cell);
  });

/** In minutes after midnight. */
export const timeColumn = (naming: Naming) => valueColumn(naming, timeReader);

/** A clock time, with the day that the cell names if it has a date too. */
export const datedTimeColumn = (naming: Naming) =>
  valueColumn(naming, (context) => {
    const [readTime, readMoment] = [timeReader(context), momentReader(context)];
    return (cell): { minute?: number; day?: string } => {
      const isDated = /\d[-/.]\d+[-/.]\d+[T ,]+\d/.test(textOf(cell)) && parseTime(textOf(cell)) === undefined;
      if (!isDated) return { minute: readTime(cell) };
      const { day, minute, offset } = readMoment(cell);
      if (offset) throw new RowError(`${quoted(textOf(cell))} has a time zone. Give the time on your own clock`);
      return { day, minute };
    };
  });

export const periodsColumn = (naming: Naming) =>
  valueColumn(naming, () => (cell) => {
    const periods = parsePeriods(textOf(cell));
    if (!periods) throw new RowError(`${quoted(textOf(cell))} is not a period such as 06:00-22:00`);
    return periods;
  });

const NO_HOURS = /^(closed|off|shut|geschlossen|frei|ferme|repos|cerrado|libre|chiuso|gesloten|zamkniete|wolne)$/;

/** One day's hours, which may be "closed", "off" or "24h". */
export const hoursColumn = (naming: Naming) =>
  valueColumn(naming, () => (cell): Period[] => {
    if (NO_HOURS.test(plainWords(textOf(cell)))) return [];
    const periods = parsePeriods(textOf(cell));
    if (!periods) throw new RowError(`${quoted(textOf(cell))} is not “closed”, “off” or a period such as 06:00-22:00`);
    return periods.length > 0 ? periods : [[0, MINUTES_IN_DAY]];
  });

export const momentColumn = (naming: Naming) => valueColumn(naming, momentReader);

/** One of a few values, each with the words that mean it. */
export function choiceColumn<Value>(naming: Naming, choices: [Value, string][]): Column<Value> {
  const byWord = new Map(choices.flatMap(([value, words]) => wordList(words).map((word) => [word, value] as const)));
  const names = choices.map(([, words]) => words.split(",")[0]);
  return valueColumn(naming, () => (cell) => {
    const value = byWord.get(plainWords(textOf(cell).replace(/[✓✔]/, "yes")));
    if (value !== undefined) return value;
    throw new RowError(`${quoted(textOf(cell))} is not ${names.slice(0, -1).join(", ")} or ${names.at(-1)}`);
  });
}

export const yesNoColumn = (naming: Naming) =>
  choiceColumn(naming, [
    [
      true,
      "yes, y, true, t, 1, 1.0, x, on, ja, j, wahr, waar, oui, o, vrai, sí, s, verdadero, vero, sim, verdadeiro, tak, prawda, ano, da, igen, kyllä, evet, да",
    ],
    [
      false,
      "no, n, false, f, 0, 0.0, off, nein, falsch, nee, onwaar, non, faux, falso, não, nie, fałsz, ne, nej, nei, nu, nem, ei, hayır, нет",
    ],
  ]);

const priorityColumn = (naming: Naming) =>
  choiceColumn<Priority>(naming, [
    ["normal", "normal, standard, regular, medium, low, could go, normale, normaal, normalny, normalna"],
    ["high", "high, should go, hoch, haute, haut, élevée, alta, alto, hoog, wysoki, vysoká, hög"],
    [
      "critical",
      "critical, urgent, must go, kritisch, dringend, critique, crítica, crítico, urgente, kritiek, krytyczny, pilny",
    ],
  ]);

const COLUMN_OF_KIND = {
  list: listColumn,
  yesNo: yesNoColumn,
  count: countColumn,
  number: numberColumn,
  volume: volumeColumn,
  weight: weightColumn,
  distance: distanceColumn,
  length: lengthColumn,
  duration: durationColumn,
  money: moneyColumn,
  time: timeColumn,
  periods: periodsColumn,
  hours: hoursColumn,
  priority: priorityColumn,
};

export function columnsOf<Table extends Fields>(fields: Table) {
  const columns = Object.entries(fields).map(([key, { kind, header, words, alternativeTo, rare, measure }]) => {
    const column = COLUMN_OF_KIND[kind]({ label: header, words, alternative: rare || alternativeTo !== undefined });
    return [key, measure ? byUnit(column as Column<number>, measure) : column];
  });
  return Object.fromEntries(columns) as { [Key in keyof Table]: Column<KindValues[Table[Key]["kind"]]> };
}

/** The part of a record that a row's values give, where nothing more than their columns need be known. */
export const readFields = (fields: Fields, values: Record<string, unknown>) => gather(fields, ({ key }) => values[key]);
