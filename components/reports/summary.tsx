"use client";

import clsx from "clsx";
import { type Column, Table } from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import type { Report, Sides } from "@/lib/domain/reports/report";
import { amountOf, type Figure, textOf } from "./figures";

interface TotalsProps {
  total: Sides;
  figures: Figure[];
  /** The one that the chart shows. */
  chosen?: Figure;
}

export function Totals({ total, figures, chosen }: TotalsProps) {
  return (
    <section aria-label="Totals" className="grid grid-cols-3 gap-1.5 md:grid-cols-5 xl:grid-cols-9">
      {figures.map((figure) => (
        <button
          key={figure.key}
          type="button"
          title={figure.meaning}
          disabled={!chosen}
          aria-pressed={figure === chosen}
          onClick={() => setInAddress({ figure: figure.key })}
          className={clsx(
            "flex min-w-0 flex-col rounded-lg border bg-surface px-2 py-1.5 text-left sm:px-2.5",
            figure === chosen ? "border-accent ring-1 ring-accent" : "enabled:hover:border-line-strong",
          )}
        >
          <span className="text-2xs text-muted">{figure.name}</span>{" "}
          <b className="font-semibold tracking-tight sm:text-base">{textOf(total, "actual", figure)}</b>{" "}
          {!figure.isActualOnly && (
            <span className="text-2xs text-muted">{textOf(total, "planned", figure)} planned</span>
          )}
        </button>
      ))}
    </section>
  );
}

type Row = Report["rows"][number];

export function ReportTable({
  report,
  figures,
  onPick,
}: {
  report: Report;
  figures: Figure[];
  onPick(id: string): void;
}) {
  const { by, rows } = report;
  const header = by[0].toUpperCase() + by.slice(1);
  const isDated = by === "day" || by === "month";
  const columns: Column<Row>[] = [
    {
      header,
      value: ({ id, name, code = "" }) => (isDated ? id : `${name} ${code}`),
      cell: ({ name, code }) => (
        <span className="block min-w-28">
          <b className="block font-medium text-accent">{name}</b>
          <span className="text-2xs text-muted">{code}</span>
        </span>
      ),
    },
    {
      header: "Side",
      hideHeader: true,
      className: "w-0",
      cell: () => <Pair actual={<span className="text-2xs">Actual</span>} planned="Planned" />,
    },
    ...figures.map(
      (figure): Column<Row> => ({
        header: figure.name,
        align: "right",
        value: (row) => amountOf(row, "actual", figure) ?? 0,
        cell: (row) => (
          <Pair
            actual={textOf(row, "actual", figure)}
            planned={figure.isActualOnly ? "\u00a0" : textOf(row, "planned", figure)}
          />
        ),
      }),
    ),
  ];
  return (
    <Table
      label={`Report by ${by}`}
      search={!isDated && rows.length > 12 ? `Find a ${by}` : undefined}
      rows={rows}
      columns={columns}
      rowKey={({ id }) => id}
      onRowClick={({ id }) => onPick(id)}
      className="max-h-[80dvh]"
    />
  );
}

function Pair({ actual, planned }: { actual: React.ReactNode; planned: string }) {
  return (
    <span className="block py-1">
      {actual} <span className="block text-2xs text-muted">{planned}</span>
    </span>
  );
}
