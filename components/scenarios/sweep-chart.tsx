"use client";

import {
  Area,
  CartesianGrid,
  ComposedChart,
  Line,
  ReferenceLine,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import { useCompany } from "@/components/shell";
import { CHART } from "@/components/ui";
import { formatLitres, formatMoney, ofPlotted } from "@/lib/client/format";
import { toShown } from "@/lib/domain/model/units";
import { type SweepPoint, shortfallEnd } from "@/lib/engine/studies/sweep";

/** Shortfall and cost side by side, on one scale of capacity. */
export function SweepChart({ points }: { points: SweepPoint[] }) {
  const { currency } = useCompany();
  const money = (amount: number) => formatMoney(amount, currency);
  const data = points.map(({ percent, measures }) => ({
    percent,
    ...measures,
    short: toShown("litres", measures.short),
  }));
  const end = shortfallEnd(points);
  const charts = [
    { key: "short", name: "Shortfall", format: ofPlotted("litres", formatLitres), colour: CHART.bad, Series: Area },
    { key: "runningCost", name: "Running cost", format: money, colour: CHART.accent, Series: Line },
  ];
  return (
    <div className="grid gap-4 md:grid-cols-2">
      {charts.map(({ key, name, format, colour, Series }) => (
        <figure key={key} className="min-w-0">
          <figcaption className="mb-1 font-medium text-xs">{name}</figcaption>
          <ResponsiveContainer height={240}>
            <ComposedChart data={data} syncId="sweep" title={`${name} by capacity`} margin={{ top: 18, right: 16 }}>
              <CartesianGrid {...CHART.grid} />
              <XAxis
                {...CHART.axis}
                dataKey="percent"
                type="number"
                domain={["dataMin", "dataMax"]}
                tickCount={7}
                allowDecimals={false}
                unit="%"
              />
              <YAxis {...CHART.axis} width="auto" tickFormatter={format} />
              <Tooltip
                {...CHART.tooltip}
                labelFormatter={(percent) => `${percent}% of capacity`}
                formatter={(value) => format(Number(value))}
              />
              {end && end !== points[0] && (
                <ReferenceLine
                  x={end.percent}
                  stroke={CHART.good}
                  strokeDasharray="4 3"
                  label={{ value: "Shortfall ends", position: "top", fill: CHART.good, fontSize: 11 }}
                />
              )}
              <Series
                dataKey={key}
                name={name}
                stroke={colour}
                strokeWidth={2}
                fill={colour}
                fillOpacity={0.12}
                dot={{ r: 2.5, fillOpacity: 1 }}
                isAnimationActive={false}
              />
            </ComposedChart>
          </ResponsiveContainer>
        </figure>
      ))}
    </div>
  );
}
