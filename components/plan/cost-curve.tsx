import { useCompany } from "@/components/shell";
import { Progress } from "@/components/ui";
import { formatMoney, formatNumber } from "@/lib/client/format";
import { type CostCurve as Curve, usePlanStore } from "./store";

const [WIDTH, HEIGHT, MARGIN] = [120, 28, 2];

/** Steps down at each better plan. The scale is logarithmic above the best cost, or the first gain would flatten the rest. */
function pathOf({ points, spent }: Curve): string {
  const best = points[points.length - 1].cost;
  const rise = (cost: number) => Math.log1p((cost - best) / Math.max(best * 0.01, 0.01));
  const top = rise(points[0].cost) || 1;
  const y = (cost: number) => HEIGHT - MARGIN - (rise(cost) / top) * (HEIGHT - 2 * MARGIN);
  const steps = points.map((point) => `H${point.spent * WIDTH}V${y(point.cost)}`);
  return `M0 ${y(points[0].cost)}${steps.join("")}H${spent * WIDTH}`;
}

/** The best cost through the latest run. */
export function CostCurve() {
  const curve = usePlanStore((state) => state.curve);
  const isRunning = usePlanStore((state) => state.run !== undefined);
  const { currency } = useCompany();
  if (!curve) return null;
  const { points, spent, seconds, iterations } = curve;
  const path = points.length > 0 ? pathOf(curve) : "";
  const money = (index: number) => formatMoney(points.at(index)?.cost ?? Number.NaN, currency);
  return (
    <div className="flex items-center gap-2" data-iterations={iterations} data-seconds={seconds}>
      <div>
        <svg
          role="img"
          aria-label={`Cost curve, with penalties, from ${money(0)} to ${money(-1)}`}
          width={WIDTH}
          height={HEIGHT}
          className="text-accent"
        >
          {path && <path d={`${path}V${HEIGHT}H0z`} fill="currentColor" opacity="0.12" />}
          <path d={path} fill="none" stroke="currentColor" strokeWidth="1.5" strokeLinejoin="round" />
        </svg>
        {isRunning && <Progress label="Optimising" value={spent} className="h-0.5!" />}
      </div>
      <p className="whitespace-nowrap text-2xs text-muted leading-3.5">
        {isRunning ? "Cost with penalties" : `Searched ${formatNumber(seconds)} s`}
        <br />
        {isRunning ? `${formatNumber(seconds)} s` : `${formatNumber(iterations)} steps`}
      </p>
    </div>
  );
}
