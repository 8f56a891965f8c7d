import { formatChange, formatCount, formatPercent } from "@/lib/client/format";
import { WEEKDAYS } from "@/lib/domain/model/calendar";
import { hasTwelveHours } from "@/lib/domain/model/clock";
import type { TankState } from "@/lib/domain/tanks/tank";

function Bars({ label, values, names }: { label: string; values: number[]; names: string[] }) {
  const most = Math.max(...values);
  return (
    <figure aria-label={label} className="min-w-0 flex-1">
      <div className="flex h-8 items-end gap-px">
        {values.map((value, at) => (
          <span key={at} className="flex-1 rounded-t-xs bg-accent/50" style={{ height: `${(100 * value) / most}%` }} />
        ))}
      </div>
      <figcaption className="flex text-2xs text-muted *:flex-1">
        {names.map((name) => (
          <span key={name}>{name}</span>
        ))}
      </figcaption>
    </figure>
  );
}

/** What the forecast has learned of a tank's sales, and how well that has done. */
export function Learned({ tank: { learned, dailySales } }: { tank: TankState }) {
  if (!learned) return null;
  const { pattern, days, error } = learned;
  if (days === 0 && dailySales !== undefined) return null;
  if (days === 0)
    return (
      <p className="text-muted text-xs">Its sales are borrowed from similar tanks, until it has readings of its own.</p>
    );
  return (
    <section aria-label="Pattern of sales" className="flex flex-col gap-1.5">
      <div className="flex gap-6">
        <Bars
          label="Sales by weekday"
          values={pattern.weekdays.slice(0, 7)}
          names={WEEKDAYS.map((name) => name.slice(0, 2))}
        />
        <Bars
          label="Sales by hour"
          values={pattern.hours}
          names={hasTwelveHours() ? ["12am", "6am", "12pm", "6pm"] : ["00", "06", "12", "18"]}
        />
      </div>
      <p className="text-muted text-xs">
        Learned from {formatCount(Math.ceil(days), "day")}. Trend{" "}
        {formatChange(7 * pattern.trend, (share) => formatPercent(share, 1))} a week, spread{" "}
        {formatPercent(pattern.spread)} a day.
        {error &&
          ` Last week it missed a day's sales by ${formatPercent(error.learned)}, and a flat forecast by ${formatPercent(error.flat)}.`}
      </p>
    </section>
  );
}
