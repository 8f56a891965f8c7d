import { useMemo } from "react";
import { formatLitres } from "@/lib/client/format";
import { useRead } from "@/lib/client/reads";
import { changesSince } from "@/lib/domain/edit/changes";
import { contextOf } from "@/lib/domain/evaluate/context";
import type { RouteReport } from "@/lib/domain/evaluate/report";
import { keptInto } from "@/lib/domain/progress/accounts";
import { dutyKey, tripIds } from "@/lib/domain/progress/ids";
import { ledgerOf } from "@/lib/domain/progress/ledger";
import type { Saved } from "./paper-page";

/** Gives a function that says what a trip's sheets no longer tell truly. */
export function useNews({ day, problem, plan }: Saved<"fuel">) {
  const live = useRead("GET /api/days/{day}/problem", { day }, { gcTime: 0 });
  const record = useRead("GET /api/days/{day}/facts", { day }, { gcTime: 0 }).data;
  const changes = useMemo(() => (live.data ? changesSince(problem, plan, live.data) : []), [problem, plan, live.data]);
  const ids = useMemo(() => tripIds(plan), [plan]);

  return ({ truck, driver, trips }: RouteReport, index: number): string[] => {
    if (live.isError) return ["Its orders could not be checked against the order book"];
    const orders = new Set(trips[index].stops.flatMap(({ drops }) => drops.map(({ order }) => order)));
    const news = changes.filter(({ subject, id }) => subject === "order" && orders.has(id)).map(({ text }) => text);
    const own =
      plan.routes.find((route) => dutyKey(route) === dutyKey({ truck: truck.id, driver: driver?.id }))?.trips ?? [];
    if (!record || !own[index]) return news;

    const ledger = ledgerOf(record);
    const isRecorded = (at: number) => ledger.trip(ids.get(own[at]) ?? "") !== undefined;
    const isNext = isRecorded(index) || index === 0 || isRecorded(index - 1);
    const kept = (isNext ? keptInto(ledger, truck.id, ids.get(own[index])) : []).map(
      ({ compartment, product, litres }) =>
        `Compartment ${compartment + 1} already holds ${formatLitres(litres)} of ${contextOf(problem).productName(product)}, so load that much less`,
    );
    return [
      ...news,
      ...kept,
      ...(ledger.breakdownOf(truck.id) && !own[index].left ? ["The truck has broken down"] : []),
    ];
  };
}
