import type { TerminalInput } from "../../domain/model/company";
import type { TimeWindow } from "../../domain/model/fuel";
import type { OrderTerms } from "../../domain/model/order-book";
import type { Period } from "../../domain/model/site";
import type { Order, Terminal } from "./generated/client";
import { present } from "./rows";

// Groups of columns that several tables have, to and from the fields of a record.

type SiteFields = Omit<TerminalInput, "name">;

/** What haulage sites have too. */
export function placeColumns(site: Pick<SiteFields, "address" | "lat" | "lon" | "x" | "y" | "stopMinutes" | "open">) {
  return {
    address: site.address || null,
    lat: site.lat ?? null,
    lon: site.lon ?? null,
    x: site.x ?? null,
    y: site.y ?? null,
    stopMinutes: site.stopMinutes ?? null,
    open: site.open ?? [],
  };
}

export function siteColumns(site: SiteFields) {
  return {
    ...placeColumns(site),
    code: site.code ?? null,
    litresPerMinute: site.litresPerMinute ?? null,
    requires: site.requires ?? [],
  };
}

export function siteFields(row: Terminal): SiteFields {
  const { code, address, lat, lon, x, y, stopMinutes, litresPerMinute } = row;
  const open = unlessEmpty(row.open as Period[]);
  const requires = unlessEmpty(row.requires);
  return present({ code, address, lat, lon, x, y, stopMinutes, litresPerMinute, open, requires });
}

export const unlessEmpty = <Item>(list: Item[]) => (list.length > 0 ? list : undefined);

export function windowColumns({ earliest, due, latest, soft }: TimeWindow = {}) {
  return { earliest: earliest ?? null, due: due ?? null, latest: latest ?? null, soft: soft ?? false };
}

export function windowFields({ earliest, due, latest, soft }: ReturnType<typeof windowColumns>): TimeWindow {
  return present({ earliest, due, latest, soft: soft || undefined });
}

export function termColumns(terms: OrderTerms) {
  return {
    litres: terms.litres,
    minLitres: terms.minLitres || null,
    priority: terms.priority ?? "normal",
    ownWindow: terms.window !== undefined,
    ...windowColumns(terms.window),
    readyAt: terms.readyAt || null,
    outsourcePrice: terms.outsourcePrice ?? null,
  };
}

export function termFields(row: Pick<Order, keyof ReturnType<typeof termColumns>>): OrderTerms {
  const { litres, minLitres, readyAt, outsourcePrice } = row;
  const priority = row.priority === "normal" ? undefined : row.priority;
  const window = row.ownWindow ? windowFields(row) : undefined;
  return { litres, ...present({ minLitres, priority, window, readyAt, outsourcePrice }) };
}
