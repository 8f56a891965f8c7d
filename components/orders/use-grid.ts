import { useRef, useState } from "react";
import { messageOf, toast } from "@/components/ui";
import { formatCount } from "@/lib/client/format";
import { withLitres, writeLitres } from "@/lib/client/order-sheet/litres";
import { readPaste, writeBlock } from "@/lib/client/order-sheet/paste";
import { areaOf, type CellAt, only, type Selection, within } from "@/lib/client/order-sheet/selection";
import { type Edit, termsAt } from "@/lib/client/order-sheet/sheet";
import { litresAt, sumOf } from "@/lib/client/order-sheet/totals";
import type { Priority } from "@/lib/domain/model/fuel";
import { cellKey, type OrderTerms } from "@/lib/domain/model/order-book";
import type { GridProps, OrderField } from "./types";
import { useCellEditor } from "./use-cell-editor";

const NEXT_PRIORITY: Record<Priority, Priority> = { normal: "high", high: "critical", critical: "normal" };
const FIRST_CELL = only({ row: 0, column: 1 });

/** The grid's selection, and all that can be done with it by key or by button. */
export function useGrid(props: GridProps) {
  const { sheet, state, rows, products, mayChange } = props;
  const element = useRef<HTMLTableElement>(null);
  const editor = useCellEditor(sheet);
  const [chosen, select] = useState<Selection>(FIRST_CELL);
  // After the products come the station's total and its usual window.
  const last: CellAt = { row: rows.length - 1, column: products.length + 2 };
  const selection = { active: within(chosen.active, last), reach: within(chosen.reach, last) };
  const area = areaOf(selection);
  const row = rows.at(selection.active.row);
  const product = selection.active.column > 0 ? products.at(selection.active.column - 1) : undefined;
  const selectedRows = () => rows.slice(area.top, area.bottom + 1);
  const selectedProducts = products.slice(Math.max(0, area.left - 1), area.right);
  const termsOf = (station: string, product: string) => termsAt(sheet.store.getState(), cellKey({ station, product }));

  function changeSelected(change: (terms: OrderTerms | null, product: string) => OrderTerms | null) {
    if (!mayChange) return;
    const edits = selectedRows().flatMap(({ id: station }) =>
      selectedProducts.map(({ id: product }) => {
        const seen = termsOf(station, product);
        return { station, product, seen, terms: change(seen, product) };
      }),
    );
    sheet.change(edits);
  }

  /** Goes to what an undo changed, which may be far away. */
  function reveal([edit]: Edit[]) {
    const row = rows.findIndex(({ id }) => id === edit?.station);
    if (row >= 0) select(only({ row, column: products.findIndex(({ id }) => id === edit.product) + 1 }));
  }

  function open(field: OrderField) {
    if (row && product) props.onOpenOrder(row, product, field);
    else if (row) props.onOpenStation(row);
  }

  return {
    ...props,
    element,
    editor,
    selection,
    area,
    last,
    select,
    open,
    focus: () => element.current?.focus({ preventScroll: true }),
    goToTop: () => select(FIRST_CELL),
    undo: () => reveal(sheet.undo()),
    redo: () => reveal(sheet.redo()),
    clear: () => changeSelected(() => null),

    type(text?: string) {
      if (row && product && mayChange) editor.start(row.id, product.id, text);
      else if (text === undefined) open("litres");
    },

    fillDown() {
      const top = rows[area.top];
      changeSelected((terms, product) => withLitres(terms, termsOf(top.id, product)?.litres ?? 0));
    },

    nextPriority() {
      let priority: Priority | undefined;
      changeSelected((terms) => {
        if (!terms) return null;
        priority ??= NEXT_PRIORITY[terms.priority ?? "normal"];
        return { ...terms, priority };
      });
    },

    selectedLitres: () =>
      sumOf(selectedRows().flatMap((row) => selectedProducts.map(({ id }) => litresAt(state, row.id, id)))),

    copy(): string {
      const lines = selectedRows().map((row) => [
        ...(area.left === 0 ? [row.name] : []),
        ...selectedProducts.map(({ id }) => writeLitres(termsOf(row.id, id)?.litres)),
      ]);
      return writeBlock(lines);
    },

    paste(text: string) {
      if (!mayChange) return;
      try {
        const edits = readPaste(text, { rows, stations: props.allRows, products, area }).map(({ litres, ...cell }) => {
          const seen = termsOf(cell.station, cell.product);
          return { ...cell, seen, terms: withLitres(seen, litres) };
        });
        sheet.change(edits);
        if (edits.length > 1) toast(`Pasted ${formatCount(edits.length, "cell")}`);
      } catch (error) {
        toast.error(messageOf(error));
      }
    },
  };
}

export type Grid = ReturnType<typeof useGrid>;
