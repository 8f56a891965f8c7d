"use client";

import { useVirtualizer } from "@tanstack/react-virtual";
import clsx from "clsx";
import { SearchX } from "lucide-react";
import { type KeyboardEvent, type MouseEvent, useEffect, useEffectEvent, useMemo, useRef } from "react";
import { EmptyState, productColour, Swatch } from "@/components/ui";
import { formatNumber, formatVolume } from "@/lib/client/format";
import { type CellAt, only } from "@/lib/client/order-sheet/selection";
import { totalsOf } from "@/lib/client/order-sheet/totals";
import { UNITS, unitLabel } from "@/lib/domain/model/words";
import { pressOnGrid } from "./grid-keys";
import { cellId, GridRow } from "./grid-row";
import type { Grid } from "./use-grid";

const ROW_HEIGHT = 32;
const EDGE_CELL = "h-8 border-r bg-surface px-2 text-right last:border-r-0 sm:px-3";
const FIRST_CELL = "sticky left-0 z-1 text-left!";

function placeOf({ target }: MouseEvent): CellAt | undefined {
  const cell = target instanceof Element && !target.closest("input") && target.closest<HTMLElement>("[data-column]");
  return cell ? { row: Number(cell.dataset.row), column: Number(cell.dataset.column) } : undefined;
}

/** Browsers send clipboard events to the document when what has the focus is not a text box. */
function useClipboard(grid: Grid) {
  const handle = useEffectEvent((event: ClipboardEvent) => {
    if (document.activeElement !== grid.element.current || !event.clipboardData) return;
    event.preventDefault();
    if (event.type !== "paste") event.clipboardData.setData("text/plain", grid.copy());
    else if (event.clipboardData.types.includes("text/plain")) grid.paste(event.clipboardData.getData("text/plain"));
    if (event.type === "cut") grid.clear();
  });
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ["copy", "cut", "paste"] as const) {
      document.addEventListener(type, (event) => handle(event), { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
}

export function OrderGrid({ grid }: { grid: Grid }) {
  const { state, rows, products, selection } = grid;
  const scroller = useRef<HTMLDivElement>(null);
  const isDragging = useRef(false);
  const wasEscaped = useRef(false);
  const totals = useMemo(() => totalsOf(state, rows, products), [state, rows, products]);
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    // The headings and the totals each cover a row's height of the view.
    scrollPaddingEnd: 2 * ROW_HEIGHT,
  });
  const inView = virtual.getVirtualItems();
  useClipboard(grid);

  const { row, column } = selection.reach;
  const isTyping = grid.editor.entry !== undefined;
  // Typing into a cell brings it back into view too.
  useEffect(() => {
    virtual.scrollToIndex(row);
    const view = scroller.current;
    const [names, heading] = [0, column].map((index) => view?.querySelectorAll<HTMLElement>("thead th")[index]);
    if (!view || !names || !heading || column === 0) return;
    const least = heading.offsetLeft + heading.offsetWidth - view.clientWidth;
    view.scrollLeft = Math.min(Math.max(view.scrollLeft, least), heading.offsetLeft - names.offsetWidth);
  }, [virtual, row, column, isTyping]);

  function press(event: KeyboardEvent) {
    if (event.target !== event.currentTarget || event.key === "Shift") return;
    const isLeaving = event.key === "Tab" && wasEscaped.current;
    wasEscaped.current = event.key === "Escape";
    if (!isLeaving && pressOnGrid(event, grid)) event.preventDefault();
  }

  function startSelecting(event: MouseEvent) {
    const place = placeOf(event);
    if (!place || event.button !== 0) return;
    event.preventDefault();
    if (!grid.editor.finish()) return;
    // A second tap opens the cell, since a phone has no other way to bring up its keyboard.
    const isActive = place.row === selection.active.row && place.column === selection.active.column;
    if (isActive && matchMedia("(pointer: coarse)").matches) return grid.type();
    isDragging.current = true;
    grid.select(event.shiftKey ? { active: selection.active, reach: place } : only(place));
    grid.focus();
  }

  function drag(event: MouseEvent) {
    isDragging.current &&= event.buttons === 1;
    const place = isDragging.current && placeOf(event);
    if (place && (place.row !== row || place.column !== column))
      grid.select({ active: selection.active, reach: place });
  }

  const isActiveInView = inView.some(({ index }) => index === selection.active.row);
  return (
    <div ref={scroller} className="relative min-h-0 flex-1 overflow-auto [overflow-anchor:none]">
      <table
        ref={grid.element}
        // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: this is how ARIA makes an editable table
        role="grid"
        tabIndex={0}
        aria-label={unitLabel("Litres by station and product")}
        aria-multiselectable
        aria-readonly={!grid.mayChange}
        aria-rowcount={rows.length + 2}
        aria-activedescendant={isActiveInView ? cellId(selection.active) : undefined}
        onKeyDown={press}
        onMouseDown={startSelecting}
        onMouseMove={drag}
        onDoubleClick={(event) => placeOf(event) && grid.type()}
        className="group w-full table-fixed select-none border-separate border-spacing-0 outline-none! [--product:6.75rem] sm:[--product:9rem]"
        style={{ minWidth: `calc(${products.length} * var(--product) + 19rem + min(15rem, 32vw))` }}
      >
        <thead className="sticky top-0 z-2 text-muted text-xs">
          <tr aria-rowindex={1} className="*:border-b *:font-medium">
            <th className={clsx(EDGE_CELL, FIRST_CELL, "w-28 sm:w-60 xl:w-72")}>Station</th>
            {products.map(({ id, name }, index) => (
              <th key={id} title={name} className={clsx(EDGE_CELL, "truncate text-ink")}>
                <Swatch square colour={productColour(index)} /> {name}
              </th>
            ))}
            <th className={clsx(EDGE_CELL, "w-26")}>Total, {UNITS.litres}</th>
            <th className={clsx(EDGE_CELL, "w-50 text-left! twelve-hour:w-56")}>Usual window</th>
          </tr>
        </thead>
        <tbody>
          <tr style={{ height: inView[0]?.start ?? 0 }} />
          {inView.map(({ index }) => (
            <GridRow key={rows[index].id} grid={grid} index={index} />
          ))}
          <tr style={{ height: virtual.getTotalSize() - (inView.at(-1)?.end ?? 0) }} />
        </tbody>
        <tfoot className="sticky bottom-0 z-2 font-semibold">
          <tr aria-rowindex={rows.length + 2} className="*:border-t">
            <th scope="row" className={clsx(EDGE_CELL, FIRST_CELL, "truncate font-semibold")}>
              {rows.length === grid.allRows.length ? "Total" : `Total of these ${formatNumber(rows.length)}`}
            </th>
            {products.map(({ id }, index) => (
              <td key={id} className={EDGE_CELL}>
                {formatVolume(totals.byProduct[index])}
              </td>
            ))}
            <td className={EDGE_CELL}>{formatVolume(totals.litres)}</td>
            <td className={EDGE_CELL} />
          </tr>
        </tfoot>
      </table>
      {rows.length === 0 && <EmptyState icon={SearchX} title="No station matches" />}
    </div>
  );
}
