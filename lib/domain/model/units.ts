// Everything is kept and worked out in litres, kilometres and kilograms. A company's own units exist only in text.

/** What a company chooses. The first of each is the way of files, the API and the command line. */
export const CONVENTION_CHOICES = {
  volumeUnit: ["litres", "us-gallons", "imperial-gallons"],
  distanceUnit: ["kilometres", "miles"],
  weightUnit: ["kilograms", "pounds"],
  clockStyle: ["24-hour", "12-hour"],
  dateStyle: ["day-first", "month-first", "year-first"],
  numberStyle: ["comma-point", "point-comma", "space-comma", "apostrophe-point"],
} as const;

type Choices = typeof CONVENTION_CHOICES;
export type Conventions = { -readonly [Key in keyof Choices]: Choices[Key][number] };

const KEYS = Object.keys(CONVENTION_CHOICES) as (keyof Choices)[];

/** The request header in which a screen says how it writes, so that the server's sentences and sheets match it. */
export const CONVENTIONS_HEADER = "ullage-units";

/** From a list such as "us-gallons, miles". What it leaves out is as in files. */
export function parseConventions(list = ""): Conventions {
  const words = list.split(/[\s,]+/);
  const chosen = KEYS.map((key) => {
    const choices: readonly string[] = CONVENTION_CHOICES[key];
    return [key, choices.find((choice) => words.includes(choice)) ?? choices[0]];
  });
  return Object.fromEntries(chosen);
}

export const METRIC = parseConventions();

/** The list that `parseConventions` reads. It is empty for the way of files. */
export const conventionsText = (chosen: Conventions) =>
  KEYS.flatMap((key) => (chosen[key] === METRIC[key] ? [] : chosen[key])).join(", ");

// A page has them from its <html> before any other module runs, and keeps them until it is loaded again.
let standing = parseConventions(globalThis.document?.documentElement.dataset.units);
let ofRequest: (() => Conventions | undefined) | undefined;
let ofCall: Conventions | undefined;

/** How text is being written here and now. Metric, unless a page, a request or `writtenIn` says otherwise. */
export const conventions = (): Conventions => ofCall ?? ofRequest?.() ?? standing;

/** For what serves a page and has no <html> to read: its worker, and its rendering on the server. */
export function setConventions(chosen: Conventions) {
  standing = chosen;
}

/** For the server, where each request has its own. */
export function findConventionsBy(find: () => Conventions | undefined) {
  ofRequest = find;
}

/** Runs `write`, which must not wait for anything, under other conventions. */
export function writtenIn<Result>(chosen: Conventions, write: () => Result): Result {
  const before = ofCall;
  ofCall = chosen;
  try {
    return write();
  } finally {
    ofCall = before;
  }
}

/** `size` is how many of the metric unit make one. All are exact, by definition. */
type Unit = { size: number; symbol: string; one: string; many: string };

const unit = (size: number, symbol: string, one: string, many = `${one}s`): Unit => ({ size, symbol, one, many });

export const UNIT_TABLE = {
  litres: unit(1, "L", "litre"),
  "us-gallons": unit(3.785411784, "gal", "gallon"),
  "imperial-gallons": unit(4.54609, "gal", "gallon"),
  kilometres: unit(1, "km", "kilometre"),
  miles: unit(1.609344, "mi", "mile"),
  kilograms: unit(1, "kg", "kilogram"),
  pounds: unit(0.45359237, "lb", "pound"),
  metres: unit(1, "m", "metre"),
  feet: unit(0.3048, "ft", "foot", "feet"),
};

const volume = () => UNIT_TABLE[conventions().volumeUnit];
const distance = () => UNIT_TABLE[conventions().distanceUnit];
const weight = () => UNIT_TABLE[conventions().weightUnit];
const inMiles = () => conventions().distanceUnit === "miles";
const compound = (size: number, symbol: string) => unit(size, symbol, symbol, symbol);

/** Each is named for the metric unit in which it is kept. */
const MEASURES = {
  litres: volume,
  km: distance,
  kg: weight,
  metres: () => UNIT_TABLE[inMiles() ? "feet" : "metres"],
  rate: () => compound(volume().size, `${volume().symbol}/min`),
  speed: () => compound(distance().size, inMiles() ? "mph" : "km/h"),
  density: () => compound(weight().size / volume().size, `${weight().symbol}/${volume().symbol}`),
  /** Fuel burnt over 100 of the unit of distance. */
  consumption: () => compound(volume().size / distance().size, `${volume().symbol}/100 ${distance().symbol}`),
  /** Money for a unit of volume, or of distance. */
  perLitre: () => compound(1 / volume().size, ""),
  perKm: () => compound(1 / distance().size, ""),
};

export type Measure = keyof typeof MEASURES;

export const unitOf = (measure: Measure): Unit => MEASURES[measure]();

export const isConverted = (measure?: Measure): measure is Measure =>
  measure !== undefined && unitOf(measure).size !== 1;

/** Nobody types more digits than this, and converting there and back errs by less than `NOISE`. */
const TYPED_DIGITS = 10;
const NOISE = 3e-14;

/** Without the noise of a conversion, so that 5,000 gal comes back as 5,000, and 10,000 L as 10,000. */
export function withoutNoise(value: number): number {
  const short = Number(value.toPrecision(TYPED_DIGITS));
  return Math.abs(short - value) <= NOISE * Math.abs(value) ? short : Number(value.toPrecision(15));
}

/** A metric amount in the company's unit. */
export const toShown = (measure: Measure | undefined, metric: number) =>
  isConverted(measure) ? withoutNoise(metric / unitOf(measure).size) : metric;

/** An amount in the company's unit, as it is kept. It is not rounded, or it would not come back as it was typed. */
export const toMetric = (measure: Measure | undefined, shown: number) =>
  isConverted(measure) ? withoutNoise(shown * unitOf(measure).size) : shown;

/**
 * For people to read: just as it was typed, or else rounded. Plans are in whole litres, so the 2,345 gal that were
 * ordered are 2,345.06 when planned, and only whole gallons say what is meant.
 */
export function shownNumber(metric: number, measure?: Measure): number {
  const shown = toShown(measure, metric);
  if (!isConverted(measure)) return shown;
  // A price of 1 a litre is exactly 3.785411784 a gallon, and it is the shorter of the two that was typed.
  const wasMetric = measure.startsWith("per") && String(metric).length < String(shown).length;
  if (!wasMetric && Number(shown.toPrecision(TYPED_DIGITS)) === shown) return shown;
  const digits = measure === "litres" || measure === "kg" ? 2 : 4;
  return Math.abs(shown) < 10 ** digits ? Number(shown.toPrecision(digits)) : Math.round(shown);
}

const MARKS = {
  "comma-point": { ",": ",", ".": "." },
  "point-comma": { ",": ".", ".": "," },
  "space-comma": { ",": "\u00a0", ".": "," },
  "apostrophe-point": { ",": "’", ".": "." },
} as const;

export const decimalMark = () => MARKS[conventions().numberStyle]["."];

/** A number written as "1,234.5", with the company's marks in place of those. */
export function withOwnMarks(text: string): string {
  const { numberStyle } = conventions();
  return numberStyle === "comma-point" ? text : text.replace(/[,.](?=\d)/g, (mark) => MARKS[numberStyle][mark as ","]);
}
