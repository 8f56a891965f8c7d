import type { ComponentProps } from "react";
import { TimeInput } from "@/components/ui";
import { elapsedAt, onClock } from "@/lib/domain/model/clock";
import type { RunningDay } from "./use-board";

/** A time on the clock, whose value is the day's elapsed minutes. The two differ once the clocks have changed. */
export function DayTime({ day, value, onChange, ...props }: ComponentProps<typeof TimeInput> & { day: RunningDay }) {
  const { clockChange } = day.view.problem;
  return (
    <TimeInput
      {...props}
      value={value && onClock(value, clockChange)}
      onChange={(time) => onChange(time && elapsedAt(time, clockChange))}
    />
  );
}
