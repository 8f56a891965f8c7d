import { MAX_LITRES } from "../../domain/model/company";
import { QUANTITIES, readNumber } from "../../domain/model/numbers";
import type { OrderTerms } from "../../domain/model/order-book";
import { shownNumber, withOwnMarks } from "../../domain/model/units";

/** The litres in what is typed or pasted, which is in the company's unit. A blank or a dash is 0, and what is no quantity is undefined. */
export function readLitres(typed: string): number | undefined {
  if (/^[-–]?$/.test(typed.trim())) return 0;
  const litres = readNumber(typed, QUANTITIES.load);
  return litres !== undefined && litres >= 0 && litres <= MAX_LITRES ? litres : undefined;
}

/** A cell's litres as plain text, for editing and for the clipboard. */
export const writeLitres = (litres: number | undefined) =>
  litres ? withOwnMarks(String(Number(shownNumber(litres, "litres").toFixed(2)))) : "";

/** An order with another quantity and its other terms kept. 0 removes it. */
export function withLitres(terms: OrderTerms | null, litres: number): OrderTerms | null {
  if (litres === 0) return null;
  if (terms && writeLitres(terms.litres) === writeLitres(litres)) return terms;
  return { ...terms, litres, minLitres: terms?.minLitres && Math.min(terms.minLitres, litres) };
}
