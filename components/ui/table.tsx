"use client";

import { useVirtualizer } from "@tanstack/react-virtual";
import clsx from "clsx";
import { ArrowDown, ArrowUp, SearchX } from "lucide-react";
import { type MouseEvent, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { formatNumber } from "@/lib/client/format";
import { SearchInput } from "./input";
import { revealIn } from "./reveal";
import { EmptyState } from "./states";

export interface Column<Row> {
  header: string;
  /** What the column sorts and searches by, and shows unless it has a `cell`. */
  value?(row: Row): string | number | null | undefined;
  cell?(row: Row): ReactNode;
  align?: "right";
  /** For a column of buttons: only screen readers get the header. */
  hideHeader?: boolean;
  /** On the header and every cell, such as "w-24" or "max-sm:hidden". */
  className?: string;
}

interface TableProps<Row> {
  /** Its name for screen readers. */
  label: string;
  rows: readonly Row[];
  columns: readonly Column<Row>[];
  rowKey(row: Row): string;
  /** The placeholder of a search box above the table, such as "Search stations". */
  search?: string;
  /** Filters and buttons beside the search box. */
  toolbar?: ReactNode;
  onRowClick?(row: Row): void;
  /** The key of a row to mark and bring into view. */
  selected?: string;
  empty?: ReactNode;
  /** A row of totals, one for each column. */
  footer?: ReactNode[];
  /** Smaller type and no frame, for a side panel. */
  dense?: boolean;
  className?: string;
}

/** Longer tables draw only the rows in view, so give them a bounded height (`<Page fill>`). */
const DRAW_ALL_UP_TO = 200;
const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
const folded = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function compare(a: string | number | null | undefined, b: typeof a): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  return collator.compare(String(a ?? ""), String(b ?? ""));
}

function matching<Row>(rows: readonly Row[], columns: readonly Column<Row>[], query: string): readonly Row[] {
  const words = folded(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  return rows.filter((row) => {
    const text = folded(columns.map((column) => column.value?.(row) ?? "").join(" "));
    return words.every((word) => text.includes(word));
  });
}

/** React passes on clicks from a row's menus and dialogs too, though they are not inside it. */
function isOnRowItself({ target, currentTarget }: MouseEvent) {
  return (
    target instanceof Element && currentTarget.contains(target) && !target.closest("button, a, input, select, label")
  );
}

export function Table<Row>(props: TableProps<Row>) {
  const { rows, columns, rowKey, onRowClick, selected, dense } = props;
  const scroller = useRef<HTMLElement>(null);
  const [query, setQuery] = useState("");
  const [sort, setSort] = useState<{ header: string; direction: 1 | -1 }>();
  const shown = useMemo(() => {
    const found = matching(rows, columns, query);
    const value = columns.find((column) => column.header === sort?.header)?.value;
    return sort && value ? found.toSorted((a, b) => sort.direction * compare(value(a), value(b))) : found;
  }, [rows, columns, query, sort]);

  const isLong = shown.length > DRAW_ALL_UP_TO;
  const virtual = useVirtualizer({
    enabled: isLong,
    count: shown.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => (dense ? 28 : 36),
    overscan: 12,
  });
  const inView = virtual.getVirtualItems();
  const indices = isLong ? inView.map((item) => item.index) : shown.map((_, index) => index);
  const selectedIndex = selected === undefined ? -1 : shown.findIndex((row) => rowKey(row) === selected);
  useEffect(() => {
    if (selectedIndex < 0) return;
    if (isLong) virtual.scrollToIndex(selectedIndex);
    else revealIn(scroller.current, "[aria-current=true]");
  }, [selectedIndex, isLong, virtual]);

  const cellClass = (column: Column<Row>) =>
    clsx(
      dense ? "h-7 px-1.5 first:pl-3 last:pr-3" : "h-9 px-3 max-sm:px-2 max-sm:py-1",
      column.align ? "whitespace-nowrap text-right" : "text-left",
      column.className,
    );

  return (
    <div
      className={clsx(
        "flex min-h-0 min-w-0 flex-col overflow-hidden bg-surface",
        dense ? "text-xs" : "rounded-lg border",
        props.className,
      )}
    >
      {(props.search || props.toolbar) && (
        <div className="flex flex-wrap items-center gap-2 border-b p-2">
          {props.search && (
            <SearchInput
              label={props.search}
              value={query}
              onChange={setQuery}
              className="w-60 max-sm:flex-1 max-sm:basis-48"
            />
          )}
          {props.toolbar}
          <span role="status" className="ml-auto pr-1 text-muted text-xs">
            {query && `${formatNumber(shown.length)} of ${formatNumber(rows.length)}`}
          </span>
        </div>
      )}
      <section
        ref={scroller}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        tabIndex={0}
        aria-label={props.label}
        className={clsx("relative min-h-0 flex-1 overflow-auto", isLong && "max-h-dvh")}
      >
        <table aria-label={props.label} className="w-full border-separate border-spacing-0">
          <thead className="sticky top-0 z-1 bg-surface text-muted text-xs">
            <tr>
              {columns.map((column) => {
                const direction = sort?.header === column.header ? sort.direction : undefined;
                const Arrow = direction === 1 ? ArrowUp : ArrowDown;
                return (
                  <th
                    key={column.header}
                    aria-sort={direction && (direction === 1 ? "ascending" : "descending")}
                    className={clsx(cellClass(column), "whitespace-nowrap border-b font-medium")}
                  >
                    {column.value ? (
                      <button
                        type="button"
                        className="inline-flex h-6 items-center gap-1 hover:text-ink"
                        onClick={() => setSort({ header: column.header, direction: direction === 1 ? -1 : 1 })}
                      >
                        {column.header}
                        {direction && <Arrow aria-hidden className="size-3" />}
                      </button>
                    ) : (
                      <span className={clsx(column.hideHeader && "sr-only")}>{column.header}</span>
                    )}
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {isLong && <tr style={{ height: inView[0]?.start ?? 0 }} />}
            {indices.map((index) => {
              const row = shown[index];
              return (
                <tr
                  key={rowKey(row)}
                  data-index={index}
                  ref={isLong ? virtual.measureElement : undefined}
                  aria-current={index === selectedIndex || undefined}
                  tabIndex={onRowClick && 0}
                  onClick={(event) => isOnRowItself(event) && onRowClick?.(row)}
                  onKeyDown={(event) => {
                    if (event.key !== "Enter" || event.target !== event.currentTarget) return;
                    event.preventDefault();
                    onRowClick?.(row);
                  }}
                  className={clsx(
                    "*:border-b last:*:border-b-0",
                    index === selectedIndex ? "bg-accent-soft" : "hover:bg-sunken/60",
                    onRowClick && "cursor-pointer",
                  )}
                >
                  {columns.map((column) => (
                    <td key={column.header} className={cellClass(column)}>
                      {column.cell ? column.cell(row) : column.value?.(row)}
                    </td>
                  ))}
                </tr>
              );
            })}
            {isLong && <tr style={{ height: virtual.getTotalSize() - (inView.at(-1)?.end ?? 0) }} />}
          </tbody>
          {props.footer && (
            <tfoot className="sticky bottom-0 bg-surface font-semibold">
              <tr>
                {columns.map((column, index) => (
                  <td key={column.header} className={clsx(cellClass(column), "border-t")}>
                    {props.footer?.[index]}
                  </td>
                ))}
              </tr>
            </tfoot>
          )}
        </table>
        {rows.length === 0 && (props.empty ?? <EmptyState title="Nothing here yet" />)}
        {rows.length > 0 && shown.length === 0 && <EmptyState icon={SearchX} title={`Nothing matches “${query}”`} />}
      </section>
    </div>
  );
}
