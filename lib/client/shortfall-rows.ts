import type { OrderReport } from "../domain/evaluate/report";
import { wholeLitres } from "../domain/evaluate/whole-litres";

export type Grouping = "station" | "product" | "truck";

/** `ordered` is `delivered + outsourced + short`, in each row and in their total. */
export interface ShortfallRow {
  /** A station's, product's or truck's. Empty for the orders that are on no truck. */
  id: string;
  ordered: number;
  delivered: number;
  outsourced: number;
  short: number;
}

/** An order that is split over trucks has its shortfall shared among them, by what each brings. */
function byTruck({ visits, ordered, delivered, outsourced, short }: OrderReport): ShortfallRow[] {
  if (delivered === 0) return [{ id: "", ordered, delivered, outsourced, short }];
  const shareOf = (total: number) =>
    wholeLitres(
      visits.map((visit) => (total * visit.delivered) / delivered),
      total,
    );
  const shorts = shareOf(short);
  // Only an order that breaks a rule gets more than it asked for.
  const excess = shareOf(delivered + short - ordered);
  return visits.map(({ truck, delivered: litres }, index) => ({
    id: truck,
    ordered: litres + shorts[index] - excess[index],
    delivered: litres,
    outsourced: 0,
    short: shorts[index],
  }));
}

/** Most short first. */
export function shortfallRows(orders: OrderReport[], grouping: Grouping): ShortfallRow[] {
  const rows = new Map<string, ShortfallRow>();
  for (const report of orders) {
    for (const part of grouping === "truck" ? byTruck(report) : [{ ...report, id: report.order[grouping] }]) {
      const row = rows.get(part.id) ?? { id: part.id, ordered: 0, delivered: 0, outsourced: 0, short: 0 };
      for (const field of ["ordered", "delivered", "outsourced", "short"] as const) row[field] += part[field];
      rows.set(part.id, row);
    }
  }
  return [...rows.values()].sort((a, b) => b.short - a.short);
}
