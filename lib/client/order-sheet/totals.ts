import { cellKey } from "../../domain/model/order-book";
import { type SheetState, termsAt } from "./sheet";

/** All that a station orders of a product: the cell as it shows, and any further orders. */
export function litresAt(state: SheetState, station: string, product: string): number {
  const key = cellKey({ station, product });
  const extras = state.extras.get(key) ?? [];
  return extras.reduce((sum, { litres }) => sum + litres, termsAt(state, key)?.litres ?? 0);
}

export const sumOf = (figures: number[]) => figures.reduce((sum, figure) => sum + figure, 0);

/** The litres of each product over some stations, and how many orders they come in. */
export function totalsOf(state: SheetState, stations: { id: string }[], products: { id: string }[]) {
  let orders = 0;
  const byProduct = products.map(({ id: product }) => {
    let litres = 0;
    for (const { id: station } of stations) {
      const key = cellKey({ station, product });
      for (const terms of [termsAt(state, key), ...(state.extras.get(key) ?? [])]) {
        litres += terms?.litres ?? 0;
        if (terms) orders++;
      }
    }
    return litres;
  });
  return { byProduct, litres: sumOf(byProduct), orders };
}
