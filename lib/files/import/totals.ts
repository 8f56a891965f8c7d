import { type Cell, type SheetRow, textOf } from "../sheets/sheet";
import { plainWords, wordList } from "./plain-words";
import { looksNumeric, parseNumber } from "./values/number";

const TOTAL_WORDS = wordList(
  "total, totals, grand total, subtotal, sub total, sum, summe, gesamt, gesamtsumme, gesamtergebnis, " +
    "insgesamt, zwischensumme, totaux, sous total, total général, somme, suma, totales, total general, " +
    "total geral, soma, totale, totali, totale complessivo, somma, totaal, eindtotaal, subtotaal, razem, ogółem, " +
    "łącznie, celkem, spolu, összesen, totalt, summa, i alt, yhteensä, toplam, итого, всего",
).join("|");
const TOTAL_ALONE = new RegExp(`^(${TOTAL_WORDS})$`);
const TOTAL_AMONG_OTHERS = new RegExp(`^(${TOTAL_WORDS}) | (${TOTAL_WORDS})$`);

export const namesTotal = (text: string): boolean =>
  TOTAL_ALONE.test(plainWords(text)) || TOTAL_AMONG_OTHERS.test(plainWords(text));

/** How a row is labelled. "Total" is a fuel brand too, so the label alone never makes a totals row. */
export function totalLabel({ cells }: SheetRow): "total" | "partly" | "none" | undefined {
  const labels = cells.map(textOf).filter((text) => /\p{L}/u.test(text) && !looksNumeric(text));
  if (labels.length === 0) return "none";
  if (labels.length > 2) return undefined;
  const words = plainWords(labels[0]);
  if (TOTAL_ALONE.test(words) && labels.length === 1) return "total";
  return namesTotal(words) ? "partly" : undefined;
}

/** Whether a row's numbers are the sums of the rows above it: of all of them, or of those since `groupStart`. */
export function addsUp(row: SheetRow, above: SheetRow[], groupStart: number): boolean {
  return [0, groupStart].some((start) =>
    ([".", ","] as const).some((mark) => {
      const amount = (cell: Cell = "") => (typeof cell === "string" ? parseNumber(cell, () => mark) : cell.number) ?? 0;
      const summed = above.slice(start);
      const columns = row.cells.flatMap((cell, index) => (amount(cell) !== 0 ? index : []));
      const matches = (index: number) => {
        const sum = summed.reduce((total, { cells }) => total + amount(cells[index]), 0);
        return Math.abs(sum - amount(row.cells[index])) <= Math.abs(sum) * 0.001;
      };
      return summed.length > 1 && columns.length > 0 && columns.every(matches);
    }),
  );
}
