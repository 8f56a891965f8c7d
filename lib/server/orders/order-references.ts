import { fieldFault } from "../company/record-checks";
import { db } from "../db/client";
import { HttpError } from "../http/http-error";
import { type Author, writeOrders } from "./order-writes";
import { lockOrder } from "./orders";

/** Gives an order another reference, or none. With `seen`, only if it still has that one. */
export function changeReference(
  id: string,
  { reference, seen }: { reference: string | null; seen?: string | null },
  author: Author,
) {
  return db().$transaction(async (tx) => {
    const before = await lockOrder(tx, id);
    const current = before.reference ?? null;
    if (current === reference) return before;
    if (seen !== undefined && seen !== current)
      throw new HttpError(
        409,
        `${before.updatedBy} has since ${current ? `given it the reference "${current}"` : "removed its reference"}.`,
      );
    if (reference !== null && (await tx.order.count({ where: { reference } })) > 0)
      throw fieldFault(409, "reference", `Another order has the reference "${reference}".`);
    const bare = { ...before, reference: undefined };
    const [order] = await writeOrders(
      tx,
      [{ before: bare, after: { ...before, reference: reference ?? undefined } }],
      new Map(),
      author,
    );
    return order;
  });
}
