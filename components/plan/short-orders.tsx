import clsx from "clsx";
import { CircleCheck, GripVertical, Lightbulb } from "lucide-react";
import { useMemo, useState } from "react";
import { useCompany } from "@/components/shell";
import { Badge, Button, EmptyState, Swatch } from "@/components/ui";
import { formatLitres, formatMoney, formatVolume } from "@/lib/client/format";
import type { Judged } from "@/lib/domain/edit/draft";
import { sum } from "@/lib/domain/evaluate/context";
import type { OrderReport } from "@/lib/domain/evaluate/report";
import { PRIORITY_FACTOR } from "@/lib/domain/model/fuel";
import { commit, select } from "./actions";
import { useDragSource } from "./dragging";
import { labelsOf } from "./labels";
import { LongList } from "./long-list";
import { ActionsMenu } from "./menus";
import { reporting } from "./reporting";
import { useEditable, usePlanStore } from "./store";
import { type Reasons, useReasons } from "./use-reasons";

const PRIORITY_BADGES = {
  normal: null,
  high: <Badge tone="warn">High</Badge>,
  critical: <Badge tone="bad">Critical</Badge>,
};

function Why({ report: { short, ordered, ...report }, reasons }: { report: OrderReport; reasons: Reasons }) {
  const order = report.order.id;
  const isEditable = useEditable();
  const [isSearching, setSearching] = useState(false);
  const [wasAsked, setAsked] = useState(false);
  const record = usePlanStore((state) => state.record);
  const why = reasons.of(order);
  const carried = record.carried.find((each) => each.order === order)?.litres ?? 0;
  const rest = short - carried;
  if (carried > 0 && rest < Math.max(1, record.smallestDrop))
    return <p data-reason>{formatLitres(carried)} have been carried over to a later day.</p>;
  if (rest < Math.min(record.smallestDrop, ordered))
    return (
      <p data-reason>
        That is less than the smallest drop of {formatLitres(record.smallestDrop)}, so no truck is sent for it.
      </p>
    );
  if (!why) return reasons.meanwhile && <p className="text-muted">{reasons.meanwhile}</p>;
  const remedied = why.remedy?.plan;
  function search() {
    setAsked(true);
    setSearching(true);
    reporting(reasons.findRemedy(order).finally(() => setSearching(false)));
  }
  return (
    <>
      <p data-reason>{why.reason}</p>
      {why.remedy && (
        <p className="flex items-start gap-1.5 text-good">
          <Lightbulb role="img" aria-label="Remedy" className="mt-px size-3.5 shrink-0" />
          <span className="flex-1">{why.remedy.text}</span>
          {remedied && isEditable && (
            <Button size="sm" onClick={() => commit("Apply a remedy", remedied)}>
              Apply
            </Button>
          )}
        </p>
      )}
      {wasAsked && why.searched && !why.remedy && (
        <p className="text-muted">No single change was found that would help.</p>
      )}
      {!why.searched && (
        <Button size="sm" icon={Lightbulb} busy={isSearching} className="self-start" onClick={search}>
          Find a remedy
        </Button>
      )}
    </>
  );
}

function ShortOrder({ view, report, reasons }: { view: Judged; report: OrderReport; reasons: Reasons }) {
  const { order, priority, status, ordered, delivered, short } = report;
  const missing = sum(report.visits, (visit) => visit.litres) - delivered;
  const { currency } = useCompany();
  const isEditable = useEditable();
  const drag = useDragSource({ kind: "order", order: order.id }, isEditable);
  const isSelected = usePlanStore((state) => state.selection.order === order.id);
  const labels = labelsOf(view.problem);
  return (
    <div className={clsx("relative border-b pb-2", isSelected ? "bg-accent-soft" : "hover:bg-sunken/60")}>
      <button
        type="button"
        {...drag}
        aria-pressed={isSelected}
        onClick={() => select({ order: order.id })}
        className="block w-full select-none pt-2 pr-9 pl-6 text-left data-dragging:opacity-40"
      >
        {isEditable && (
          <GripVertical aria-hidden className="absolute top-2.75 left-1.5 size-3.5 cursor-grab text-muted" />
        )}
        <span className="flex items-center gap-1.5">
          <span className="truncate font-medium">{labels.site(order.station)}</span>{" "}
          {order.topUp ? <Badge>Top-up</Badge> : PRIORITY_BADGES[priority]}{" "}
          <span className={clsx("ml-auto whitespace-nowrap font-semibold", short > 0 && "text-bad")}>
            {short === 0 ? "By carrier" : `${formatLitres(short)} short`}
          </span>
        </span>{" "}
        <span className="flex items-center gap-1.5 text-muted text-xs">
          <Swatch square colour={labels.productColour(order.product)} />
          {labels.product(order.product)} · {status === "short" && `gets ${formatVolume(delivered)} of `}
          {formatLitres(ordered)}
          {order.window && ` · ${labels.window(order.window.earliest, order.window.latest)}`}
        </span>
      </button>
      <span className="absolute top-1.5 right-2 flex">
        <ActionsMenu
          name={`${labels.site(order.station)}, ${labels.product(order.product)}`}
          kind="order"
          order={order.id}
        />
      </span>
      <div className="flex flex-col gap-1 pt-1 pr-4 pl-6 text-xs empty:hidden">
        {missing > 0 && (
          <p className="font-medium text-warn">Drivers delivered {formatLitres(missing)} less than planned.</p>
        )}
        {status === "outsourced" ? (
          <p>
            {order.carrier?.name ?? "A carrier"} {short > 0 ? `brought ${formatLitres(ordered - short)}` : "brings it"}{" "}
            for {formatMoney(report.cost, currency)}.
          </p>
        ) : (
          <Why report={report} reasons={reasons} />
        )}
      </div>
    </div>
  );
}

/** Each order that our trucks do not bring in full, with why, and what would help. The most urgent come first. */
export function ShortOrders({ view }: { view: Judged }) {
  const selected = usePlanStore((state) => state.selection.order);
  const reasons = useReasons();
  const orders = useMemo(
    () =>
      view.evaluation.orders
        .filter(({ status }) => status !== "delivered")
        .sort(
          (a, b) =>
            Math.sign(b.short) * PRIORITY_FACTOR[b.priority] - Math.sign(a.short) * PRIORITY_FACTOR[a.priority] ||
            b.short - a.short,
        ),
    [view],
  );
  if (orders.length === 0) return <EmptyState icon={CircleCheck} title="No order is short" />;
  return (
    <LongList
      label="Short orders"
      items={orders}
      keyOf={({ order }) => order.id}
      heightOf={() => 90}
      reveal={orders.findIndex(({ order }) => order.id === selected)}
      layout={selected && reasons.of(selected)}
    >
      {(report) => <ShortOrder view={view} report={report} reasons={reasons} />}
    </LongList>
  );
}
