import type { TerminalInput } from "../../domain/model/company";
import { type Fields, gather, ownFields, valueAt } from "../../domain/model/fields";
import type { TimeWindow } from "../../domain/model/fuel";
import { type OrderTerms, termsOf } from "../../domain/model/order-book";
import { ORDER_FIELDS } from "../../domain/model/order-fields";
import { STATION_FIELDS } from "../../domain/model/site-fields";
import type { Order, Terminal } from "./generated/client";
import { present } from "./rows";

// Groups of columns that several tables have, to and from the fields of a record.

type SiteFields = Omit<TerminalInput, "name">;

/** The columns that a table of fields describes. A list that is left out is stored empty. */
export function fieldColumns<Columns = object>(fields: Fields, record: object): Columns {
  const columns = ownFields(fields).map(({ kind, path, stored, usual }) => {
    if (path.startsWith(`${stored}.`)) return [stored, valueAt(record, stored) ?? null];
    return [stored, valueAt(record, path) ?? usual ?? (kind === "list" || kind === "periods" ? [] : null)];
  });
  return Object.fromEntries(columns);
}

export function storedFields(fields: Fields, row: object): object {
  return gather(fields, ({ path, stored }) => {
    if (path.startsWith(`${stored}.`)) return valueAt(row, path);
    const value = valueAt(row, stored) ?? undefined;
    return Array.isArray(value) ? unlessEmpty(value) : value;
  });
}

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

export function siteColumns(site: SiteFields, fields: Fields = STATION_FIELDS) {
  return { ...placeColumns(site), code: site.code ?? null, ...fieldColumns(fields, site) };
}

export function siteFields(
  row: Pick<Terminal, "code" | "address" | "lat" | "lon" | "x" | "y">,
  fields: Fields = STATION_FIELDS,
): SiteFields {
  const { code, address, lat, lon, x, y } = row;
  return { ...present({ code, address, lat, lon, x, y }), ...storedFields(fields, row) };
}

export const unlessEmpty = <Item>(list: Item[]) => (list.length > 0 ? list : undefined);

export function windowColumns({ earliest, due, latest, soft }: TimeWindow = {}) {
  return { earliest: earliest ?? null, due: due ?? null, latest: latest ?? null, soft: soft ?? false };
}

export function windowFields({ earliest, due, latest, soft }: ReturnType<typeof windowColumns>): TimeWindow {
  return present({ earliest, due, latest, soft: soft || undefined });
}

export function termColumns(terms: OrderTerms) {
  const columns = fieldColumns<Pick<Order, keyof typeof ORDER_FIELDS>>(ORDER_FIELDS, termsOf(terms));
  return { litres: terms.litres, ...columns, ownWindow: terms.window !== undefined, ...windowColumns(terms.window) };
}

export function termFields(row: ReturnType<typeof termColumns>): OrderTerms {
  const { litres, ...terms } = termsOf({ litres: row.litres, ...storedFields(ORDER_FIELDS, row) });
  return { litres, ...present({ ...terms, window: row.ownWindow ? windowFields(row) : undefined }) };
}
