import type { Metadata } from "next";
import { headers } from "next/headers";
import { preload } from "react-dom";
import { PlanScreen } from "@/components/plan/plan-screen";
import { isDay, todayIn } from "@/lib/domain/model/calendar";
import { DEFAULT_SETTINGS } from "@/lib/domain/model/company";
import { getSettings } from "@/lib/server/company/settings";

export const metadata: Metadata = { title: "Plan · Ullage" };

/** Has the browser ask for the day while it still loads the scripts that will want it. */
async function preloadDay(named: unknown) {
  const { timeZone } = await getSettings().catch(() => DEFAULT_SETTINGS);
  const day = typeof named === "string" && isDay(named) ? named : todayIn(timeZone);
  for (const part of ["plan?kind=fuel", "problem"])
    preload(`/api/days/${day}/${part}`, { as: "fetch", crossOrigin: "anonymous" });
}

export default async function PlanPage({ searchParams }: { searchParams: Promise<{ day?: unknown }> }) {
  // Coming from another screen, the scripts are there already, and an answer that went unused would grow stale.
  if ((await headers()).get("accept")?.includes("text/html")) await preloadDay((await searchParams).day);
  return <PlanScreen />;
}
