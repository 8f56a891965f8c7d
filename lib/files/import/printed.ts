// The rows of `ullage read`: those of a problem file, with the ids that a problem file needs.

import { withAxles } from "../../domain/model/chassis";
import type { Order, Truck } from "../../domain/model/fuel";
import type { Site } from "../../domain/model/site";
import type { OrderRow } from "./tables/orders";
import type { SiteRow } from "./tables/sites";
import type { TruckRow } from "./tables/trucks";

/** Gives each wanted id as it is the first time, and then as "Orlen (2)", "Orlen (3)". */
function uniqueIds(): (wanted: string) => string {
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  return (wanted) => {
    let id = wanted;
    while (taken.has(id)) {
      const copy = (copies.get(wanted) ?? 1) + 1;
      copies.set(wanted, copy);
      id = `${wanted} (${copy})`;
    }
    taken.add(id);
    return id;
  };
}

export function asSites(rows: SiteRow[]): Site[] {
  const idFor = uniqueIds();
  const codes = rows.map(({ code }) => code && idFor(code));
  return rows.map(({ code, address, window, week, yard, lacksPosition, ...site }, index) => ({
    id: codes[index] ?? idFor(site.name ?? address ?? "Station"),
    ...site,
  }));
}

export function asOrders(rows: OrderRow[]): (Order & { day?: string })[] {
  const idFor = uniqueIds();
  return rows.map(({ reference, stationId, ...order }) => ({
    id: idFor(reference ?? `${order.station}/${order.product}`),
    ...order,
  }));
}

export const asTrucks = (rows: TruckRow[]): Partial<Truck>[] =>
  rows.map(({ inService, week, ...truck }) => ({ ...withAxles({ terminal: "", ...truck }), terminal: truck.terminal }));
