import type { PlanDelivery } from "../../domain/tanks/deliveries";
import type { Transaction } from "../db/client";

/**
 * Gives a function for a delivery's instant. One that a driver dipped for lies between the two dips, whenever it was
 * planned. Anywhere else it would be counted twice, or taken for sales.
 */
export async function deliveryTimes(firstDay: string, tx: Transaction) {
  const rows = await tx.$queryRaw<{ key: string; at: Date }[]>`
    SELECT concat_ws(' ', to_char("day", 'YYYY-MM-DD'), "truck", line ->> 'order') AS key, "at"
    FROM "DeliveryNote", jsonb_array_elements("content" -> 'lines') line
    WHERE "hasDips" AND "day" >= ${firstDay}::date ORDER BY "createdAt"`;
  const dipped = new Map(rows.map(({ key, at }) => [key, at.getTime()]));
  return ({ day, truck, order, at, isReported }: PlanDelivery) =>
    (isReported && dipped.get(`${day} ${truck} ${order.id}`)) || at;
}
