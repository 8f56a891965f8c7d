"use client";

import type { ReactNode } from "react";
import { Bar, CartesianGrid, ComposedChart, Line, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import { useCompany } from "@/components/shell";
import { Card, CHART } from "@/components/ui";
import { formatDay, formatKm, formatLitres, formatMoney, formatPercent } from "@/lib/client/format";
import type { History } from "@/lib/engine/studies/history";

type Days = History["days"];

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
        format={formatLitres}
        fromZero
      >
        <Bar
          dataKey="planned.litres"
          name="Planned"
          stackId="litres"
          fill={CHART.accent}
          maxBarSize={28}
          isAnimationActive={false}
        />
        <Bar
          dataKey="planned.short"
          name="Short"
          stackId="litres"
          fill={CHART.bad}
          maxBarSize={28}
          isAnimationActive={false}
        />
        {line("confirmedLitres", "Confirmed", false)}
      </DayChart>
      <DayChart title="Planned running cost per 1,000 L" days={days} format={(amount) => formatMoney(amount, currency)}>
        {line("planned.costPer1000Litres", "Planned cost")}
      </DayChart>
      <DayChart title="Planned distance" days={days} format={formatKm}>
        {line("planned.km", "Distance")}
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
          data={days.map((day) => ({ ...day, confirmedLitres: day.confirmed.stops > 0 ? day.confirmed.litres : null }))}
          title={title}
          syncId="history"
          margin={{ top: 14, right: 36, left: 12, bottom: 2 }}
        >
          <CartesianGrid {...CHART.grid} />
          <XAxis {...CHART.axis} dataKey="day" minTickGap={24} tickFormatter={(day) => formatDay(day)} />
          <YAxis
            {...CHART.axis}
            width={68}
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
