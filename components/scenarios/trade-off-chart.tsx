"use client";

import { CartesianGrid, ResponsiveContainer, Scatter, ScatterChart, Tooltip, XAxis, YAxis } from "recharts";
import { useCompany } from "@/components/shell";
import { CHART } from "@/components/ui";
import { formatMoney, formatNumber } from "@/lib/client/format";

type Point = { cost: number; value: number };

interface TradeOffChartProps {
  points: Point[];
  chosen: Point;
  label: string;
  format(value: number): string;
  isCount: boolean;
  onChoose(value: number): void;
}

export function TradeOffChart({ points, chosen, label, format, isCount, onChoose }: TradeOffChartProps) {
  const { currency } = useCompany();
  const money = (amount: number) => formatMoney(amount, currency);
  const data = points.map(({ cost, value }) => ({ cost, value }));
  const dot = ({ cx, cy, payload }: { cx?: number; cy?: number; payload?: Point }) => {
    const isChosen = payload?.value === chosen.value;
    const fill = isChosen ? CHART.accent : "var(--color-surface)";
    return (
      <circle cx={cx} cy={cy} r={isChosen ? 7 : 5} fill={fill} stroke={CHART.accent} strokeWidth={2} cursor="pointer" />
    );
  };
  return (
    <ResponsiveContainer height={220}>
      <ScatterChart title={`Cost against ${label.toLowerCase()}`} margin={{ top: 10, right: 24 }}>
        <CartesianGrid {...CHART.grid} />
        <XAxis
          {...CHART.axis}
          type="number"
          dataKey="value"
          name={label}
          domain={["dataMin", "dataMax"]}
          padding={{ left: 24, right: 24 }}
          allowDecimals={!isCount}
          tickFormatter={format}
        />
        <YAxis
          {...CHART.axis}
          type="number"
          dataKey="cost"
          name="Cost"
          width="auto"
          domain={["auto", "auto"]}
          padding={{ bottom: 10 }}
          tickFormatter={money}
        />
        <Tooltip
          {...CHART.tooltip}
          cursor={false}
          formatter={(value, name) => (name === "Cost" ? money : isCount ? formatNumber : format)(Number(value))}
        />
        <Scatter
          data={data}
          line={{ stroke: CHART.muted }}
          shape={dot}
          isAnimationActive={false}
          onClick={(_, index) => onChoose(data[index].value)}
        />
      </ScatterChart>
    </ResponsiveContainer>
  );
}
