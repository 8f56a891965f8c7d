import { confirm, toast } from "@/components/ui";
import { call } from "@/lib/client/api";
import { formatDay } from "@/lib/client/format";
import { plansApi } from "@/lib/client/plans";
import { isSame } from "@/lib/domain/model/differences";
import { withReasons } from "@/lib/domain/reasons";
import type { SolvedDay } from "@/lib/engine/studies/study";

/** Saves a plan as the day's working plan. It asks before replacing one, and never replaces a day that has begun. */
export async function makeDaysPlan({ day, problem, plan }: SolvedDay): Promise<void> {
  const saved = await plansApi.load(day, "fuel");
  if (saved?.plan.routes.some(({ trips }) => trips.some(({ left }) => left))) {
    throw new Error("Trucks have already left on this day. Re-plan it on the plan screen.");
  }
  const question = {
    title: `Replace the plan for ${formatDay(day)}?`,
    description: `It was last saved by ${saved?.savedBy}. Its edits and locks go. Published versions stay as they are.`,
    action: "Replace the plan",
  };
  if (saved && !(await confirm(question))) return;
  if (!isSame(problem, await call("GET /api/days/{day}/problem", { day }))) {
    throw new Error("The day has changed since this plan was found. Run it again.");
  }
  await plansApi.save(day, { problem, plan: withReasons(problem, plan), baseRevision: saved?.revision ?? null });
  toast.success(`This is now the plan for ${formatDay(day)}`);
}
