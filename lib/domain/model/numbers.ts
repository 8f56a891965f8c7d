import { UNITS } from "./words";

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
  /** What the three digits in "12.500" and "12,500" are. Unless it is said, they are read as the console writes. */
  threeDigits?: "thousands" | "decimals";
  /** Outside this, an amount other than 0 is more likely a slip than not, and is queried. */
  usual?: readonly [least: number, most: number];
}

const volume = (least: number, most: number): Quantity => ({
  unit: UNITS.litres,
  threeDigits: "thousands",
  usual: [least, most],
});

/** A field that names only its unit gets the first of these that has it. */
export const QUANTITIES = {
  /** An order, a delivery or a compartment: no more than the largest road train carries. */
  load: volume(50, 120_000),
  tank: volume(200, 500_000),
  /** A tank's stock, reserve or daily sales. */
  stock: volume(30, 500_000),
  allocation: volume(500, 500_000_000),
  /** The price of a litre, in the company's currency. */
  price: { threeDigits: "decimals" },
  length: { unit: "m", threeDigits: "decimals" },
  payload: { unit: UNITS.kg, threeDigits: "thousands", usual: [300, 120_000] },
  density: { unit: UNITS.density, threeDigits: "decimals", usual: [0.4, 1.5] },
  rate: { unit: UNITS.rate, threeDigits: "thousands", usual: [20, 10_000] },
  speed: { unit: UNITS.speed, threeDigits: "decimals", usual: [5, 130] },
  duration: { unit: "min", threeDigits: "thousands", usual: [0, 2880] },
  share: { unit: "%", threeDigits: "decimals" },
  range: { unit: UNITS.km, threeDigits: "thousands", usual: [5, 5000] },
  /** A position on a plane, in km. */
  coordinate: { unit: UNITS.km, threeDigits: "decimals" },
  count: { threeDigits: "thousands" },
  factor: { threeDigits: "decimals" },
} as const satisfies Record<string, Quantity>;

export const quantityIn = (unit?: string): Quantity =>
  (unit && (Object.values(QUANTITIES) as Quantity[]).find((quantity) => quantity.unit === unit)) || { unit };

/** A number as people type or paste it, with or without its unit: "12000", "12,000", "12 000 L", "0,84". */
export function readNumber(typed: string, { unit = "", threeDigits }: Quantity = {}): number | undefined {
  const text = typed.trim();
  const bare = text.toLowerCase().endsWith(unit.toLowerCase()) ? text.slice(0, text.length - unit.length).trim() : text;
  if (/e/i.test(bare)) return undefined;
  return parseNumber(bare, (doubtful) => {
    if (!threeDigits) return ".";
    return threeDigits === "thousands" ? asThousands(doubtful) : otherMark(asThousands(doubtful));
  });
}

/** As a field shows it, which `readNumber` reads back as the same number. */
export function writeNumber(value: number, quantity: Quantity = {}): string {
  const text = value.toLocaleString("en-GB", {
    maximumFractionDigits: 8,
    useGrouping: quantity.threeDigits !== "decimals",
  });
  return quantity.threeDigits === "thousands" && DOUBTFUL.test(text) && text.includes(".") ? `${text}0` : text;
}

export const isUnusual = (value: number, { usual }: Quantity) =>
  usual !== undefined && value !== 0 && (Math.abs(value) < usual[0] || Math.abs(value) > usual[1]);

export const amountText = (value: number, quantity: Quantity) =>
  `${value.toLocaleString("en-GB", { maximumFractionDigits: 8 })} ${quantity.unit ?? ""}`.trim();

/** "Usually it is 50 to 120,000 L." */
export function usualText(quantity: Quantity): string {
  const [least, most] = quantity.usual ?? [0, Infinity];
  return `Usually it is ${least ? `${amountText(least, {})} to` : "at most"} ${amountText(most, quantity)}.`;
}
