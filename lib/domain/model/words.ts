import { type ClockChange, clockOf, formatClock } from "./clock";
import { isConverted, type Measure, shownNumber, unitOf, withOwnMarks } from "./units";

const FIGURE = new Intl.NumberFormat("en-GB", { maximumFractionDigits: 2 });

/** A figure for a sentence, with separators and at most two decimals. */
export const figure = (value: number) => withOwnMarks(FIGURE.format(value));

function spellings<Key extends Measure>(measures: Key[], part: "symbol" | "one" | "many") {
  const properties = measures.map((measure) => [measure, { get: () => unitOf(measure)[part], enumerable: true }]);
  return Object.defineProperties({}, Object.fromEntries(properties)) as Readonly<Record<Key, string>>;
}

/** The units that amounts are shown in, which are the company's. No screen or sentence spells them itself. */
export const UNITS = spellings(["litres", "kg", "km", "metres", "rate", "speed", "density", "consumption"], "symbol");
/** The same in words: "gallon" and "gallons". */
export const UNIT_NAME = spellings(["litres", "kg", "km", "metres"], "one");
export const UNIT_NAMES = spellings(["litres", "kg", "km", "metres"], "many");

const METRIC_WORDS: [Measure, RegExp, "symbol" | "one" | "many"][] = [
  ["litres", /\blitres\b/gi, "many"],
  ["litres", /\blitre\b/gi, "one"],
  ["litres", /\bL\b/g, "symbol"],
  ["km", /\bkilometres\b/gi, "many"],
  ["km", /\bkilometre\b|(?<=\b(a|per|each) )km\b/gi, "one"],
  ["km", /\bkm\b/g, "symbol"],
  ["kg", /\bkg\b/g, "symbol"],
  ["metres", /\bmetres\b/gi, "many"],
  ["metres", /\bm\b/g, "symbol"],
];

/** One of our own labels, in the company's units: "Cost per km" is "Cost per mile". Never for a user's text. */
export function unitLabel(label: string): string {
  return METRIC_WORDS.reduce((text, [measure, word, part]) => {
    if (!isConverted(measure)) return text;
    const own = unitOf(measure)[part];
    return text.replace(word, (found) => (/^[A-Z][a-z]/.test(found) ? own[0].toUpperCase() + own.slice(1) : own));
  }, label);
}

/** A metric amount as a figure in the company's unit. */
export const figureIn = (measure: Measure, metric: number) => figure(shownNumber(metric, measure));

export const measureText = (measure: Measure, metric: number) =>
  `${figureIn(measure, metric)} ${unitOf(measure).symbol}`;

export const litresText = (litres: number) => measureText("litres", litres);
export const kgText = (kg: number) => measureText("kg", kg);
export const metresText = (metres: number) => measureText("metres", metres);
export const kmText = (km: number) => measureText("km", km);

/** "1,000 L" or "1,000 gal", for which costs are compared. */
export const thousandText = () => `${figure(1000)} ${UNITS.litres}`;

/** How a finding's figures are written. */
export type Style = Record<"litres" | "kg" | "km" | "clock", (value: number) => string>;

/** In the company's units on a screen, and metric in files and the API. */
export const USUAL_STYLE: Style = { litres: litresText, kg: kgText, km: kmText, clock: formatClock };

/** "1 trip" or "3 trips". */
export const countText = (count: number, noun: string) => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;

/** "A", "A and B", or "A, B, C and 4 more". */
export function listText(items: string[], most = 3): string {
  const parts = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return parts.length < 2 ? parts.join("") : `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}`;
}

/** What people call a site, truck or product. */
export const nameOf = (thing: { id: string; name?: string }) => thing.name || thing.id;

/** A truck in a sentence. One that is known by a number is "truck 12", so as not to be read as a figure. */
export const truckText = (truck: { id: string; name?: string }) =>
  /^\d/.test(nameOf(truck)) ? `truck ${nameOf(truck)}` : nameOf(truck);

/** Gives a capital to each sentence that starts with "the" or "truck". Names keep their own spelling. */
export const capitalised = (text: string) => text.replace(/(^|\. )t(?=he |ruck )/g, "$1T");

/** The same, with the times that clocks really show on a day when they change. */
export function styleOf({ clockChange }: { clockChange?: ClockChange }, style = USUAL_STYLE): Style {
  return clockChange ? { ...style, clock: clockOf({ clockChange }, style.clock) } : style;
}
