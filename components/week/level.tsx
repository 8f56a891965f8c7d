import { productColour } from "@/components/ui";
import type { TankReport } from "@/lib/domain/evaluate/week/tank";
import { MINUTES_IN_DAY } from "@/lib/domain/model/clock";
import { levelsOf } from "@/lib/domain/week/levels";
import type { Board } from "./rows";

const STEP_MINUTES = 120;
const TOP = 1000;

/** A tank's level through the week, from empty to its capacity, with its reserve dashed and its dry hours in red. */
export function Level(props: { board: Board; report: TankReport; className: string }) {
  const { board, report, className } = props;
  const { capacity, reserve } = board.facts[report.tank.id];
  const end = board.dates.length * MINUTES_IN_DAY;
  const points = levelsOf(report.tank, report.deliveries, board.dates.length, STEP_MINUTES);
  const y = (litres: number) => Math.round(TOP * (1 - litres / capacity));
  const line = points.map(({ at, litres }) => `${Math.round(at)},${y(litres)}`).join(" ");
  const dry = points.flatMap(({ at, litres }, index) => {
    const before = points[index - 1];
    return before && litres === 0 ? `M${Math.max(before.at, report.dryAt ?? at)},${0.9 * TOP}H${at}` : [];
  });
  const colour = productColour(board.productIndex(report.tank.product));
  return (
    <svg
      aria-hidden="true"
      viewBox={`0 0 ${end} ${TOP}`}
      preserveAspectRatio="none"
      className={`block w-full *:[vector-effect:non-scaling-stroke] ${className}`}
    >
      <polygon points={`0,${TOP} ${line} ${end},${TOP}`} fill={colour} fillOpacity={0.45} />
      <polyline points={line} fill="none" stroke={colour} />
      <path d={`M0,${y(reserve)}H${end}`} className="stroke-muted" strokeOpacity={0.5} strokeDasharray="2 3" />
      {board.isPlanned && <path d={dry.join("")} className="stroke-bad" strokeWidth={3} />}
    </svg>
  );
}
