import { useState } from "react";
import { type CellAt, only, type Selection, within } from "@/lib/client/order-sheet/selection";

type Records = { id: string }[];
/** A cell, with the station and product that were there when it was chosen. */
type Pin = CellAt & { station?: string; product?: string };

const FIRST_CELL = only({ row: 0, column: 1 });

/** The selection stays with its station and product when others come or go. If its own go, it takes no input. */
export function useSelection(rows: Records, products: Records, last: CellAt) {
  const pin = (cell: CellAt): Pin => ({ ...cell, station: rows[cell.row]?.id, product: products[cell.column - 1]?.id });
  const pinned = ({ active, reach }: Selection) => [pin(active), pin(reach)];
  const [chosen, choose] = useState<Pin[]>();
  // The top is pinned only once it is known which rows a search has left.
  if (!chosen && rows.length > 0) choose(pinned(FIRST_CELL));

  let isLost = false;
  const indexIn = (records: Records, wanted: string | undefined, before: number) => {
    if (wanted === undefined || records[before]?.id === wanted) return before;
    const index = records.findIndex(({ id }) => id === wanted);
    isLost ||= index < 0;
    return index < 0 ? before : index;
  };
  const [active, reach] = (chosen ?? pinned(FIRST_CELL)).map(({ row, column, station, product }) =>
    within({ row: indexIn(rows, station, row), column: indexIn(products, product, column - 1) + 1 }, last),
  );
  return {
    selection: { active, reach },
    isLost,
    select: (selection: Selection) => choose(pinned(selection)),
    goToTop: () => choose(undefined),
  };
}
