"use client";

import { useMemo } from "react";
import { useCompany } from "@/components/shell";
import { Badge, type Column, Stat, Table, type Tone } from "@/components/ui";
import { formatChange, formatKm, formatLitres, formatMoney, formatNumber, formatTime } from "@/lib/client/format";
import type { Judged } from "@/lib/domain/edit/draft";
import { comparePlans, type Fate, type OrderChange } from "@/lib/domain/evaluate/compare";
import type { FuelEvaluation } from "@/lib/domain/evaluate/report";

const CHANGES: Record<OrderChange["change"], { label: string; tone: Tone }> = {
  removed: { label: "Taken out", tone: "bad" },
  added: { label: "Put in", tone: "good" },
  truck: { label: "Other truck", tone: "accent" },
  trip: { label: "Other trip", tone: "accent" },
  litres: { label: "Other litres", tone: "warn" },
  time: { label: "Other time", tone: "neutral" },
};

function fateText(fate: Fate | undefined): string {
  if (!fate) return "Not ordered";
  if (fate.visits.length === 0) return fate.outsourced ? "By carrier" : "Not planned";
  return fate.visits
    .map(
      ({ truckName, trip, start, delivered }) =>
        `${truckName}, trip ${trip + 1}, ${formatTime(start)}, ${formatLitres(delivered)}`,
    )
    .join("; ");
}

const badgeOf = ({ change }: OrderChange) => <Badge tone={CHANGES[change].tone}>{CHANGES[change].label}</Badge>;

const WIDE_COLUMNS: Column<OrderChange>[] = [
  { header: "Station", value: (row) => row.stationName },
  { header: "Product", value: (row) => row.productName },
  { header: "Change", value: (row) => CHANGES[row.change].label, cell: badgeOf },
  { header: "Before", value: (row) => fateText(row.before) },
  { header: "After", value: (row) => fateText(row.after) },
];

const PHONE_COLUMN: Column<OrderChange> = {
  header: "Delivery",
  className: "sm:hidden",
  cell: (row) => (
    <div className="py-1">
      <p className="font-medium">
        {row.stationName}, {row.productName} {badgeOf(row)}
      </p>
      <p className="text-muted text-xs">Before: {fateText(row.before)}</p>
      <p className="text-xs">After: {fateText(row.after)}</p>
    </div>
  ),
};

const COLUMNS = [...WIDE_COLUMNS.map((column) => ({ ...column, className: "max-sm:hidden" })), PHONE_COLUMN];

/** A plan's headline figures, each with its change from `older` if that is given. */
export function Figures({ older, newer }: { older?: FuelEvaluation; newer: FuelEvaluation }) {
  const { currency } = useCompany();
  const figures: [string, (evaluation: FuelEvaluation) => number, (value: number) => string][] = [
    ["Cost", ({ summary }) => summary.cost, (cost) => formatMoney(cost, currency)],
    ["Short", ({ totals }) => totals.short, formatLitres],
    ["Distance", ({ summary }) => summary.km, formatKm],
    ["Trucks", ({ summary }) => summary.trucks, formatNumber],
    ["Trips", ({ summary }) => summary.trips, formatNumber],
    ["Late stops", ({ totals }) => totals.lateStops, formatNumber],
  ];
  return (
    <div className="flex flex-wrap gap-x-7 gap-y-2">
      {figures.map(([label, figureOf, format]) => {
        const change = older && formatChange(figureOf(newer) - figureOf(older), format);
        return <Stat key={label} label={label} value={format(figureOf(newer))} note={change !== format(0) && change} />;
      })}
    </div>
  );
}

export function Comparison({ older, newer }: { older: Judged; newer: Judged }) {
  const changes = useMemo(() => comparePlans(older, newer), [older, newer]);
  return (
    <>
      <Figures older={older.evaluation} newer={newer.evaluation} />
      {changes.length === 0 ? (
        <p className="text-muted">Every order comes on the same truck, at the same time, with the same litres.</p>
      ) : (
        <Table
          label="Deliveries that differ"
          rows={changes}
          columns={COLUMNS}
          rowKey={(row) => row.order}
          className="max-h-72"
        />
      )}
    </>
  );
}
