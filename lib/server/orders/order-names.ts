import type { OrderInput } from "../../domain/model/order-book";
import { fieldFault } from "../company/record-checks";
import { db } from "../db/client";

type Named = { id: string; name: string; code?: string | null };

/** Finds the ids that a text could mean: by id, or else by code, or else by name. */
function finder(records: Named[]): (text: string) => string[] {
  const indexes = (["id", "code", "name"] as const).map((field) => {
    const index = new Map<string | undefined, string[]>();
    for (const record of records) {
      const key = record[field]?.toLowerCase();
      index.set(key, [...(index.get(key) ?? []).slice(0, 1), record.id]);
    }
    return index;
  });
  return (text) => indexes.map((index) => index.get(text.toLowerCase())).find(Boolean) ?? [];
}

/** Another system knows stations by code or name, and products by name. This gives its orders our ids. */
export async function withIds(orders: OrderInput[], placeOf = (_index: number) => ""): Promise<OrderInput[]> {
  const find = {
    station: finder(await db().station.findMany({ select: { id: true, code: true, name: true } })),
    product: finder(await db().product.findMany()),
  };
  function idOf(index: number, kind: "station" | "product"): string {
    const text = orders[index][kind];
    const ids = find[kind](text);
    if (ids.length === 1) return ids[0];
    const cause = ids.length === 0 ? `there is no ${kind} "${text}"` : `"${text}" names several; give a code or an id`;
    throw fieldFault(422, placeOf(index) + kind, `${placeOf(index)}${kind}: ${cause}.`);
  }
  return orders.map((order, index) => ({ ...order, station: idOf(index, "station"), product: idOf(index, "product") }));
}
