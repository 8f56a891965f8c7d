"use client";

import { useState } from "react";
import { Button, Checkbox, Dialog, Field, Input, messageOf, Notice, toast } from "@/components/ui";
import { formatCount, formatDay, formatLitres } from "@/lib/client/format";
import { contentOf } from "@/lib/client/order-sheet/open-sheet";
import { type Edit, type SheetContent, termsAt } from "@/lib/client/order-sheet/sheet";
import { sumOf } from "@/lib/client/order-sheet/totals";
import { useRead } from "@/lib/client/reads";
import { addDays, isDay } from "@/lib/domain/model/calendar";
import { cellKey } from "@/lib/domain/model/order-book";
import type { Grid } from "./use-grid";

function editsToCopy({ allRows, products, state }: Grid, source: SheetContent, replaces: boolean): Edit[] {
  return allRows.flatMap(({ id: station }) =>
    products.flatMap(({ id: product }) => {
      const key = cellKey({ station, product });
      const [seen, terms] = [termsAt(state, key), source.saved.get(key) ?? null];
      const isWanted = replaces ? seen || terms : !seen && terms;
      return isWanted ? { station, product, seen, terms, source: "copied" as const } : [];
    }),
  );
}

interface CopyProps {
  grid: Grid;
  /** The day in the top bar. */
  day: string;
  isStanding: boolean;
  hasOrders: boolean;
  onClose(): void;
}

/** Copies a day's orders into the grid, as one step that can be undone. */
export function CopyDialog({ grid, day, isStanding, hasOrders, onClose }: CopyProps) {
  const [from, setFrom] = useState(isStanding ? day : addDays(day, -1));
  const [replaces, setReplaces] = useState(false);
  const { data: source, error } = useRead(
    "GET /api/days/{day}/orders",
    { day: from },
    { select: contentOf, enabled: isDay(from), gcTime: 0 },
  );
  const edits = source ? editsToCopy(grid, source, replaces) : [];
  const copied = edits.filter(({ terms }) => terms).length;

  function copy() {
    if (copied === 0) return;
    grid.sheet.change(edits);
    toast.success(`Copied ${formatCount(copied, "order")} from ${formatDay(from)}`);
    onClose();
  }

  return (
    <Dialog
      title="Copy a day's orders"
      description="They come with their windows, priorities and minimums."
      onClose={onClose}
      onSubmit={copy}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={copied === 0}>
            Copy {formatCount(copied, "order")}
          </Button>
        </>
      }
    >
      <div className="flex flex-wrap items-end gap-2">
        <Field label="From">
          <Input type="date" value={from} onChange={({ target }) => setFrom(target.value)} />
        </Field>
        <Button onClick={() => setFrom(addDays(day, -1))}>The day before</Button>
        <Button onClick={() => setFrom(addDays(day, -7))}>A week before</Button>
      </div>
      {error && <Notice tone="bad">{messageOf(error)}</Notice>}
      {!error && <Notice>{source ? describeSource(from, source) : isDay(from) ? "Loading…" : "Choose a day."}</Notice>}
      {hasOrders && (
        <Checkbox
          label="Replace the orders that are here"
          hint="Otherwise only empty cells are filled."
          checked={replaces}
          onChange={setReplaces}
        />
      )}
    </Dialog>
  );
}

function describeSource(day: string, { saved, extras }: SheetContent): string {
  const litres = formatLitres(sumOf([...saved.values()].map(({ litres }) => litres)));
  const orders = saved.size === 0 ? "no orders to copy" : `${formatCount(saved.size, "order")} for ${litres}`;
  const further = [...extras.values()].flat().length;
  const leftOut = ` Not copied: ${formatCount(further, "urgent, carried-over or second order")}.`;
  return `${formatDay(day)} has ${orders}.${further > 0 ? leftOut : ""}`;
}
