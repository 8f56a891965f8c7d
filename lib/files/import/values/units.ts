import { isConverted, METRIC, toMetric, UNIT_TABLE, unitOf, writtenIn } from "../../../domain/model/units";
import { sayWhichGallon } from "../../sheets/own-units";
import { type Cell, textOf } from "../../sheets/sheet";
import { plainWords, quoted, wordList } from "../plain-words";
import { type ColumnContext, RowError } from "../table";
import { readAmount } from "./number";

export type Measure = "volume" | "weight" | "distance" | "duration" | "height" | "share";
/** `size` is in litres, kilograms, kilometres or minutes. A plain gallon has none, since there are two. */
export type Unit = { measure: Measure; size?: number; spellings: string[] };

const US_GALLON = UNIT_TABLE["us-gallons"].size;
const IMPERIAL_GALLON = UNIT_TABLE["imperial-gallons"].size;

const unit = (measure: Measure, size: number | undefined, list: string): Unit => ({
  measure,
  size,
  spellings: wordList(list),
});

/** A spelling of several words comes before any that is a part of it. */
const UNITS = [
  unit("volume", US_GALLON, "us gal, us gallons, us gallon, gal us, gallons us, usg, usgal"),
  unit(
    "volume",
    IMPERIAL_GALLON,
    "imp gal, imp gallons, imperial gallon, imp gallon, uk gallon, imperial gallons, imperial gal, uk gal, uk gallons, gal uk, gal imp, gallons uk, gallons imperial",
  ),
  unit("volume", undefined, "gal, gals, gallon, gallons, galones, gallonen, galloni"),
  unit(
    "volume",
    1000,
    "m3, m 3, cbm, mc, kl, cubic metres, cubic meters, kubikmeter, metres cubes, metros cubicos, metri cubi, " +
      "kilolitres, kiloliters, 1000 l, 1000 litres, 000 l, 000 litres, thousand litres",
  ),
  unit("volume", 100, "hl, hectolitres, hektoliter"),
  unit(
    "volume",
    1,
    "l, lt, lts, ltr, ltrs, litre, litres, liter, liters, litern, litro, litros, litri, litry, litrow, litru, litraa, л, литры",
  ),
  unit("weight", 1, "kg, kgs, kilo, kilos, kilograms, kilogramm"),
  unit("weight", 1000, "t, tonne, tonnes, tonnen, toneladas, tonnellate"),
  unit("weight", UNIT_TABLE.pounds.size, "lb, lbs, pounds"),
  unit("distance", 1, "km, kms, kilometres, kilometers, kilometer, kilometros, chilometri, kilometry"),
  unit("distance", 0.001, "m, metres, meters, meter, metros, metri"),
  unit("distance", UNIT_TABLE.miles.size, "mi, mile, miles"),
  // These are known so that they are never taken for litres.
  unit(
    "height",
    undefined,
    "mm, millimetres, millimeters, cm, centimetres, centimeters, inch, inches, ft, feet, zoll, мм, см",
  ),
  unit(
    "share",
    undefined,
    "percent, per cent, percentage, pct, prozent, procent, pourcentage, porcentaje, percentuale",
  ),
  unit("duration", 1, "min, mins, minute, minutes, minuten, minutos, minuti, minuty"),
  unit("duration", 60, "h, hr, hrs, hour, hours, std, stunden, heures, horas, ore, uur, godziny"),
  unit("duration", 1 / 60, "s, sec, secs, seconds, sekunden, secondes, segundos, secondi"),
];

/** Plain words have no signs. */
export const spelt = (text: string) => text.replace(/%/g, " percent ").replace(/[([]in\.?[)\]]/i, " inches");

const mentions = (words: string, { spellings }: Unit) => spellings.some((spelling) => words.includes(` ${spelling} `));

/** The unit of this measure that a header or a cell names. */
export function unitIn(text: string, measure: Measure): Unit | undefined {
  const words = ` ${plainWords(text.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"))} `;
  const plain = ` ${plainWords(spelt(text))} `;
  return UNITS.find((each) => each.measure === measure && (mentions(plain, each) || mentions(words, each)));
}

const SPELLINGS = UNITS.flatMap((each) => each.spellings).sort((a, b) => b.length - a.length);
const UNIT_AT_END = new RegExp(` (?:in |en |em |w )?(?:${SPELLINGS.join("|")})$`);

/** Plain words without the unit at their end: "payload in kg" is "payload". */
export const withoutUnit = (words: string): string => words.replace(UNIT_AT_END, "");

export const isUnit = (text: string): boolean => withoutUnit(`of ${plainWords(spelt(text))}`) === "of";

/** A header as written, less its unit of volume: "Diesel (m³)" is "Diesel". */
export function withoutVolumeUnit(header: string): string {
  for (const { index } of header.matchAll(/[\s_,/([%]/g)) {
    const ending = header.slice(index);
    if (index > 0 && isUnit(ending) && (unitIn(ending, "volume") ?? unitIn(ending, "share")))
      return header.slice(0, index).replace(/[\s:-]+$/, "");
  }
  return header;
}

/** Plain words with metric units in place of the others, so that "cost per mile" is known as "cost per km". */
export const inMetricWords = (words: string) =>
  words
    .replace(/\b((us|uk|imp|imperial) )?gallon\b/, "litre")
    .replace(/\b((us|uk|imp|imperial) )?gal(s|lons)?\b/, "litres")
    .replace(/\b(mi|miles?)\b/, "km")
    .replace(/\blbs?\b/, "kg")
    .replace(/\b(ft|feet)\b/, "m");

/** How each measure that a company chooses a unit for is kept. */
export const KEPT_IN = { volume: "litres", weight: "kg", distance: "km" } as const;
const keptIn = (measure: Measure) => (KEPT_IN as Partial<Record<Measure, "litres" | "kg" | "km">>)[measure];

/** The size of the unit of figures that name none: the company's own, unless the user says that they are metric. */
export function unnamedSize(kept: "litres" | "kg" | "km" | "metres", context: ColumnContext): number {
  const own = unitOf(kept);
  if (own.size === 1 || (kept === "litres" && context.hasUnitColumn)) return own.size;
  // "Compartments" beside "Payload kg" may well be litres, and to read them as gallons would overfill a truck.
  const looksMetric = Object.entries(KEPT_IN).some(
    ([measure, each]) =>
      isConverted(each) && context.headers.some((header) => unitIn(header, measure as Measure)?.size === 1),
  );
  const metric = writtenIn(METRIC, () => unitOf(kept));
  const answer = context.ask({
    id: kept,
    text: looksMetric
      ? `${quoted(context.header)} names no unit. Which is it in, with any others like it?`
      : `${quoted(context.header)} names no unit. It is read as ${sayWhichGallon(own.many)}, unless you choose otherwise.`,
    options: [
      { value: "own", label: sayWhichGallon(capital(own.many)) },
      { value: "metric", label: capital(metric.many) },
    ],
    optional: !looksMetric,
  });
  return answer === "metric" ? 1 : own.size;
}

const capital = (word: string) => word[0].toUpperCase() + word.slice(1);

/** For what is counted by the gallon or the mile: the size of the unit that the header names, or else the company's. */
export function sizeInHeader(measure: keyof typeof KEPT_IN, context: ColumnContext): number {
  const named = unitIn(context.header.replace(/\bgpm\b/i, "gal").replace(/\blpm\b/i, "l"), measure);
  return named ? (named.size ?? gallonSize(context)) : unnamedSize(KEPT_IN[measure], context);
}

/** An amount in the unit in which it is kept. */
export function convert(amount: number, { measure, size }: Unit, context: Pick<ColumnContext, "ask">): number {
  const factor = size ?? gallonSize(context);
  if (factor === 1) return amount;
  const kept = keptIn(measure);
  if (kept && factor === unitOf(kept).size) return toMetric(kept, amount);
  // Gallons came from whole litres, or will be delivered as such.
  if (factor === US_GALLON || factor === IMPERIAL_GALLON) return Math.round(amount * factor);
  return Math.round(amount * factor * 1e6) / 1e6;
}

function gallonSize({ ask }: Pick<ColumnContext, "ask">): number {
  if (isConverted("litres")) return unitOf("litres").size;
  const answer = ask({
    id: "gallons",
    text: "Which gallons are these?",
    options: [
      { value: "us", label: "US gallons (3.785 L)" },
      { value: "imperial", label: "Imperial gallons (4.546 L)" },
    ],
  });
  return answer === "imperial" ? IMPERIAL_GALLON : US_GALLON;
}

/** What a header says that its figures are, if that is no volume. */
export function inPlaceOfVolume(header: string): string | undefined {
  if (unitIn(header, "volume")) return undefined;
  const height = unitIn(header, "height") ?? /[([]m[)\]]|\b(height|depth|höhe|hauteur|altura)\b/i.test(header);
  if (height)
    return /\bmm\b/i.test(header) ? "a height, and millimetres are no volume" : "a height, which is no volume";
  if (unitIn(header, "share")) return "a percentage";
  return /\b(kg|tonnes?|tons?)\b|[([]t[)\]]/i.test(header) ? "a weight" : undefined;
}

/** Reads amounts in the unit that the cell names, or else the header, or the title, or else the company's. */
export function measureReader(measure: Measure, context: ColumnContext): (cell: Cell) => number {
  const columnUnit = unitIn(context.header, measure) ?? unitInTitle(measure, context);
  const kept = keptIn(measure);
  let size: number | undefined;
  const instead = measure === "volume" ? inPlaceOfVolume(context.header) : undefined;
  return (cell) => {
    if (instead) throw new RowError(`is ${instead}. Give it in litres, m³ or gallons`);
    if (typeof cell === "object" && cell.percent) throw new RowError(`${quoted(cell.text)} is not a ${measure}`);
    const [, number, suffix] = (typeof cell === "string" && /^([^\p{L}]*\d)\s*(\p{L}.*)$/u.exec(cell)) || [];
    const hasSuffix = suffix !== undefined && !/^e[+-]?\d+$/i.test(suffix);
    const cellUnit = hasSuffix ? unitIn(suffix, measure) : columnUnit;
    if (hasSuffix && !(cellUnit && isUnit(suffix))) throw new RowError(`${quoted(textOf(cell))} is not a ${measure}`);
    const isBulk = (measure === "volume" || measure === "weight") && (!cellUnit || cellUnit.size === 1);
    const amount = readAmount(hasSuffix ? number : cell, context, isBulk);
    if (cellUnit) return convert(amount, cellUnit, context);
    size ??= kept ? unnamedSize(kept, context) : 1;
    return size !== 1 ? toMetric(kept, amount) : amount;
  };
}

/** Only spellings that a title cannot hold by chance. */
const TITLE_UNITS = /\b(m3|cubic met\w+|(us |imperial |uk )?gallons|miles|(in )met(re|er)s|seconds)\b/;

function unitInTitle(measure: Measure, { title }: ColumnContext): Unit | undefined {
  return unitIn(TITLE_UNITS.exec(plainWords(title))?.[0] ?? "", measure);
}
