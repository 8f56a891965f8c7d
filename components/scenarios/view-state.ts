"use client";

import { useSearchParams } from "next/navigation";
import { useDay } from "@/components/shell";
import { addDays, isDay } from "@/lib/domain/model/calendar";
import { type DayRange, MOST_DAYS, rangeFault } from "@/lib/domain/scenarios/scenario";
import type { Effort } from "./study-store";

/** What every view of the screen is given. */
export interface ViewProps {
  range: DayRange;
  effort: Effort;
}

/** The days being studied: those in the address, or else the console's day. */
export function useRange(): DayRange {
  const query = useSearchParams();
  const day = useDay();
  const [from, to] = [query.get("from") ?? "", query.get("to") ?? ""];
  return isDay(from) && isDay(to) && !rangeFault({ from, to }) ? { from, to } : { from: day, to: day };
}

/** Moves one end of a range, and the other with it as far as it must. */
export function withEnd(range: DayRange, end: keyof DayRange, day: string): DayRange {
  const moved = { ...range, [end]: day };
  if (!rangeFault(moved)) return moved;
  if (end === "from" || day < range.from) return { from: day, to: day };
  return { from: addDays(day, 1 - MOST_DAYS), to: day };
}
