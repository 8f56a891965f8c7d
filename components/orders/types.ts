import type { OrderSheet, SheetState } from "@/lib/client/order-sheet/sheet";
import type { ProductRecord, StationRecord } from "@/lib/domain/model/company";

/** A station's row. Its name is never blank, and tells it from its namesakes. */
export type Row = { id: string; name: string; code?: string; station: StationRecord };

/** The field of an order that its dialog opens on. */
export type OrderField = "litres" | "window" | "minimum";

export interface GridProps {
  sheet: OrderSheet;
  state: SheetState;
  /** The stations that pass the search. */
  rows: Row[];
  allRows: Row[];
  products: ProductRecord[];
  mayChange: boolean;
  onOpenOrder(row: Row, product: ProductRecord, field: OrderField): void;
  onOpenStation(row: Row): void;
}
