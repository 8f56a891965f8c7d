import clsx from "clsx";
import type { TankRecord } from "@/lib/domain/tanks/tank";

const percent = (share: number) => `${Math.min(100, share * 100)}%`;

/** The level against the capacity, with the reserve marked and the space above the safe fill shaded. */
export function LevelBar({ tank, level }: { tank: TankRecord; level: number }) {
  return (
    <span aria-hidden className="relative block h-2.5 w-20 shrink-0 overflow-hidden rounded-sm bg-line max-sm:hidden">
      <span className="absolute inset-y-0 right-0 bg-line-strong" style={{ left: percent(tank.safeFill) }} />
      <span
        className={clsx("absolute inset-y-0 left-0", level <= tank.reserve ? "bg-bad" : "bg-accent")}
        style={{ width: percent(level / tank.capacity) }}
      />
      {tank.reserve > 0 && (
        <span className="absolute inset-y-0 w-px bg-surface" style={{ left: percent(tank.reserve / tank.capacity) }} />
      )}
    </span>
  );
}
