import { Lightbulb } from "lucide-react";
import { useMemo, useState } from "react";
import { Button, type Column, Segmented, Swatch, Table } from "@/components/ui";
import { formatLitres, formatVolume } from "@/lib/client/format";
import { type Grouping, type ShortfallRow, shortfallRows } from "@/lib/client/shortfall-rows";
import type { Judged } from "@/lib/domain/edit/draft";
import { UNITS } from "@/lib/domain/model/words";
import { select } from "./actions";
import { labelsOf } from "./labels";
import { ShortOrders } from "./short-orders";
import { openDialog, useEditable, usePlanStore } from "./store";

const VIEWS = [
  { value: "reasons", label: "Short orders" },
  { value: "station", label: "By station" },
  { value: "product", label: "By product" },
  { value: "truck", label: "By truck" },
] as const;

const AMOUNTS = [
  { header: "Ordered", field: "ordered" },
  { header: "Delivered", field: "delivered" },
  { header: "Carrier", field: "outsourced" },
  { header: "Short", field: "short" },
] as const;

function nameColumn({ problem }: Judged, grouping: Grouping): Column<ShortfallRow> {
  const labels = labelsOf(problem);
  const { header, name, colour } = {
    station: { header: "Station", name: labels.site, colour: undefined },
    product: { header: "Product", name: labels.product, colour: labels.productColour },
    truck: {
      header: "Truck",
      name: (id: string) => (id ? labels.truck(id) : "On no truck"),
      colour: labels.truckColour,
    },
  }[grouping];
  return {
    header,
    className: "w-full max-w-0",
    value: ({ id }) => name(id),
    cell: ({ id }) => (
      <span className="flex items-center gap-1.5" title={name(id)}>
        {colour && id && <Swatch square={grouping === "product"} colour={colour(id)} />}
        <span className="truncate">{name(id)}</span>
      </span>
    ),
  };
}

function ShortfallTable({ view, grouping }: { view: Judged; grouping: Grouping }) {
  const { orders, totals } = view.evaluation;
  const selected = usePlanStore(({ selection }) => (grouping === "product" ? undefined : selection[grouping]));
  const rows = useMemo(() => shortfallRows(orders, grouping), [orders, grouping]);
  const amounts = AMOUNTS.filter(({ field }) => field !== "outsourced" || totals.outsourced > 0);
  const columns = amounts.map(
    ({ header, field }): Column<ShortfallRow> => ({
      header: `${header} ${UNITS.litres}`,
      align: "right",
      value: (row) => row[field],
      cell: (row) => (
        <span className={row[field] === 0 ? "text-muted" : field === "short" ? "font-semibold text-bad" : undefined}>
          {formatVolume(row[field])}
        </span>
      ),
    }),
  );
  return (
    <Table
      dense
      label={`Shortfall by ${grouping}`}
      rows={rows}
      rowKey={(row) => row.id}
      columns={[nameColumn(view, grouping), ...columns]}
      footer={["Total", ...amounts.map(({ field }) => formatVolume(totals[field]))]}
      selected={selected}
      onRowClick={grouping === "product" ? undefined : ({ id }) => select(id ? { [grouping]: id } : {})}
    />
  );
}

function RemediesBar({ litres }: { litres: number }) {
  const hasPlan = usePlanStore((state) => state.shown !== undefined);
  const isEditable = useEditable();
  if (!hasPlan || !isEditable) return null;
  return (
    <div className="flex items-center justify-between gap-2 border-b px-3 py-1.5">
      <span className="text-xs">The day is {formatLitres(litres)} short.</span>
      <Button size="sm" variant="primary" icon={Lightbulb} onClick={() => openDialog({ kind: "remedies" })}>
        Remedies for the day…
      </Button>
    </div>
  );
}

export function ShortfallPanel({ view }: { view: Judged }) {
  const [chosen, choose] = useState<"reasons" | Grouping>();
  const { short, outsourced } = view.evaluation.totals;
  const shown = chosen ?? (short + outsourced > 0 ? "reasons" : "station");
  return (
    <>
      {short > 0 && <RemediesBar litres={short} />}
      <div className="border-b px-3 py-1.5">
        <Segmented<"reasons" | Grouping> label="Show shortfall" options={VIEWS} value={shown} onChange={choose} />
      </div>
      {shown === "reasons" ? <ShortOrders view={view} /> : <ShortfallTable key={shown} view={view} grouping={shown} />}
    </>
  );
}
