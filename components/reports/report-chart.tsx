"use client";

import { useState } from "react";
import { Bar, BarChart, CartesianGrid, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import { Card, CHART, Swatch } from "@/components/ui";
import { formatDay, ofPlotted } from "@/lib/client/format";
import { toShown } from "@/lib/domain/model/units";
import type { Report } from "@/lib/domain/reports/report";
import { amountOf, type Figure } from "./figures";

const MOST_BARS = 12;
/** Pixels. Where names have less room under their bars, the axis would leave some out, so the bars lie down. */
const NAME_WIDTH = 96;
const SERIES = [
  { side: "planned", name: "Planned", colour: CHART.accent },
  { side: "actual", name: "Actual", colour: CHART.good },
] as const;

export function ReportChart({
  report: { by, rows },
  figure,
  onPick,
}: {
  report: Report;
  figure: Figure;
  onPick(id: string): void;
}) {
  const isDated = by === "day" || by === "month";
  const plotted = (amount: number | null) => amount && toShown(figure.measure, amount);
  const format = ofPlotted(figure.measure, figure.format);
  const all = rows.map((row) => ({
    id: row.id,
    name: by === "day" ? formatDay(row.id) : row.name,
    planned: plotted(amountOf(row, "planned", figure)),
    actual: plotted(amountOf(row, "actual", figure)),
  }));
  const sizeOf = ({ planned, actual }: (typeof all)[number]) => Math.max(planned ?? 0, actual ?? 0);
  const data = isDated ? all : all.sort((a, b) => sizeOf(b) - sizeOf(a)).slice(0, MOST_BARS);
  const [width, setWidth] = useState(Infinity);
  const isLying = !isDated && width < (data.length + 1) * NAME_WIDTH;
  const names = { ...CHART.axis, type: "category", dataKey: "name" } as const;
  const amounts = {
    ...CHART.axis,
    type: "number",
    allowDecimals: !figure.isActualOnly,
    tickFormatter: format,
  } as const;
  const series = SERIES.slice(figure.isActualOnly ? 1 : 0);
  const title = `${figure.name} by ${by}${data.length < rows.length ? `: the highest ${MOST_BARS}` : ""}`;
  const legend = series.map(({ name, colour }) => (
    <span key={name} className="flex items-center gap-1.5 text-xs">
      <Swatch square colour={colour} /> {name}
    </span>
  ));
  return (
    <Card flush title={title} description={figure.meaning} actions={legend}>
      <ResponsiveContainer height={isLying ? 50 + data.length * 30 : 170} onResize={setWidth}>
        <BarChart
          layout={isLying ? "vertical" : "horizontal"}
          data={data}
          title={title}
          barGap={1}
          margin={{ top: 14, right: isLying ? 40 : 24, left: 8, bottom: 2 }}
        >
          <CartesianGrid {...CHART.grid} horizontal={!isLying} vertical={isLying} />
          <XAxis {...(isLying ? amounts : names)} minTickGap={isDated || isLying ? 24 : 2} />
          <YAxis {...(isLying ? { ...names, width: NAME_WIDTH, interval: 0 } : { ...amounts, width: 80 })} />
          <Tooltip {...CHART.tooltip} formatter={format} />
          {series.map(({ side, name, colour }) => (
            <Bar
              key={side}
              dataKey={side}
              name={name}
              fill={colour}
              maxBarSize={28}
              cursor="pointer"
              isAnimationActive={false}
              onClick={({ payload }) => onPick(payload.id)}
            />
          ))}
        </BarChart>
      </ResponsiveContainer>
    </Card>
  );
}
