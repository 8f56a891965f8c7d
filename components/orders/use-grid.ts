import { useRef } from "react";
import { confirmUnusual, messageOf, toast } from "@/components/ui";
import { formatCount } from "@/lib/client/format";
import { withLitres, writeLitres } from "@/lib/client/order-sheet/litres";
import { readPaste, writeBlock } from "@/lib/client/order-sheet/paste";
import { areaOf, type CellAt, only } from "@/lib/client/order-sheet/selection";
import { type Edit, termsAt } from "@/lib/client/order-sheet/sheet";
import { litresAt, sumOf } from "@/lib/client/order-sheet/totals";
import type { Priority } from "@/lib/domain/model/fuel";
import { isUnusual, QUANTITIES } from "@/lib/domain/model/numbers";
import { cellKey, type OrderTerms } from "@/lib/domain/model/order-book";
import type { GridProps, OrderField } from "./types";
import { useCellEditor } from "./use-cell-editor";
import { useSelection } from "./use-selection";

const NEXT_PRIORITY: Record<Priority, Priority> = { normal: "high", high: "critical", critical: "normal" };

/** The grid's selection, and all that can be done with it by key or by button. */
export function useGrid(props: GridProps) {
  const { sheet, state, rows, products, mayChange } = props;
  const element = useRef<HTMLTableElement>(null);
  const focus = () => element.current?.focus({ preventScroll: true });
  const focusSoon = () => setTimeout(focus);
  const nameOf = ({ station, product }: { station: string; product: string }) =>
    `${props.allRows.find(({ id }) => id === station)?.name}, ${products.find(({ id }) => id === product)?.name}`;
  const editor = useCellEditor(sheet, (value, cell) =>
    confirmUnusual([{ value, where: nameOf(cell) }], QUANTITIES.load).finally(focusSoon),
  );
  // After the products come the station's total and its usual window.
  const last: CellAt = { row: rows.length - 1, column: products.length + 2 };
  const { selection, isLost, select, goToTop } = useSelection(rows, products, last);
  const area = areaOf(selection);
  const row = isLost ? undefined : rows.at(selection.active.row);
  const product = selection.active.column > 0 ? products.at(selection.active.column - 1) : undefined;
  const selectedRows = () => rows.slice(area.top, area.bottom + 1);
  const selectedProducts = products.slice(Math.max(0, area.left - 1), area.right);
  const termsOf = (station: string, product: string) => termsAt(sheet.store.getState(), cellKey({ station, product }));

  function changeSelected(change: (terms: OrderTerms | null, product: string) => OrderTerms | null) {
    if (!mayChange || isLost) return;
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
    isLost,
    area,
    last,
    select,
    open,
    focus,
    goToTop,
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

    async paste(text: string) {
      if (!mayChange || isLost) return;
      try {
        const edits = readPaste(text, { rows, stations: props.allRows, products, area }).map(({ litres, ...cell }) => {
          const seen = termsOf(cell.station, cell.product);
          return { ...cell, seen, terms: withLitres(seen, litres) };
        });
        const unusual = edits.filter(
          ({ seen, terms }) => terms && terms.litres !== seen?.litres && isUnusual(terms.litres, QUANTITIES.load),
        );
        const amounts = unusual.map((edit, index) => ({
          value: edit.terms?.litres ?? 0,
          where: index < 5 ? nameOf(edit) : "",
        }));
        if (amounts.length > 0 && !(await confirmUnusual(amounts, QUANTITIES.load).finally(focusSoon))) return;
        sheet.change(edits);
        if (edits.length > 1) toast(`Pasted ${formatCount(edits.length, "cell")}`);
      } catch (error) {
        toast.error(messageOf(error));
      }
    },
  };
}

export type Grid = ReturnType<typeof useGrid>;
