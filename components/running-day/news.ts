import { commit } from "@/components/plan/actions";
import { labelsOf } from "@/components/plan/labels";
import { usePlanStore } from "@/components/plan/store";
import { useCompany } from "@/components/shell";
import { confirm } from "@/components/ui";
import { queryClient, readOf, refresh } from "@/lib/client/reads";
import { type Judged, routeOf, type TripAt } from "@/lib/domain/edit/draft";
import { minuteOfDay } from "@/lib/domain/model/calendar";
import { MINUTES_IN_DAY } from "@/lib/domain/model/clock";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import { capitalised, truckText } from "@/lib/domain/model/words";
import { isDelivered, markLeft, markNotLeft } from "@/lib/domain/progress/progress";

export const tripName = ({ problem }: Judged, { truck, trip }: TripAt) =>
  capitalised(`${truckText({ id: labelsOf(problem).truck(truck) })}, trip ${trip + 1}`);

export async function setLeft(shown: Judged, at: TripAt, hasLeft: boolean) {
  const name = tripName(shown, at);
  if (hasLeft) return commit(`${name} has left`, markLeft(shown.plan, at));
  const hasReports = routeOf(shown.plan, at.truck)
    ?.trips.slice(at.trip)
    .some((trip) => trip.stops.some(isDelivered));
  const description = "The litres reported for this trip, and for the truck's later trips, will be cleared.";
  if (hasReports && !(await confirm({ title: `${name} has not left?`, description, action: "Clear them" }))) return;
  commit(`${name} has not left`, markNotLeft(shown.plan, at));
}

/** The time now on the company's clock, if the plan's day is running: until midnight, or its last truck is back. */
export function useNow({ evaluation }: Judged): number | undefined {
  const day = usePlanStore((state) => state.day);
  const now = minuteOfDay(day, useCompany().timeZone);
  const end = evaluation.routes.reduce((latest, route) => Math.max(latest, route.end), MINUTES_IN_DAY);
  return now >= 0 && now < end ? now : undefined;
}

/** Fetches the day's orders, trucks and breakdowns again, and returns its problem. */
export async function refreshDay(day: string): Promise<FuelProblem> {
  const refreshing = refresh("breakdowns");
  const [problem] = await Promise.all([
    queryClient().fetchQuery(readOf("GET /api/days/{day}/problem", { day })),
    refreshing,
  ]);
  return problem;
}
