import { formatDuration } from "../model/clock";
import type { Period } from "../model/site";
import { capitalised, listText, type Style, truckText, USUAL_STYLE } from "../model/words";

// A finding is a code with its figures. The tables in this folder are the only place where one becomes a sentence.

/** What a figure of each name means, in every finding. Things go by their names, and amounts are metric. */
interface Figures {
  truck: string;
  driver: string;
  site: string;
  origin: string;
  product: string;
  order: { product: string; site: string };
  /** An id that names nothing. */
  id: string;
  names: string[];
  /** Indexes from 0. */
  trip: number;
  compartment: number;
  count: number;
  litres: number;
  kg: number;
  km: number;
  minutes: number;
  /** Minutes after midnight. */
  at: number;
  /** What the amount or the time is measured against, in the same unit. */
  limit: number;
  open: Period[];
}

export type With<Name extends keyof Figures> = Pick<Figures, Name>;

export type Table = Record<string, (figures: never, style: Style) => string>;

export type FindingOf<T extends Table> = {
  [Code in keyof T]: { code: Code } & (Parameters<T[Code]> extends [] ? unknown : Parameters<T[Code]>[0]);
}[keyof T];

/** The function that words a table's findings. */
export const wording =
  <T extends Table>(table: T) =>
  (finding: FindingOf<T>, style = USUAL_STYLE) =>
    capitalised(table[finding.code](finding as never, style));

export const truckOf = ({ truck }: With<"truck">) => truckText({ id: truck });
export const tripOf = (f: With<"truck" | "trip">) => `trip ${f.trip + 1} of ${truckOf(f)}`;
/** By indexes from 0. */
export const compartmentsOf = (indexes: number[]) =>
  `compartment${indexes.length > 1 ? "s" : ""} ${listText(
    indexes.map((index) => `${index + 1}`),
    12,
  )}`;
export const orderOf = ({ order }: With<"order">) => `the ${order.product} order of ${order.site}`;
export const tagsOf = ({ names }: With<"names">) => listText(names.map((tag) => `“${tag}”`));
export const periodOf = ([from, to]: Period, style: Style) => `${style.clock(from)}–${style.clock(to)}`;

export const hoursOf = ({ site, open }: With<"site" | "open">, style: Style) =>
  `${site} is ${open.length > 0 ? `open ${listText(open.map((period) => periodOf(period, style)))}` : "closed all day"}`;

/** Never "0 min": a rule that is broken by seconds is still broken. */
export const missOf = ({ at, limit }: With<"at" | "limit">) => formatDuration(Math.max(1, Math.abs(at - limit)));
