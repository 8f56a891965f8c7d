import type { FuelPlan } from "../model/fuel-plan";
import type { BrokenRule, OrderReport } from "./report";

/** Sets apart the faults that lie wholly in recorded trips. No plan can mend them, so they must not block the rest. */
export function pastAndOpen(faults: BrokenRule[], { routes }: FuelPlan, orders: OrderReport[]) {
  if (faults.length === 0 || !routes.some(({ trips }) => trips.some(({ id }) => id))) return { broken: faults };
  const isRecorded = (place: { truck?: string; driver?: string; trip?: number }) =>
    routes
      .filter((route) => route.truck === place.truck && (place.driver ?? route.driver) === route.driver)
      .flatMap(({ trips }) => (place.trip === undefined ? trips : (trips[place.trip] ?? [])))
      .every(({ id, left }) => id !== undefined && left);
  function isPast(fault: BrokenRule): boolean {
    const isOfTotal = ["over-delivery", "minimum", "keep-together", "outsourcing"].includes(fault.rule);
    if (!isOfTotal) return fault.truck !== undefined && isRecorded(fault);
    const own = orders.filter(({ order }) =>
      fault.order ? order.id === fault.order : order.station === fault.station,
    );
    const visits = own.flatMap((report) => report.visits);
    return visits.length > 0 && visits.every(isRecorded);
  }
  return { broken: faults.filter((fault) => !isPast(fault)), past: faults.filter(isPast) };
}
