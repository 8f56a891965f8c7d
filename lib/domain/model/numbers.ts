import { decimalMark, isConverted, type Measure, shownNumber, toMetric, toShown, unitOf, withOwnMarks } from "./units";

// The one reader of numbers, for what is typed, pasted or imported.

export type DecimalMark = "." | ",";

/** "1,500" and "1.500": fifteen hundred to some, and one and a half to others. */
export const DOUBTFUL = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
export const GROUPED = /^[+-]?[1-9]\d{0,2}([.,' ])(?:\d{2,3}\1)*\d{3}(?:(?!\1)([.,])\d*)?$/;
export const UNGROUPED = /^[+-]?(?:\d+(?:([.,])\d*)?|([.,])\d+)(?:e[+-]?\d+)?$/i;

const tidy = (text: string) =>
  text
    .replace(/[−–]/g, "-")
    .replace(/[’`]/g, "'")
    .replace(/[\u00a0\u2009\u202f]/g, " ")
    .replace(/^([+-]) +/, "$1");

export const otherMark = (mark: string): DecimalMark => (mark === "." ? "," : ".");

/** The decimal mark under which a doubtful number's own mark groups thousands. */
export const asThousands = (doubtful: string): DecimalMark => (doubtful.includes(",") ? "." : ",");

/** Nothing when the text is no number. `markFor` is called only when it could be read both ways. */
export function parseNumber(written: string, markFor: (doubtful: string) => DecimalMark): number | undefined {
  const text = tidy(written);
  if (DOUBTFUL.test(text)) return Number(text.replace(otherMark(markFor(text)), "").replace(",", "."));
  if (UNGROUPED.test(text)) return Number(text.replace(",", "."));
  const grouped = GROUPED.exec(text);
  return grouped ? Number(text.replaceAll(grouped[1], "").replace(",", ".")) : undefined;
}

/** What a field holds, as far as reading and checking its number goes. */
export interface Quantity {
  unit?: string;
  /** What is typed is in the company's unit of this. Values, limits and `usual` are metric. */
  measure?: Measure;
  /** What the three digits in "12.500" and "12,500" are. Unless it is said, they are read as the console writes. */
  threeDigits?: "thousands" | "decimals";
  /** Outside this, an amount other than 0 is more likely a slip than not, and is queried. */
  usual?: readonly [least: number, most: number];
}

const measured = (measure: Measure, threeDigits: Quantity["threeDigits"], usual?: Quantity["usual"]): Quantity => ({
  get unit() {
    return unitOf(measure).symbol;
  },
  measure,
  threeDigits,
  usual,
});

const volume = (least: number, most: number) => measured("litres", "thousands", [least, most]);

/** A field that names only its unit gets the first of these that has it. */
export const QUANTITIES = {
  /** An order, a delivery or a compartment: no more than the largest road train carries. */
  load: volume(50, 120_000),
  tank: volume(200, 500_000),
  /** A tank's stock, reserve or daily sales. */
  stock: volume(30, 500_000),
  allocation: volume(500, 500_000_000),
  /** The price of a litre, in the company's currency. */
  price: { measure: "perLitre", threeDigits: "decimals" },
  /** The cost of a kilometre. */
  mileage: { measure: "perKm", threeDigits: "decimals" },
  length: measured("metres", "decimals"),
  payload: measured("kg", "thousands", [300, 120_000]),
  density: measured("density", "decimals", [0.4, 1.5]),
  rate: measured("rate", "thousands", [20, 10_000]),
  speed: measured("speed", "decimals", [5, 130]),
  consumption: measured("consumption", "decimals"),
  /** The CO₂ of burning a litre. */
  emission: measured("density", "decimals"),
  duration: { unit: "min", threeDigits: "thousands", usual: [0, 2880] },
  share: { unit: "%", threeDigits: "decimals" },
  range: measured("km", "thousands", [5, 5000]),
  /** A position on a plane, in km. */
  coordinate: measured("km", "decimals"),
  count: { threeDigits: "thousands" },
  factor: { threeDigits: "decimals" },
} as const satisfies Record<string, Quantity>;

/** How an amount of money is read, by the name of its field. */
export const moneyQuantity = (field: string): Quantity =>
  /Litre$/.test(field) ? QUANTITIES.price : field === "perKm" ? QUANTITIES.mileage : {};

export const quantityIn = (unit?: string): Quantity =>
  (unit && (Object.values(QUANTITIES) as Quantity[]).find((quantity) => quantity.unit === unit)) || { unit };

/** The metric value of what people type or paste, with or without its unit: "12000", "12,000", "12 000 L", "0,84". */
export function readNumber(typed: string, { unit = "", measure, threeDigits }: Quantity = {}): number | undefined {
  const text = typed.trim();
  const bare = text.toLowerCase().endsWith(unit.toLowerCase()) ? text.slice(0, text.length - unit.length).trim() : text;
  if (/e/i.test(bare)) return undefined;
  const shown = parseNumber(bare, (doubtful) => {
    if (!threeDigits) return decimalMark();
    return threeDigits === "thousands" ? asThousands(doubtful) : otherMark(asThousands(doubtful));
  });
  return shown && toMetric(measure, shown);
}

const digits = (value: number, useGrouping = true) =>
  withOwnMarks(value.toLocaleString("en-GB", { maximumFractionDigits: 8, useGrouping }));

/** As a field shows it, which `readNumber` reads back as a number that is shown the same. */
export function writeNumber(value: number, { measure, threeDigits }: Quantity = {}): string {
  const text = digits(shownNumber(value, measure), threeDigits !== "decimals");
  return threeDigits === "thousands" && DOUBTFUL.test(text) && text.includes(decimalMark()) ? `${text}0` : text;
}

/** Typing the rounded figure that is shown for one of `known` means that value, and not one a drop away from it. */
export function meantAmong(value: number, known: (number | null | undefined)[], quantity: Quantity): number {
  const shown = writeNumber(value, quantity);
  return known.find((each) => typeof each === "number" && writeNumber(each, quantity) === shown) ?? value;
}

/** In round figures of the company's unit. */
const usualRange = ({ usual, measure }: Quantity) =>
  usual?.map((end) => (isConverted(measure) ? Number(toShown(measure, end).toPrecision(2)) : end)) ?? [0, Infinity];

export function isUnusual(value: number, quantity: Quantity): boolean {
  const [least, most] = usualRange(quantity);
  const size = Math.abs(toShown(quantity.measure, value));
  return size !== 0 && (size < least || size > most);
}

export const amountText = (value: number, { measure, unit = "" }: Quantity) =>
  `${digits(shownNumber(value, measure))} ${unit}`.trim();

/** "Usually it is 50 to 120,000 L." */
export function usualText(quantity: Quantity): string {
  const [least, most] = usualRange(quantity);
  return `Usually it is ${least ? `${digits(least)} to` : "at most"} ${amountText(most, { unit: quantity.unit })}.`;
}
