"use client";

import { useMemo } from "react";
import { call } from "@/lib/client/api";
import { useProducts, useTerminals, useTrucks } from "@/lib/client/company";
import { formatDay } from "@/lib/client/format";
import { everyPage } from "@/lib/client/reads";
import { browserWorkers, solveInBrowser } from "@/lib/client/solve";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import type { Names } from "@/lib/domain/scenarios/describe-change";
import { type DayRange, daysIn } from "@/lib/domain/scenarios/scenario";
import { type StudyDay, withOwnCosts } from "@/lib/engine/studies/study";

export function useNames(): Names {
  const [trucks, terminals, products] = [useTrucks().data, useTerminals().data, useProducts().data];
  return useMemo(
    () =>
      new Map([trucks, terminals, products].flatMap((list) => list?.map(({ id, name }) => [id, name] as const) ?? [])),
    [trucks, terminals, products],
  );
}

export function formatRange({ from, to }: DayRange): string {
  return from === to ? formatDay(from, { year: true }) : `${formatDay(from)} to ${formatDay(to, { year: true })}`;
}

/** A day to study, with the problem as the plan screen has it. */
export type LiveDay = StudyDay & { live: FuelProblem };

/** The days of a range that have orders, as they stand now, with the workers ready to plan them. */
export async function loadDays(range: DayRange, signal: AbortSignal): Promise<LiveDay[]> {
  const fleet = await everyPage("GET /api/trucks");
  const days: LiveDay[] = [];
  for (const day of daysIn(range)) {
    const live = await call("GET /api/days/{day}/problem", { day }, { signal });
    if (live.orders.length > 0) days.push({ day, live, problem: withOwnCosts(live, fleet) });
  }
  if (days.length === 0) {
    throw new Error(`There are no orders for ${formatRange(range)}. Choose other days, or add orders.`);
  }
  // Loading the optimiser must not come out of the first searches' time, or they would not be fair ones.
  await solveInBrowser(days[0].problem, { iterations: 1, threads: browserWorkers(), reasons: false, signal });
  return days;
}
