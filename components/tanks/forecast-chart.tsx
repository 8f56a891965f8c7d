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
import { CHART } from "@/components/ui";
import { formatLitres, formatVolume } from "@/lib/client/format";
import { addDays, instantOf, todayIn, weekdayText } from "@/lib/domain/model/calendar";
import { UNIT_NAMES } from "@/lib/domain/model/words";
import type { Forecast } from "@/lib/domain/tanks/forecast";
import { MS_PER_DAY, MS_PER_HOUR, type StockAt, safeLitres } from "@/lib/domain/tanks/tank";
import { type Clock, formatWhen } from "./words";

const DAYS_BACK = 3;
const DAYS_AHEAD = 5;

type Point = { at: number; read?: number; level?: number; band?: [number, number] };

/** Hour by hour, so that the tooltip can be read anywhere, with both sides of each delivery's step. */
function pointsOf(forecast: Forecast, readings: StockAt[], from: number, until: number): Point[] {
  const start = Math.max(from, forecast.marks[0].at);
  const instants = [start, forecast.fallsTo(0, start), ...forecast.marks.slice(1).flatMap(({ at }) => [at - 1, at])];
  for (let at = from; at <= until; at += MS_PER_HOUR) instants.push(at);
  const points = new Map<number, Point>();
  for (const at of instants.filter((each) => each >= start && each <= until)) {
    const level = forecast.levelAt(at);
    const margin = forecast.tank.curve?.margin((at - forecast.marks[0].at) / MS_PER_DAY);
    const band: Point["band"] = margin
      ? [Math.max(0, level - margin), Math.min(forecast.tank.capacity, level + margin)]
      : undefined;
    points.set(at, { at, level, band });
  }
  for (const { at, litres } of readings) if (at >= from) points.set(at, { ...points.get(at), at, read: litres });
  return [...points.values()].sort((a, b) => a.at - b.at);
}

const shortDay = (day: string) => `${weekdayText(day)} ${Number(day.slice(8))}`;

const lineLabel = (
  value: string,
  position: "insideTopRight" | "insideBottomRight" | "insideTopLeft",
  fill: string = CHART.muted,
) => ({ value, position, fill, fontSize: 11 });

export function ForecastChart({
  forecast,
  readings,
  clock,
}: {
  forecast: Forecast;
  readings: StockAt[];
  clock: Clock;
}) {
  const { tank } = forecast;
  const { now, timeZone } = clock;
  const today = todayIn(timeZone, new Date(now));
  const midnights = Array.from({ length: DAYS_BACK + DAYS_AHEAD + 1 }, (_, index) =>
    instantOf(addDays(today, index - DAYS_BACK), 0, timeZone).getTime(),
  );
  const [from, until] = [midnights[0], midnights[midnights.length - 1]];
  return (
    <figure aria-label={`Readings and forecast of the level, in ${UNIT_NAMES.litres}`} className="h-52 shrink-0">
      <ResponsiveContainer initialDimension={{ width: 400, height: 208 }}>
        <ComposedChart
          data={pointsOf(forecast, readings, from, until)}
          margin={{ top: 8, right: 8, bottom: 0, left: 0 }}
        >
          <CartesianGrid {...CHART.grid} />
          <XAxis
            {...CHART.axis}
            dataKey="at"
            type="number"
            domain={[from, until]}
            ticks={midnights.slice(0, -1)}
            tickFormatter={(at) => shortDay(todayIn(timeZone, new Date(at)))}
          />
          <YAxis {...CHART.axis} width={48} domain={[0, tank.capacity]} tickFormatter={formatVolume} />
          <Tooltip
            {...CHART.tooltip}
            labelFormatter={(at) => formatWhen(Number(at), clock)}
            formatter={(litres) => [litres].flat().map(Number).map(formatLitres).join(" to ")}
          />
          <ReferenceLine
            y={safeLitres(tank)}
            stroke={CHART.muted}
            strokeDasharray="4 3"
            label={lineLabel("Safe fill", "insideTopRight")}
          />
          {tank.reserve > 0 && (
            <ReferenceLine
              y={tank.reserve}
              stroke={CHART.bad}
              strokeDasharray="4 3"
              label={lineLabel("Reserve", "insideBottomRight", CHART.bad)}
            />
          )}
          <ReferenceLine x={now} stroke={CHART.muted} label={lineLabel("Now", "insideTopLeft")} />
          <Area
            name="At the service level"
            dataKey="band"
            stroke="none"
            fill={CHART.accent}
            fillOpacity={0.15}
            activeDot={false}
            connectNulls
            isAnimationActive={false}
          />
          <Line
            name="Forecast"
            dataKey="level"
            stroke={CHART.accent}
            strokeWidth={2}
            dot={false}
            connectNulls
            isAnimationActive={false}
          />
          <Line
            name="Reading"
            dataKey="read"
            stroke="none"
            dot={{ r: 2.5, fill: "var(--color-ink)" }}
            isAnimationActive={false}
          />
        </ComposedChart>
      </ResponsiveContainer>
    </figure>
  );
}
