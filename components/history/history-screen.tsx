"use client";

import { ChartLine } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { useCompany, useDay } from "@/components/shell";
import { Card, type Column, EmptyState, ErrorState, LoadingState, Page, Segmented, Stat, Table } from "@/components/ui";
import {
  formatCostPer1000,
  formatCount,
  formatDay,
  formatKm,
  formatLitres,
  formatNumber,
  formatPercent,
} from "@/lib/client/format";
import { useHistory, usePlans } from "@/lib/client/queries";
import { addDays } from "@/lib/domain/model/calendar";
import { thousandText } from "@/lib/domain/model/words";
import type { History } from "@/lib/engine/studies/history";
import { HistoryCharts } from "./history-charts";

const PERIODS = [
  { value: "7", label: "7 days" },
  { value: "30", label: "30 days" },
  { value: "90", label: "90 days" },
  { value: "365", label: "A year" },
];

const MOST_PLANS = 1000;

/** It opens what the row's figures are of: the plan screen while that shows the published version, else its sheets. */
function DayLink({ day }: { day: string }) {
  const published = usePlans(MOST_PLANS).data?.items.find(
    (plan) => plan.day === day && plan.kind === "fuel",
  )?.published;
  const href = published && !published.changedSince ? `/?day=${day}` : `/paper?day=${day}`;
  return (
    <Link href={href} prefetch={false} className="whitespace-nowrap text-accent hover:underline">
      {formatDay(day)}
    </Link>
  );
}

const STATION_COLUMNS: Column<History["oftenShort"][number]>[] = [
  { header: "Station", value: ({ name }) => name },
  { header: "Days short", align: "right", value: ({ days }) => days },
  { header: "Shortfall", align: "right", value: ({ litres }) => litres, cell: ({ litres }) => formatLitres(litres) },
  { header: "Last", align: "right", value: ({ lastDay }) => lastDay, cell: ({ lastDay }) => <DayLink day={lastDay} /> },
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
      description={`Published plans from ${formatDay(from)} to ${formatDay(to, { year: true })}: what each latest version planned, beside what was reported.`}
      actions={<Segmented label="Period" options={PERIODS} value={period} onChange={setPeriod} />}
    >
      {content()}
    </Page>
  );
}

function Published({ history: { total, days, oftenShort } }: { history: History }) {
  const { currency } = useCompany();
  const per1000 = (cost: number | null) => formatCostPer1000(cost, currency);
  const share = (value: number | null) => formatPercent(value ?? Number.NaN, 1);
  type Day = History["days"][number];
  const figure = (
    header: string,
    value: (day: Day) => number | null,
    format: (value: number) => string,
  ): Column<Day> => ({
    header,
    align: "right",
    value,
    cell: (day) => format(value(day) ?? Number.NaN),
  });
  const dayColumns: Column<Day>[] = [
    { header: "Day", value: ({ day }) => day, cell: ({ day }) => <DayLink day={day} /> },
    figure("Planned", ({ planned }) => planned.litres, formatLitres),
    figure("Planned short", ({ planned }) => planned.short, formatLitres),
    figure(`Cost per ${thousandText()}`, ({ planned }) => planned.costPer1000Litres, per1000),
    figure(
      "Confirmed",
      ({ confirmed }) => (confirmed.stops > 0 ? confirmed.litres : null),
      (litres) => (Number.isNaN(litres) ? "–" : formatLitres(litres)),
    ),
    figure("On time", ({ confirmed }) => confirmed.onTime, share),
    {
      header: "Record",
      value: ({ confirmed }) => confirmed.dueStops - confirmed.closedDays,
      cell: ({ day, confirmed }) => (
        <Link
          href={`/live?day=${day}&view=close`}
          prefetch={false}
          className="whitespace-nowrap text-accent hover:underline"
        >
          {confirmed.closedDays > 0
            ? "Closed"
            : confirmed.dueStops > 0
              ? `${formatCount(confirmed.dueStops, "stop")} open`
              : "Not closed"}
        </Link>
      ),
    },
  ];
  const { planned, confirmed } = total;
  const shortDays = days.filter((day) => day.planned.short > 0).length;
  return (
    <>
      <div className="grid gap-4 xl:grid-cols-[auto_auto]">
        <Card title="As planned">
          <div className="flex flex-wrap gap-x-6 gap-y-3">
            <Stat label="Days published" value={days.length} />
            <Stat label="Planned" value={formatLitres(planned.litres)} />
            <Stat
              label="Short"
              value={formatLitres(planned.short)}
              tone={planned.short > 0 ? "bad" : "neutral"}
              note={shortDays > 0 && `on ${formatCount(shortDays, "day")}`}
            />
            <Stat label="Planned on time" value={share(planned.onTime)} />
            <Stat label="Distance" value={formatKm(planned.km)} />
            <Stat label={`Running cost per ${thousandText()}`} value={per1000(planned.costPer1000Litres)} />
          </div>
        </Card>
        <Card title="As reported">
          <div className="flex flex-wrap gap-x-6 gap-y-3">
            <Stat label="Days closed" value={confirmed.closedDays} />
            <Stat label="Confirmed" value={formatLitres(confirmed.litres)} />
            <Stat label="On time" value={share(confirmed.onTime)} />
            <Stat
              label="Stops not reported"
              value={formatNumber(confirmed.dueStops)}
              tone={confirmed.dueStops > 0 ? "warn" : "neutral"}
            />
          </div>
        </Card>
      </div>
      <HistoryCharts days={days} />
      <div className="grid items-start gap-4 xl:grid-cols-[1fr_2fr]">
        <Card flush title="Most often left short" description="By the plan, or by a driver's report">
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
