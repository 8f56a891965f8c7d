"use client";

import { ChartLine } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { useCompany, useDay } from "@/components/shell";
import { Card, type Column, EmptyState, ErrorState, LoadingState, Page, Segmented, Stat, Table } from "@/components/ui";
import { formatCount, formatDay, formatKm, formatLitres, formatMoney, formatPercent } from "@/lib/client/format";
import { useHistory } from "@/lib/client/queries";
import { addDays } from "@/lib/domain/model/calendar";
import type { History } from "@/lib/engine/studies/history";
import { HistoryCharts } from "./history-charts";

const PERIODS = [
  { value: "7", label: "7 days" },
  { value: "30", label: "30 days" },
  { value: "90", label: "90 days" },
  { value: "365", label: "A year" },
];

const dayLink = (day: string) => (
  <Link href={`/?day=${day}`} prefetch={false} className="whitespace-nowrap text-accent hover:underline">
    {formatDay(day)}
  </Link>
);

const STATION_COLUMNS: Column<History["oftenShort"][number]>[] = [
  { header: "Station", value: ({ name }) => name },
  { header: "Days short", align: "right", value: ({ days }) => days },
  { header: "Shortfall", align: "right", value: ({ litres }) => litres, cell: ({ litres }) => formatLitres(litres) },
  { header: "Last", align: "right", value: ({ lastDay }) => lastDay, cell: ({ lastDay }) => dayLink(lastDay) },
];

export function HistoryScreen() {
  const to = useDay();
  const [period, setPeriod] = useState("30");
  const from = addDays(to, 1 - Number(period));
  const { data, error, refetch } = useHistory(from, to);
  function content() {
    if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
    if (data.days.length > 0) return <Published history={data} />;
    return (
      <EmptyState icon={ChartLine} title="No day in this period has been published">
        Publish each day's plan, and its figures gather here. Or choose a longer period.
      </EmptyState>
    );
  }
  return (
    <Page
      title="History"
      description={`Published plans from ${formatDay(from)} to ${formatDay(to, { year: true })}, each day by its latest version or its drivers' reports.`}
      actions={<Segmented label="Period" options={PERIODS} value={period} onChange={setPeriod} />}
    >
      {content()}
    </Page>
  );
}

function Published({ history: { total, days, oftenShort } }: { history: History }) {
  const { currency } = useCompany();
  const money = (amount: number | null) => formatMoney(amount ?? Number.NaN, currency);
  const share = (value: number | null) => formatPercent(value ?? Number.NaN, 1);
  const figure = (header: string, name: keyof History["total"], format: (value: number) => string) => ({
    header,
    align: "right" as const,
    value: (day: History["total"]) => day[name],
    cell: (day: History["total"]) => format(day[name] ?? Number.NaN),
  });
  const dayColumns: Column<History["days"][number]>[] = [
    { header: "Day", value: ({ day }) => day, cell: ({ day }) => dayLink(day) },
    figure("Delivered", "delivered", formatLitres),
    figure("Short", "short", formatLitres),
    figure("On time", "onTime", share),
    figure("Distance", "km", formatKm),
    figure("Cost per 1,000 L", "costPer1000Litres", money),
  ];
  const shortDays = days.filter(({ short }) => short > 0).length;
  return (
    <>
      <Card>
        <div className="flex flex-wrap gap-x-10 gap-y-3">
          <Stat label="Days published" value={days.length} />
          <Stat label="Delivered" value={formatLitres(total.delivered)} note={share(total.delivered / total.ordered)} />
          <Stat
            label="Short"
            value={formatLitres(total.short)}
            tone={total.short > 0 ? "bad" : "neutral"}
            note={shortDays > 0 && `on ${formatCount(shortDays, "day")}`}
          />
          <Stat label="On time" value={share(total.onTime)} />
          <Stat label="Distance" value={formatKm(total.km)} />
          <Stat label="Running cost per 1,000 L" value={money(total.costPer1000Litres)} />
        </div>
      </Card>
      <HistoryCharts days={days} />
      <div className="grid items-start gap-4 lg:grid-cols-[2fr_3fr]">
        <Card flush title="Most often left short">
          <Table
            dense
            label="Stations most often left short"
            rows={oftenShort}
            columns={STATION_COLUMNS}
            rowKey={({ station }) => station}
            empty={<EmptyState title="No station was left short" />}
          />
        </Card>
        <Card flush title="Day by day">
          <Table
            dense
            label="Published days"
            className="max-h-144"
            rows={days.toReversed()}
            columns={dayColumns}
            rowKey={({ day }) => day}
          />
        </Card>
      </div>
    </>
  );
}
