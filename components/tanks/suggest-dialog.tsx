"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useMemo, useState } from "react";
import {
  Button,
  Checkbox,
  type Column,
  Dialog,
  EmptyState,
  ErrorState,
  LoadingState,
  messageOf,
  Notice,
  NumberInput,
  Segmented,
  Table,
  toast,
} from "@/components/ui";
import { call } from "@/lib/client/api";
import { formatCount, formatDay, formatLitres, formatWindow } from "@/lib/client/format";
import { useStocks } from "@/lib/client/queries";
import { refresh } from "@/lib/client/reads";
import { addDays } from "@/lib/domain/model/calendar";
import { cellKey } from "@/lib/domain/model/order-book";
import { UNITS, unitLabel } from "@/lib/domain/model/words";
import { outlooksOf } from "@/lib/domain/tanks/outlook";
import { type Accepted, type Suggestion, suggestOrders } from "@/lib/domain/tanks/suggest";
import type { Stocks } from "@/lib/domain/tanks/tank";
import { formatForeseen, UrgencyBadge } from "./words";

type Edit = { ticked?: boolean; litres?: number };
type Line = ReturnType<typeof lineOf>;

/** "Could go" is offered, and left unticked. */
function lineOf(suggestion: Suggestion, edit: Edit = {}) {
  const litres = "litres" in edit ? edit.litres : suggestion.litres;
  const window = litres ? suggestion.windowFor(litres) : undefined;
  return {
    ...suggestion,
    key: cellKey(suggestion.storage),
    litres,
    window,
    ticked: edit.ticked ?? suggestion.priority !== "normal",
  };
}

/** The list of tanks calls these urgent, so their absence here needs a word. */
function countLowButOrdered(stocks: Stocks, suggestions: Suggestion[]): number {
  const suggested = new Set(suggestions.map(({ storage }) => storage));
  return outlooksOf(stocks).filter(
    ({ storage, priority }) => priority !== "normal" && storage.orderedLitres > 0 && !suggested.has(storage),
  ).length;
}

function columnsFor(stocks: Stocks, change: (keys: string[], edit: Edit) => void): Column<Line>[] {
  const nameOf = ({ storage }: Line) => `${storage.stationName}, ${storage.productName}`;
  return [
    {
      header: "Order it",
      hideHeader: true,
      className: "w-8 pr-0",
      cell: (line) => (
        <Checkbox
          aria-label={`Order for ${nameOf(line)}`}
          checked={line.ticked}
          onChange={(ticked) => change([line.key], { ticked })}
        />
      ),
    },
    {
      header: "Tank",
      value: nameOf,
      cell: ({ storage, priority }) => (
        <div className="py-1">
          <span className="font-medium">{storage.stationName}</span> <UrgencyBadge priority={priority} />
          <div className="text-muted text-xs">
            {storage.productName}
            {storage.orderedLitres > 0 && `, on top of ${formatLitres(storage.orderedLitres)} already ordered`}
          </div>
        </div>
      ),
    },
    { header: "At reserve", cell: ({ reserveAt }) => formatForeseen(reserveAt, stocks), className: "max-sm:hidden" },
    {
      header: "Quantity",
      className: "w-34 min-w-28",
      cell: (line) => (
        <NumberInput
          aria-label={`${unitLabel("Litres")} for ${nameOf(line)}`}
          unit={UNITS.litres}
          min={1}
          value={line.litres}
          onChange={(litres) => change([line.key], { litres })}
        />
      ),
    },
    {
      header: "Window",
      className: "sm:w-44",
      cell: ({ window, litres }) => {
        if (!window) return <span className="text-bad">{litres ? "Will not fit that day" : "Needs a quantity"}</span>;
        return window.earliest === window.latest
          ? `At once, ${formatWindow(window.earliest)}`
          : formatWindow(window.earliest, window.latest);
      },
    },
  ];
}

export function SuggestDialog({ day: firstDay, today, onClose }: { day: string; today: string; onClose(): void }) {
  const [day, setDay] = useState(firstDay);
  const [edits, setEdits] = useState<Record<string, Edit>>({});
  const { data, error, refetch } = useStocks(day);
  const stocks = data?.day === day ? data : undefined;
  const router = useRouter();
  const suggestions = useMemo(() => (stocks ? suggestOrders(stocks) : []), [stocks]);
  const lines = useMemo(
    () => suggestions.map((each) => lineOf(each, edits[`${day} ${cellKey(each.storage)}`])),
    [suggestions, edits, day],
  );
  const ticked = lines.filter((line) => line.ticked);

  function change(keys: string[], edit: Edit) {
    const changed = keys.map((key) => [`${day} ${key}`, { ...edits[`${day} ${key}`], ...edit }]);
    setEdits({ ...edits, ...Object.fromEntries(changed) });
  }

  const accept = useMutation({
    mutationFn() {
      const orders: Accepted = ticked.map(
        ({ storage: { station, product, orderedLitres }, litres = 0, priority, window }) => {
          return { day, station, product, litres, priority, window, alreadyOrdered: orderedLitres };
        },
      );
      return call("POST /api/tanks/suggested-orders", { body: orders });
    },
    onSuccess() {
      const action = { label: "Open the plan", onClick: () => router.push(`/?day=${day}`) };
      toast.success(`Added ${formatCount(ticked.length, "order")} for ${formatDay(day)}`, { action });
      onClose();
    },
    onSettled: () => refresh("orders"),
  });

  const nearDays = [
    { value: today, label: "Today" },
    { value: addDays(today, 1), label: "Tomorrow" },
  ];
  const days = nearDays.some(({ value }) => value === firstDay)
    ? nearDays
    : [...nearDays, { value: firstDay, label: formatDay(firstDay) }];
  const unread = stocks?.storages.flatMap(({ tanks }) => tanks).filter(({ reading }) => !reading).length ?? 0;
  const onOrder = useMemo(() => (stocks ? countLowButOrdered(stocks, suggestions) : 0), [stocks, suggestions]);
  const total = ticked.reduce((sum, { litres = 0 }) => sum + litres, 0);
  return (
    <Dialog
      size="lg"
      title={`Suggested orders for ${formatDay(day)}`}
      description="Each fills the room in its tank. Its window opens when the load will fit, and closes at the reserve."
      onClose={onClose}
      onSubmit={() => accept.mutate()}
      footer={
        <>
          <p role="status" className="mr-auto text-muted">
            {ticked.length > 0 && `${formatLitres(total)} in all`}
          </p>
          <Button onClick={onClose}>Cancel</Button>
          <Button
            type="submit"
            variant="primary"
            busy={accept.isPending}
            disabled={ticked.length === 0 || ticked.some(({ window }) => !window)}
          >
            Add {ticked.length > 0 ? formatCount(ticked.length, "order") : "orders"}
          </Button>
        </>
      }
    >
      <div className="flex items-center justify-between gap-2">
        <Segmented label="Day of delivery" options={days} value={day} onChange={setDay} />
        {lines.length > 1 && (
          <Checkbox
            label="Order all"
            checked={ticked.length === lines.length}
            onChange={(all) =>
              change(
                lines.map(({ key }) => key),
                { ticked: all },
              )
            }
          />
        )}
      </div>
      {accept.error && <Notice tone="bad">{messageOf(accept.error)}</Notice>}
      {unread > 0 && (
        <Notice tone="warn">
          {formatCount(unread, "tank has", "tanks have")} no recent reading, so nothing is suggested there.
        </Notice>
      )}
      {onOrder > 0 && (
        <Notice>
          {formatCount(onOrder, "tank that runs low is", "tanks that run low are")} left out, as the day already has an
          order there.
        </Notice>
      )}
      {!stocks && (error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />)}
      {stocks && (
        <Table
          label="Suggested orders"
          className="max-h-[52dvh]"
          rows={lines}
          columns={columnsFor(stocks, change)}
          rowKey={({ key }) => key}
          empty={
            <EmptyState title="Nothing to order">
              With what is planned and on order, no tank has enough room or need on this day.
            </EmptyState>
          }
        />
      )}
    </Dialog>
  );
}
