"use client";

import { keepPreviousData } from "@tanstack/react-query";
import Link from "next/link";
import { useState } from "react";
import { useCompany } from "@/components/shell";
import { Badge, type Column, ErrorState, LoadingState, Pager, Table } from "@/components/ui";
import { formatDay, formatDuration, formatLitres, formatMoney } from "@/lib/client/format";
import { useRead } from "@/lib/client/reads";
import { clockChangeOn } from "@/lib/domain/model/calendar";
import { clockOf } from "@/lib/domain/model/clock";
import { REASONS } from "@/lib/domain/progress/fact";
import { type DeliveryLine, NONE, type Scope } from "@/lib/domain/reports/report";

const PAGE = 200;

function Notes({ order, planned, actual, reported, reason }: DeliveryLine) {
  const { lateMinutes, returnedLitres, runOuts, openDeliveries } = actual;
  return (
    <span className="flex flex-wrap gap-1">
      {runOuts > 0 && <Badge tone="bad">Run-out</Badge>}
      {openDeliveries > 0 && <Badge tone="warn">Not reported</Badge>}
      {order && !reported && openDeliveries === 0 && <Badge>Not made</Badge>}
      {order && planned.deliveries === 0 && <Badge>Not as published</Badge>}
      {reported === "assumed" && <Badge>As planned</Badge>}
      {Boolean(lateMinutes) && <Badge tone="warn">{formatDuration(lateMinutes ?? 0)} late</Badge>}
      {reason && <Badge tone="warn">{REASONS[reason]}</Badge>}
      {returnedLitres > 0 && <Badge>{formatLitres(returnedLitres)} returned</Badge>}
    </span>
  );
}

export function DeliveryList({ scope }: { scope: Scope }) {
  const { currency, timeZone } = useCompany();
  const [offset, setOffset] = useState(0);
  const query = { ...scope, limit: PAGE, offset };
  const { data, error, refetch } = useRead(
    "GET /api/reports/deliveries",
    { query },
    { placeholderData: keepPreviousData, gcTime: 0 },
  );
  if (error) return <ErrorState error={error} onRetry={refetch} />;
  if (!data) return <LoadingState />;
  function amount(day: string, litres: number, minute?: number) {
    const clock = clockOf({ clockChange: clockChangeOn(day, timeZone) });
    return (
      <>
        {formatLitres(litres)}{" "}
        {minute !== undefined && <span className="text-muted max-sm:block max-sm:text-xs">at {clock(minute)}</span>}
      </>
    );
  }
  const columns: Column<DeliveryLine>[] = [
    {
      header: "Day",
      cell: ({ day }) => (
        <Link
          href={`/live?day=${day}&view=record`}
          prefetch={false}
          className="whitespace-nowrap text-accent hover:underline"
        >
          {formatDay(day)}
        </Link>
      ),
    },
    {
      header: "Station",
      className: "sm:min-w-28",
      cell: ({ station, product }) => (
        <>
          {station.name} <span className="block whitespace-nowrap text-muted text-xs sm:hidden">{product.name}</span>
        </>
      ),
    },
    { header: "Product", className: "whitespace-nowrap max-sm:hidden", cell: ({ product }) => product.name },
    {
      header: "Planned",
      align: "right",
      cell: ({ day, planned, plannedAt }) => (planned.deliveries > 0 ? amount(day, planned.litres, plannedAt) : "–"),
    },
    {
      header: "Actual",
      align: "right",
      cell: ({ day, actual, at, reported }) => (reported ? amount(day, actual.litres, at) : "–"),
    },
    {
      header: "Actual cost",
      align: "right",
      cell: ({ actual, reported }) => (reported ? formatMoney(actual.cost, currency) : "–"),
    },
    {
      header: "By",
      className: "whitespace-nowrap",
      cell: ({ truck, driver }) => [truck, driver].flatMap(({ id, name }) => (id === NONE ? [] : name)).join(" · "),
    },
    { header: "Reference, ticket", cell: ({ reference, ticket }) => [reference, ticket].filter(Boolean).join(", ") },
    { header: "Notes", cell: Notes },
  ];
  return (
    <Table
      label="Deliveries"
      toolbar={<Pager noun="Deliveries" size={PAGE} offset={offset} total={data.total} onChange={setOffset} />}
      rows={data.items}
      columns={columns}
      rowKey={({ id }) => id}
      className="max-h-[80dvh]"
    />
  );
}
