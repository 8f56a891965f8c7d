import { useMemo } from "react";
import { CartesianGrid, Line, LineChart, ReferenceLine, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import { LongList } from "@/components/plan/long-list";
import { CHART, chartColour, EmptyState } from "@/components/ui";
import { formatTick, formatTime } from "@/lib/client/format";
import type { StockCurve } from "@/lib/domain/evaluate/haulage/types";
import { trailerName, type View } from "../view";
import { useSelection } from "./selection";

const HOUR = 60;
const MOST_TICKS = 6;
/** Lines often lie on top of each other, so each type has its own dashes as well as its own colour. */
const dashesOf = (index: number) => (index === 0 ? undefined : `${2 + 3 * index} 3`);

const stockAt = ({ opening, steps }: StockCurve, minute: number) =>
  steps.findLast(({ at }) => at <= minute)?.stock ?? opening;

/** Whole hours around the working day, the same for every chart. */
function hoursOf({ evaluation }: View): number[] {
  const times = [
    ...evaluation.routes.flatMap(({ calls }) => [calls[0]?.left ?? 0, calls.at(-1)?.end ?? 0]),
    ...evaluation.stock.flatMap(({ steps }) => steps.map(({ at }) => at)),
  ];
  const first = times.length > 0 ? Math.floor(Math.min(...times) / HOUR) : 8;
  const last = times.length > 0 ? Math.max(first + 1, Math.ceil(Math.max(...times) / HOUR)) : 20;
  const step = Math.ceil((last - first) / MOST_TICKS);
  return Array.from({ length: Math.ceil((last - first) / step) + 1 }, (_, tick) => (first + tick * step) * HOUR);
}

function CurveSummary({ curve, index }: { curve: StockCurve; index: number }) {
  const levels = [curve.opening, ...curve.steps.map(({ stock }) => stock)];
  return (
    <li className="flex items-center gap-1.5">
      <svg aria-hidden="true" width="16" height="2" className="shrink-0">
        <path d="M0 1H16" stroke={chartColour(index)} strokeWidth="2" strokeDasharray={dashesOf(index)} />
      </svg>
      <span>
        <span className="text-ink">{trailerName(curve.trailer)}:</span> opens with {curve.opening}, lowest{" "}
        {Math.min(...levels)}, closes with {levels.at(-1)}
      </span>
    </li>
  );
}

function StockChart({
  name,
  curves,
  ticks,
  time,
}: {
  name: string;
  curves: StockCurve[];
  ticks: number[];
  time?: number;
}) {
  const span = [ticks[0], ticks[ticks.length - 1]];
  const minutes = [...new Set([...span, ...curves.flatMap(({ steps }) => steps.map(({ at }) => at))])].sort(
    (a, b) => a - b,
  );
  const data = minutes.map((minute) => ({ minute, stock: curves.map((curve) => stockAt(curve, minute)) }));
  const most = Math.max(2, ...data.flatMap(({ stock }) => stock));
  return (
    <figure aria-label={`Trailers at ${name}`} className="border-line/60 border-b px-3 pt-2 pb-1">
      <figcaption>
        <p className="break-words font-medium">{name}</p>
        <ul className="text-2xs text-muted">
          {curves.map((curve, index) => (
            <CurveSummary key={curve.trailer} curve={curve} index={index} />
          ))}
        </ul>
      </figcaption>
      <ResponsiveContainer height={104}>
        <LineChart
          data={data}
          margin={{ top: 10, right: 18, bottom: 0, left: 0 }}
          title={`Trailers at ${name} through the day`}
        >
          <CartesianGrid {...CHART.grid} />
          <XAxis
            {...CHART.axis}
            dataKey="minute"
            type="number"
            domain={span}
            ticks={ticks}
            tickFormatter={formatTick}
            height={20}
          />
          <YAxis
            {...CHART.axis}
            allowDecimals={false}
            domain={[0, most]}
            tickCount={Math.min(4, most + 1)}
            width={24}
            padding={{ bottom: 4 }}
          />
          <Tooltip {...CHART.tooltip} labelFormatter={(minute) => `From ${formatTime(Number(minute))}`} />
          {time !== undefined && <ReferenceLine x={time} stroke={CHART.accent} />}
          {curves.map((curve, index) => (
            <Line
              key={curve.trailer}
              name={trailerName(curve.trailer)}
              dataKey={`stock.${index}`}
              type="stepAfter"
              stroke={chartColour(index)}
              strokeWidth={2}
              strokeDasharray={dashesOf(index)}
              dot={false}
              isAnimationActive={false}
            />
          ))}
        </LineChart>
      </ResponsiveContainer>
    </figure>
  );
}

/** Each exchange point's stock through the day. */
export function StockPanel({ view, time }: { view: View; time?: number }) {
  const selected = useSelection(view).site;
  const points = useMemo(() => view.problem.sites.filter(({ trailers }) => trailers), [view]);
  const ticks = useMemo(() => hoursOf(view), [view]);
  if (points.length === 0)
    return (
      <EmptyState title="No exchange points">
        Under Sites, add the places where trucks take and return trailers.
      </EmptyState>
    );
  return (
    <LongList
      label="Exchange points"
      items={points}
      keyOf={({ id }) => id}
      heightOf={() => 168}
      reveal={points.findIndex(({ id }) => id === selected)}
    >
      {({ id }) => (
        <StockChart
          name={view.siteName(id)}
          curves={view.evaluation.stock.filter(({ site }) => site === id)}
          ticks={ticks}
          time={time}
        />
      )}
    </LongList>
  );
}
