"use client";

import type { ReactNode } from "react";
import { Bar, CartesianGrid, ComposedChart, Line, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import { useCompany } from "@/components/shell";
import { Card, CHART } from "@/components/ui";
import { formatDay, formatKm, formatLitres, formatMoney, formatPercent, ofPlotted } from "@/lib/client/format";
import { toShown } from "@/lib/domain/model/units";
import { thousandText } from "@/lib/domain/model/words";
import type { History } from "@/lib/engine/studies/history";

type Days = History["days"];

const plotted = ({ day, planned, confirmed }: Days[number]) => ({
  ...{ day, planned, confirmed },
  litres: toShown("litres", planned.litres),
  short: toShown("litres", planned.short),
  confirmedLitres: confirmed.stops > 0 ? toShown("litres", confirmed.litres) : null,
  costPer1000: planned.costPer1000Litres && toShown("perLitre", planned.costPer1000Litres),
  km: toShown("km", planned.km),
});

export function HistoryCharts({ days }: { days: Days }) {
  const { currency } = useCompany();
  const line = (dataKey: string, name: string, isPlanned = true) => (
    <Line
      dataKey={dataKey}
      name={name}
      stroke={isPlanned ? CHART.accent : CHART.good}
      strokeDasharray={isPlanned ? "5 3" : undefined}
      strokeWidth={2}
      dot={!isPlanned || days.length < 3 ? { r: 2 } : false}
      isAnimationActive={false}
    />
  );
  return (
    <div className="grid gap-4 md:grid-cols-2">
      <DayChart
        title="Planned with shortfall on top, and confirmed as a line"
        days={days}
        format={ofPlotted("litres", formatLitres)}
        fromZero
      >
        <Bar
          dataKey="litres"
          name="Planned"
          stackId="litres"
          fill={CHART.accent}
          maxBarSize={28}
          isAnimationActive={false}
        />
        <Bar dataKey="short" name="Short" stackId="litres" fill={CHART.bad} maxBarSize={28} isAnimationActive={false} />
        {line("confirmedLitres", "Confirmed", false)}
      </DayChart>
      <DayChart
        title={`Planned running cost per ${thousandText()}`}
        days={days}
        format={(amount) => formatMoney(amount, currency)}
      >
        {line("costPer1000", "Planned cost")}
      </DayChart>
      <DayChart title="Planned distance" days={days} format={ofPlotted("km", formatKm)}>
        {line("km", "Distance")}
      </DayChart>
      <DayChart
        title="Stops on time: planned dashed, reported solid"
        days={days}
        format={formatPercent}
        most={1}
        fromZero
      >
        {line("planned.onTime", "Planned")}
        {line("confirmed.onTime", "Reported", false)}
      </DayChart>
    </div>
  );
}

interface DayChartProps {
  title: string;
  days: Days;
  format(value: number): string;
  fromZero?: boolean;
  most?: number;
  children: ReactNode;
}

function DayChart({ title, days, format, fromZero, most, children }: DayChartProps) {
  return (
    <Card flush title={title}>
      <ResponsiveContainer height={170}>
        <ComposedChart
          data={days.map(plotted)}
          title={title}
          syncId="history"
          margin={{ top: 14, right: 36, left: 12, bottom: 2 }}
        >
          <CartesianGrid {...CHART.grid} />
          <XAxis {...CHART.axis} dataKey="day" minTickGap={24} tickFormatter={(day) => formatDay(day)} />
          <YAxis
            {...CHART.axis}
            width={84}
            domain={[fromZero ? 0 : "auto", most ?? "auto"]}
            tickFormatter={(value) => format(value)}
          />
          <Tooltip
            {...CHART.tooltip}
            labelFormatter={(day) => formatDay(String(day))}
            formatter={(value) => format(Number(value))}
          />
          {children}
        </ComposedChart>
      </ResponsiveContainer>
    </Card>
  );
}
