import { type ClockChange, clockOf, formatClock } from "./clock";

const FIGURE = new Intl.NumberFormat("en-GB", { maximumFractionDigits: 2 });

/** A figure for a sentence, with separators and at most two decimals. */
export const figure = (value: number) => FIGURE.format(value);

/** The units that amounts are shown in. No screen or sentence spells them itself. */
export const UNITS = { litres: "L", kg: "kg", km: "km", metres: "m", rate: "L/min", speed: "km/h", density: "kg/L" };

export const litresText = (litres: number) => `${figure(litres)} ${UNITS.litres}`;
export const kgText = (kg: number) => `${figure(kg)} ${UNITS.kg}`;
export const metresText = (metres: number) => `${figure(metres)} ${UNITS.metres}`;
export const kmText = (km: number) => `${figure(km)} ${UNITS.km}`;

/** How a finding's figures are written. */
export type Style = Record<"litres" | "kg" | "km" | "clock", (value: number) => string>;

/** The style of files and the API. */
export const METRIC: Style = { litres: litresText, kg: kgText, km: kmText, clock: formatClock };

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
export function styleOf({ clockChange }: { clockChange?: ClockChange }, style = METRIC): Style {
  return clockChange ? { ...style, clock: clockOf({ clockChange }, style.clock) } : style;
}
