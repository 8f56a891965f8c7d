"use client";

import clsx from "clsx";
import { Clock, TriangleAlert } from "lucide-react";
import { describeWindow } from "@/components/records/fields";
import { Badge } from "@/components/ui";
import { formatVolume, formatWindow } from "@/lib/client/format";
import { readLitres } from "@/lib/client/order-sheet/litres";
import type { CellAt } from "@/lib/client/order-sheet/selection";
import { termsAt } from "@/lib/client/order-sheet/sheet";
import { litresAt, sumOf } from "@/lib/client/order-sheet/totals";
import { cellKey, type OrderRecord, type OrderTerms } from "@/lib/domain/model/order-book";
import { isConverted } from "@/lib/domain/model/units";
import { figureIn, UNIT_NAMES } from "@/lib/domain/model/words";
import { pressInCell } from "./grid-keys";
import type { Grid } from "./use-grid";
import { describeTerms, EXTRA_WORDS, PRIORITY_WORDS } from "./words";

export const cellId = ({ row, column }: CellAt) => `order-cell-${row}-${column}`;

export function GridRow({ grid, index: row }: { grid: Grid; index: number }) {
  const { state, products, area, selection, editor } = grid;
  const { id: station, name, code, station: record } = grid.rows[row];
  const total = sumOf(products.map(({ id }) => litresAt(state, station, id)));

  function cell(column: number, className?: string, ground?: string | false) {
    const isSelected =
      !grid.isLost && row >= area.top && row <= area.bottom && column >= area.left && column <= area.right;
    const isActive = !grid.isLost && row === selection.active.row && column === selection.active.column;
    return {
      id: cellId({ row, column }),
      "data-row": row,
      "data-column": column,
      "aria-selected": isSelected,
      className: clsx(
        "h-8 truncate border-r border-b px-2 py-0 last:border-r-0 sm:px-3",
        ground || (isSelected ? "bg-accent-soft" : "bg-surface"),
        isActive && "outline-2 outline-line-strong -outline-offset-2 group-focus-within:outline-accent",
        className,
      ),
    };
  }

  return (
    <tr aria-rowindex={row + 2}>
      <th scope="row" title={name} {...cell(0, "sticky left-0 z-1 text-left font-medium")}>
        {name}{" "}
        {code && !name.includes(code) && (
          <span className="ml-1 font-normal text-muted text-xs max-sm:hidden">{code}</span>
        )}
      </th>
      {products.map(({ id: product, name: productName }, index) => {
        const key = cellKey({ station, product });
        const terms = termsAt(state, key);
        const isInConflict = state.conflicts.has(key);
        const hasFailed = state.failure !== undefined && state.unsaved.has(key);
        const entry = editor.entry && cellKey(editor.entry) === key ? editor.entry : undefined;
        const ground = isInConflict ? "bg-warn-soft" : hasFailed && "bg-bad-soft";
        return (
          <td key={product} title={terms ? describeTerms(terms) : undefined} {...cell(index + 1, "relative", ground)}>
            {entry ? (
              <CellInput grid={grid} text={entry.text} label={`${productName} for ${name}, in ${UNIT_NAMES.litres}`} />
            ) : (
              <span className="flex items-center gap-1.5">
                {ground && <TriangleAlert aria-label="Not saved" className="size-3.5 shrink-0" />}
                <Marks terms={terms} extras={state.extras.get(key)} />
                {terms &&
                  (terms.litres < 1 || isConverted("litres")
                    ? figureIn("litres", terms.litres)
                    : formatVolume(terms.litres))}
              </span>
            )}
          </td>
        );
      })}
      <td {...cell(products.length + 1, "text-right text-muted")}>{total > 0 && formatVolume(total)}</td>
      <td title={record.window && describeWindow(record.window)} {...cell(products.length + 2, "text-muted text-xs")}>
        {record.window && describeWindow(record.window)}
      </td>
    </tr>
  );
}

/** What sets an order apart, beside its litres. */
function Marks({ terms, extras = [] }: { terms: OrderTerms | null; extras?: OrderRecord[] }) {
  const { priority = "normal", window, minLitres } = terms ?? {};
  return (
    <span className="flex min-w-0 flex-1 items-center gap-1.5 overflow-hidden text-2xs text-muted">
      {extras.length > 0 && (
        <Badge tone="accent">
          +{formatVolume(sumOf(extras.map(({ litres }) => litres)))}{" "}
          {extras.length === 1 && EXTRA_WORDS[extras[0].source]}
        </Badge>
      )}
      {priority !== "normal" && (
        <Badge tone={priority === "critical" ? "bad" : "warn"}>{PRIORITY_WORDS[priority]}</Badge>
      )}
      {window && (
        <span className="flex shrink-0 items-center gap-0.5">
          <Clock aria-hidden className="size-3" />
          {formatWindow(window.earliest, window.latest)}
        </span>
      )}
      {minLitres ? <span className="truncate max-sm:hidden">min {formatVolume(minLitres)}</span> : null}
    </span>
  );
}

function focusAtEnd(input: HTMLInputElement | null) {
  input?.focus({ preventScroll: true });
  input?.setSelectionRange(input.value.length, input.value.length);
}

function CellInput({ grid, text, label }: { grid: Grid; text: string; label: string }) {
  const { editor } = grid;
  return (
    <input
      ref={focusAtEnd}
      aria-label={label}
      aria-invalid={readLitres(text) === undefined}
      inputMode="decimal"
      autoComplete="off"
      value={text}
      onChange={({ target }) => editor.type(target.value)}
      onKeyDown={(event) => pressInCell(event, grid) && event.preventDefault()}
      onPaste={(event) => {
        const text = event.clipboardData.getData("text/plain");
        if (!/[\t\r\n]/.test(text.trim())) return;
        // Several cells are a block, here as anywhere in the grid.
        event.preventDefault();
        editor.cancel();
        grid.focus();
        void grid.paste(text);
      }}
      onBlur={() => editor.finish() || editor.cancel()}
      className="absolute inset-0 size-full select-text bg-surface px-3 text-right outline-2 outline-accent -outline-offset-2! aria-invalid:outline-bad!"
    />
  );
}
