import { useSearchParams } from "next/navigation";
import { useToday } from "@/components/shell";
import { addDays, isDay } from "@/lib/domain/model/calendar";
import { DIMENSIONS, GROUPINGS, type Grouping, type Scope } from "@/lib/domain/reports/report";

// What a report shows is all in its address, so that it can be bookmarked, and Back leads up again.

export type By = Grouping | "delivery";
export const BY: By[] = [...GROUPINGS, "delivery"];

export function useView() {
  const [query, today] = [useSearchParams(), useToday()];
  const dayIn = (name: string) => [query.get(name) ?? ""].find(isDay);
  const to = dayIn("to") ?? today;
  const only = Object.fromEntries(DIMENSIONS.map((dimension) => [dimension, query.get(dimension) || undefined]));
  const scope: Scope = { ...only, from: dayIn("from") ?? addDays(to, -29), to };
  return { scope, by: BY.find((each) => each === query.get("by")) ?? "customer", figure: query.get("figure") };
}

export const firstOfMonth = (day: string) => `${day.slice(0, 7)}-01`;
export const lastOfMonth = (day: string) => addDays(firstOfMonth(addDays(firstOfMonth(day), 31)), -1);

export function periodsOn(today: string): Record<string, Pick<Scope, "from" | "to">> {
  const lastMonth = addDays(firstOfMonth(today), -1);
  return {
    "Last 7 days": { from: addDays(today, -6), to: today },
    "Last 30 days": { from: addDays(today, -29), to: today },
    "This month": { from: firstOfMonth(today), to: today },
    "Last month": { from: firstOfMonth(lastMonth), to: lastMonth },
    "Last 365 days": { from: addDays(today, -364), to: today },
  };
}

/** Opens the deliveries behind one row. */
export function leadDown(scope: Scope, by: Grouping, id: string): void {
  const address = new URL(window.location.href);
  const [first, last] = by === "month" ? [firstOfMonth(id), lastOfMonth(id)] : [id, id];
  const days = { from: [first, scope.from].sort()[1], to: [last, scope.to].sort()[0] };
  const changes = { by: "delivery", ...(by === "day" || by === "month" ? days : { [by]: id }) };
  for (const [name, value] of Object.entries(changes)) address.searchParams.set(name, value);
  window.history.pushState(null, "", address);
}
