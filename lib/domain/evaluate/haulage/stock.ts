import { DEFAULT_SLOT_MINUTES, type HaulageProblem, openingStock, slotAt, trailerTypesOf } from "../../model/haulage";
import { nameOf } from "../../model/words";
import type { HaulageRouteReport, HaulageViolation, StockCurve } from "./types";
import { violation } from "./types";

interface Move {
  slot: number;
  change: number;
  at: number;
  truck: string;
  task?: string;
}

/** Every trailer taken or returned, by site and then by type. */
function movesOf(routes: HaulageRouteReport[], slotMinutes: number) {
  const moves = new Map<string, Map<string, Move[]>>();
  for (const { truck, calls } of routes) {
    for (const { kind, site, start: at, task, comesWith, leavesWith } of calls) {
      if (kind !== "exchange") continue;
      const byType = moves.get(site) ?? new Map<string, Move[]>();
      moves.set(site, byType);
      const record = (type: string, slot: number, change: number) =>
        byType.set(type, [...(byType.get(type) ?? []), { slot, change, at, truck, task }]);
      if (comesWith !== undefined) record(comesWith, slotAt(at, slotMinutes) + 1, 1);
      if (leavesWith !== undefined) record(leavesWith, slotAt(at, slotMinutes), -1);
    }
  }
  return moves;
}

/** Follows each exchange point's stock through the day, and reports each trailer taken that is not there. */
export function followStock(
  problem: HaulageProblem,
  routes: HaulageRouteReport[],
  broken: HaulageViolation[],
): StockCurve[] {
  const slotMinutes = problem.slotMinutes ?? DEFAULT_SLOT_MINUTES;
  const moves = movesOf(routes, slotMinutes);
  const types = trailerTypesOf(problem);
  const truckNames = new Map(problem.trucks.map((truck) => [truck.id, nameOf(truck)]));

  return problem.sites
    .filter((site) => site.trailers)
    .flatMap((site) =>
      types.map((trailer) => {
        const curve: StockCurve = { site: site.id, trailer, opening: openingStock(site, trailer), steps: [] };
        const inOrder = (moves.get(site.id)?.get(trailer) ?? []).sort(
          (a, b) => a.slot - b.slot || b.change - a.change || a.at - b.at,
        );
        let stock = curve.opening;
        for (const { slot, change, at, truck, task } of inOrder) {
          stock += change;
          if (curve.steps.at(-1)?.at === slot * slotMinutes) curve.steps.pop();
          curve.steps.push({ at: slot * slotMinutes, stock });
          if (change > 0 || stock >= 0) continue;
          const names = { truck: truckNames.get(truck) ?? truck, site: nameOf(site) };
          broken.push(violation({ code: "stock", ...names, trailer, at }, { truck, task }));
        }
        return curve;
      }),
    );
}
