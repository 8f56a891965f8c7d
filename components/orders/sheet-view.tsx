"use client";

import { Copy, History } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { useStore } from "zustand";
import { ExportMenu } from "@/components/import/export-menu";
import { ImportButton } from "@/components/import/import-button";
import { StationDialog } from "@/components/stations/station-dialog";
import { Button } from "@/components/ui";
import type { OrderSheet } from "@/lib/client/order-sheet/sheet";
import { litresAt, totalsOf } from "@/lib/client/order-sheet/totals";
import { useRead } from "@/lib/client/reads";
import { useMay } from "@/lib/client/session";
import { groupBy } from "@/lib/domain/model/collections";
import type { ProductRecord } from "@/lib/domain/model/company";
import { UNIT_NAMES } from "@/lib/domain/model/words";
import { CopyDialog } from "./copy-dialog";
import { Demand } from "./demand";
import { GridToolbar } from "./grid-toolbar";
import { DayHistoryDialog } from "./history";
import { type OpenOrder, OrderDialog } from "./order-dialog";
import { OrderGrid } from "./order-grid";
import { Conflicts, FailureNotice } from "./save-state";
import type { Row } from "./types";
import { useGrid } from "./use-grid";

interface SheetViewProps {
  sheet: OrderSheet;
  day: string;
  isStanding: boolean;
  allRows: Row[];
  products: ProductRecord[];
  /** What chooses between the day's orders and the standing ones. */
  heading: ReactNode;
}

type OpenDialog = { kind: "copy" | "history" } | { kind: "station"; row: Row } | ({ kind: "order" } & OpenOrder);

const folded = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function useMatchingRows(allRows: Row[], search: string, only: Set<string> | undefined, day?: string): Row[] {
  const orders = useRead("GET /api/days/{day}/orders", { day: day ?? "" }, { enabled: Boolean(day && search) }).data;
  const texts = useMemo(() => {
    const ordersAt = groupBy(orders ?? [], ({ station }) => station);
    const referencesAt = (id: string) => (ordersAt.get(id) ?? []).map(({ reference }) => reference);
    return allRows.map(({ id, name, code, station }) =>
      folded([name, code, station.address, ...referencesAt(id)].join(" ")),
    );
  }, [allRows, orders]);
  return useMemo(() => {
    const words = folded(search).split(/\s+/);
    return allRows.filter(
      ({ id }, index) => (!only || only.has(id)) && words.every((word) => texts[index].includes(word)),
    );
  }, [allRows, texts, search, only]);
}

export function SheetView({ sheet, day, isStanding, allRows, products, heading }: SheetViewProps) {
  const state = useStore(sheet.store);
  const [search, setSearch] = useState("");
  // Fixed when it is switched on, so that a row does not vanish under the cursor when it is emptied.
  const [ordering, setOrdering] = useState<Set<string>>();
  const [dialog, setDialog] = useState<OpenDialog>();
  const grid = useGrid({
    sheet,
    state,
    rows: useMatchingRows(allRows, search, ordering, isStanding ? undefined : day),
    allRows,
    products,
    mayChange: useMay("orders"),
    onOpenOrder: (row, product, field) => setDialog({ kind: "order", row, product, field }),
    onOpenStation: (row) => setDialog({ kind: "station", row }),
  });
  const totals = useMemo(() => totalsOf(state, allRows, products), [state, allRows, products]);
  const names = useMemo(
    () => new Map([...allRows, ...products].map(({ id, name }) => [id, name])),
    [allRows, products],
  );
  const nameOf = (id: string) => names.get(id) ?? "Removed";
  const close = () => setDialog(undefined);

  const { element } = grid;
  useEffect(() => {
    if (!dialog && document.activeElement === document.body) element.current?.focus({ preventScroll: true });
  }, [dialog, element]);

  function showOnlyOrdering(isOn: boolean) {
    const rows = allRows.filter((row) => products.some(({ id }) => litresAt(state, row.id, id) > 0));
    setOrdering(isOn ? new Set(rows.map(({ id }) => id)) : undefined);
    grid.goToTop();
  }

  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2">
        {heading}
        <div className="flex flex-wrap gap-2">
          {grid.mayChange && (
            <Button icon={Copy} onClick={() => setDialog({ kind: "copy" })}>
              Copy a day
            </Button>
          )}
          {!isStanding && (
            <>
              <Button icon={History} onClick={() => setDialog({ kind: "history" })}>
                Changes
              </Button>
              <ImportButton table="orders" day={day} />
              <ExportMenu table="orders" day={day} />
            </>
          )}
        </div>
      </div>
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2">
        <Demand totals={totals} products={products} />
        <p className="text-muted text-xs max-sm:hidden">
          {isStanding
            ? "Each fills its cell on that weekday, from today on, unless the cell has been changed."
            : `Type ${UNIT_NAMES.litres}, or paste from a spreadsheet. W sets the window, P the priority, M the minimum.`}
        </p>
      </div>
      <FailureNotice grid={grid} />
      <Conflicts grid={grid} nameOf={nameOf} />
      <div className="flex min-h-64 flex-1 basis-0 flex-col overflow-hidden rounded-lg border bg-surface">
        <GridToolbar
          grid={grid}
          search={search}
          onSearch={(text) => {
            setSearch(text);
            grid.goToTop();
          }}
          onlyOrdering={ordering !== undefined}
          onOnlyOrdering={showOnlyOrdering}
        />
        <OrderGrid grid={grid} />
      </div>
      {dialog?.kind === "order" && (
        <OrderDialog {...dialog} grid={grid} day={isStanding ? undefined : day} onClose={close} />
      )}
      {dialog?.kind === "station" && <StationDialog station={dialog.row.station} onClose={close} />}
      {dialog?.kind === "history" && <DayHistoryDialog day={day} nameOf={nameOf} onClose={close} />}
      {dialog?.kind === "copy" && (
        <CopyDialog grid={grid} day={day} isStanding={isStanding} hasOrders={totals.orders > 0} onClose={close} />
      )}
    </>
  );
}
