import { ChartSpline } from "lucide-react";
import { CartesianGrid, Line, LineChart, ResponsiveContainer, XAxis, YAxis } from "recharts";
import { CHART, EmptyState } from "@/components/ui";
import { formatNumber } from "@/lib/client/format";
import { CONTENDERS, type Contender, ContenderName } from "./contenders";
import type { Run } from "./use-comparison";

/** First plans can cost thousands of times more than last ones, so the axis is fitted to where the curves end. */
function costTicks(runs: Run[]): number[] {
  const last = runs.map(({ curve }) => curve[curve.length - 1].cost);
  const best = Math.min(...last);
  const worst = Math.max(...last.filter((cost) => cost <= 3 * best));
  const span = Math.max(1.4 * (worst - best), 0.04 * best, 0.04);
  const power = 10 ** Math.floor(Math.log10(span / 4));
  const step = power * ([1, 2, 5].find((factor) => 4 * factor * power >= span) ?? 10);
  const first = Math.max(0, Math.floor((best - span / 20) / step));
  return Array.from({ length: Math.ceil((best + span) / step) - first + 1 }, (_, index) => (first + index) * step);
}

export function CostCurves({ runs, seconds, selected }: { runs: Run[]; seconds: number; selected: Contender }) {
  const drawn = runs.filter(({ curve }) => curve.length > 0);
  if (drawn.length === 0) {
    return (
      <EmptyState icon={ChartSpline} title="Nothing has run yet">
        Choose Run to see how soon each method finds a good plan.
      </EmptyState>
    );
  }
  const ticks = costTicks(drawn);
  const [lowest, highest] = [ticks[0], ticks[ticks.length - 1]];
  const decimals = ticks[1] - lowest < 1 ? 2 : 0;
  return (
    <>
      <div
        role="img"
        aria-label="Each method's cost against time. The results table has the last costs."
        className="min-h-0 flex-1"
      >
        <ResponsiveContainer initialDimension={{ width: 600, height: 240 }}>
          <LineChart margin={{ top: 8, right: 12 }} accessibilityLayer={false}>
            <CartesianGrid {...CHART.grid} />
            <XAxis
              {...CHART.axis}
              type="number"
              dataKey="seconds"
              unit=" s"
              domain={[0, seconds]}
              tickCount={6}
              allowDataOverflow
            />
            <YAxis
              {...CHART.axis}
              domain={[lowest, highest]}
              ticks={ticks}
              width={64}
              allowDataOverflow
              tickFormatter={(cost) => formatNumber(cost, decimals)}
            />
            {drawn.map(({ method, curve }) => (
              <Line
                key={method}
                // The last report comes just after time is up, and the first may lie further up than a browser draws.
                data={curve.map((point) => ({
                  seconds: Math.min(point.seconds, seconds),
                  cost: Math.min(point.cost, 2 * highest),
                }))}
                dataKey="cost"
                type="stepAfter"
                stroke={CONTENDERS[method].colour}
                strokeWidth={method === selected ? 3 : 1.5}
                strokeDasharray={method === "exact" ? "4 3" : undefined}
                dot={false}
                activeDot={false}
                isAnimationActive={false}
              />
            ))}
          </LineChart>
        </ResponsiveContainer>
      </div>
      <ul className="flex flex-wrap gap-x-4 gap-y-1 text-xs">
        {drawn.map(({ method, curve }) => (
          <li key={method} className="flex gap-1">
            <ContenderName method={method} />
            {curve[curve.length - 1].cost > highest && <span className="text-muted">(above the chart)</span>}
          </li>
        ))}
      </ul>
    </>
  );
}
