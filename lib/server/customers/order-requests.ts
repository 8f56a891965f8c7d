import { type Decision, type OrderRequest, REACH, type RequestInput } from "../../domain/customers/own-orders";
import { addDays, dateToDay, dayToDate } from "../../domain/model/calendar";
import { fieldFault, found } from "../company/record-checks";
import { today } from "../company/settings";
import { db, type Prisma, type Transaction } from "../db/client";
import { newId, present, takeTurn } from "../db/rows";
import { HttpError } from "../http/http-error";
import { checkProducts } from "../orders/order-writes";
import { addOrders } from "../orders/orders";

const MOST_WAITING = 200;

export async function listRequests(
  where: Prisma.OrderRequestWhereInput,
  tx: Transaction = db(),
): Promise<OrderRequest[]> {
  const rows = await tx.orderRequest.findMany({ where, orderBy: [{ day: "asc" }, { createdAt: "asc" }] });
  const among = (column: "customerId" | "stationId" | "productId") => ({
    where: { id: { in: rows.map((row) => row[column]) } },
  });
  const stations = await tx.station.findMany(among("stationId"));
  const names = new Map([
    ...[...(await tx.customer.findMany(among("customerId"))), ...(await tx.product.findMany(among("productId")))].map(
      ({ id, name }) => [id, name] as const,
    ),
    ...stations.map(({ id, name, code }) => [id, [name, code].filter(Boolean).join(" · ")] as const),
  ]);
  return rows.map(({ id, litres, reference, note, reply, ...row }) => ({
    ...{ id, day: dateToDay(row.day), station: row.stationId, product: row.productId, litres },
    ...present({ reference, note, reply }),
    customerName: names.get(row.customerId) ?? "",
    stationName: names.get(row.stationId) ?? "",
    productName: names.get(row.productId) ?? "",
    state: row.state as OrderRequest["state"],
    createdAt: row.createdAt.toISOString(),
  }));
}

export function requestOrder(
  customerId: string,
  { day, station, product, ...terms }: RequestInput,
): Promise<OrderRequest> {
  return db().$transaction(async (tx) => {
    await takeTurn(tx, `requests ${customerId}`);
    if ((await tx.station.count({ where: { id: station, customerId } })) === 0)
      throw fieldFault(403, "station", "That is not one of your stations.");
    await checkProducts(tx, [{ product }]);
    const first = await today(tx);
    if (day < first || day > addDays(first, REACH.request))
      throw fieldFault(422, "day", `Choose today or one of the next ${REACH.request} days.`);
    if ((await tx.orderRequest.count({ where: { customerId, state: "waiting" } })) >= MOST_WAITING)
      throw new HttpError(422, `${MOST_WAITING} of your requests are waiting for an answer. Please ring us.`);
    const id = newId("request");
    await tx.orderRequest.create({
      data: { id, customerId, stationId: station, productId: product, day: dayToDate(day), ...terms },
    });
    return (await listRequests({ id }, tx))[0];
  });
}

/** Moves a waiting request on, once only, whoever else tries at the same moment. */
async function settle(
  tx: Transaction,
  where: { id: string; customerId?: string },
  data: { state: string; reply?: string; decidedBy?: string },
) {
  const { count } = await tx.orderRequest.updateMany({ where: { ...where, state: "waiting" }, data });
  const request = found((await listRequests(where, tx))[0], "request");
  if (count === 0) throw new HttpError(409, `This request has already been ${request.state}.`);
  return request;
}

export async function withdrawRequest(customerId: string, id: string): Promise<void> {
  await settle(db(), { id, customerId }, { state: "withdrawn" });
}

/** A reference names one order. As in an import, a PO that covers several products gets the product added. */
async function referenceFor(tx: Transaction, { reference, product, productName }: OrderRequest) {
  const holder = reference === undefined ? null : await tx.order.findUnique({ where: { reference } });
  return holder && holder.productId !== product ? `${reference}/${productName}` : reference;
}

/** Accepting adds the order, beside any that the station has. */
export function decideRequest(id: string, { state, reply, reference }: Decision, by: string): Promise<OrderRequest> {
  return db().$transaction(async (tx) => {
    const request = await settle(tx, { id }, { state, reply, decidedBy: by });
    if (state === "declined") return request;
    const { day, station, product, litres } = request;
    if (day < (await today(tx)))
      throw new HttpError(409, "Its day has passed. Decline it, and ask the customer for another.");
    const order = { day, station, product, litres, reference: reference ?? (await referenceFor(tx, request)) };
    await addOrders([order], { by, source: "typed" }, tx);
    return request;
  });
}
