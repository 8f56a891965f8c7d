"use client";

import { useSearchParams } from "next/navigation";
import { isDay, todayIn } from "@/lib/domain/model/calendar";
import { useCompany } from "./company";

/** Today on the company's clock, whatever the browser's zone. */
export function useToday(): string {
  return todayIn(useCompany().timeZone);
}

/** The day that the address names (`?day=2026-12-21`), or else today. */
export function useDay(): string {
  const named = useSearchParams().get("day");
  const today = useToday();
  return named && isDay(named) ? named : today;
}

/** Shows another day on this page. The rest of the address described the old day, so it goes. */
export function setDay(day: string) {
  window.history.pushState(null, "", `?day=${day}`);
}

/** Makes links that stay on the chosen day: `withDay("/orders")`. */
export function useWithDay(): (path: string) => string {
  const day = useDay();
  const isNamed = useSearchParams().has("day");
  return (path) => (isNamed ? `${path}?day=${day}` : path);
}
