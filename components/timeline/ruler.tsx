import clsx from "clsx";
import { Slider } from "radix-ui";
import { useContext } from "react";
import { formatTick } from "@/lib/client/format";
import { MINUTES_IN_DAY, onClock } from "@/lib/domain/model/clock";
import { ClockChangeContext, useClock } from "./clock";
import type { Scale, TimelineProps } from "./types";

interface RulerProps extends Pick<TimelineProps, "time" | "onScrub"> {
  from: number;
  to: number;
  ticks: number[];
  scale: Scale;
}

/** There is no room for "+1" on every hour of the next day, so midnight says it once. */
function tickText(minute: number): string {
  const isMidnight = minute > 0 && minute % MINUTES_IN_DAY === 0;
  return isMidnight ? `+${minute / MINUTES_IN_DAY} day` : formatTick(minute % MINUTES_IN_DAY);
}

export function Ruler({ from, to, ticks, scale, time, onScrub }: RulerProps) {
  const [change, clock] = [useContext(ClockChangeContext), useClock()];
  return (
    <div className="sticky top-0 z-6 flex h-6 border-b bg-surface text-2xs text-muted">
      <span className="sticky left-0 z-1 w-(--names) shrink-0 border-r bg-surface" />
      <div className="relative flex-1 overflow-x-clip">
        {ticks.map((minute) => (
          <span
            key={minute}
            style={{ left: `${scale(minute)}%` }}
            className="absolute inset-y-0 whitespace-nowrap border-l pt-1 pl-1"
          >
            {tickText(onClock(minute, change))}
          </span>
        ))}
        {onScrub && (
          <Slider.Root
            min={from}
            max={to}
            value={[time ?? from]}
            onValueChange={([minute]) => onScrub(minute)}
            className="absolute inset-0 flex cursor-ew-resize touch-none select-none items-center"
          >
            <Slider.Thumb
              aria-label="Time of day"
              aria-valuetext={clock(time ?? from)}
              className="group relative block h-6 w-px outline-none"
            >
              <span
                data-idle={time === undefined}
                className={clsx(
                  "absolute top-0.5 -translate-x-1/2 whitespace-nowrap rounded bg-ink px-1.5 py-0.5 font-semibold text-surface",
                  "outline-accent group-focus-visible:outline-2 data-[idle=true]:not-group-focus-visible:invisible",
                )}
              >
                {clock(time ?? from)}
              </span>
            </Slider.Thumb>
          </Slider.Root>
        )}
      </div>
    </div>
  );
}
