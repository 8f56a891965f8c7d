import { type OwnOrder, type OwnOrders, REACH } from "../../domain/customers/own-orders";
import { isOnShift } from "../../domain/driver/next-action";
import { sum } from "../../domain/evaluate/context";
import { holderOfDuty } from "../../domain/links/link";
import { addDays, dayToDate, todayIn } from "../../domain/model/calendar";
import { groupBy } from "../../domain/model/collections";
import type { OrderRecord } from "../../domain/model/order-book";
import { compareNames, stationLabels } from "../../domain/model/station-labels";
import { listProducts } from "../company/products";
import { getSettings } from "../company/settings";
import { listStations } from "../company/stations";
import { db } from "../db/client";
import { listNotes } from "../driver/notes";
import { publishedDay, publishedFrom, shiftOf } from "../driver/published-day";
import { ordersIn } from "../orders/order-writes";
import { getCustomer } from "./customers";
import { listRequests } from "./order-requests";

type Coming = Pick<OwnOrder, "status" | "due" | "expected">;
/** Yesterday's trips may still be out. Later days than these show no times yet. */
const MOST_DAYS_TIMED = 7;

/** What the latest version still brings to each of a day's orders. A working plan is never shown. */
async function comingOn(day: string, orders: OrderRecord[], timeZone: string): Promise<[string, Coming][]> {
  const published = await publishedDay(day);
  if (!published) return [];
  const own = new Set(orders.map(({ id }) => id));
  const calls = [...published.trips.values()]
    .flat()
    .flatMap((trip) =>
      trip.stops.flatMap((stop) =>
        stop.deliveries.filter(({ order, due }) => due > 0 && own.has(order)).map((each) => ({ ...each, trip, stop })),
      ),
    );
  const byOrder = groupBy(
    calls.sort((a, b) => a.stop.expected - b.stop.expected),
    ({ order }) => order,
  );
  const { plan, problem } = published.version;
  const [outsourced, considered] = [new Set(plan.outsourced), new Set(problem.orders.map(({ id }) => id))];
  return orders.map(({ id }) => {
    const due = byOrder.get(id);
    if (!due)
      return [id, { status: outsourced.has(id) ? "carrier" : considered.has(id) ? "not-planned" : "ordered", due: 0 }];
    const [{ trip, stop }] = due;
    // Yesterday's time is worth showing only while a night shift may still bring it.
    if (day < todayIn(timeZone) && !isOnShift({ shift: shiftOf(published, holderOfDuty(trip), timeZone) }, Date.now()))
      return [id, { status: "unconfirmed", due: 0 }];
    const status = stop.state === "arrived" ? "arrived" : trip.state === "on-the-road" ? "on-its-way" : "planned";
    return [id, { status, due: sum(due, (call) => call.due), expected: stop.expected }];
  });
}

async function deliveredTo(stations: string[], from: string): Promise<Map<string, number>> {
  const rows = await db().$queryRaw<{ order: string; litres: number }[]>`
    SELECT "order", sum("litres") AS litres FROM "Fact" fact
    WHERE "day" >= ${from}::date AND "kind" IN ('delivered', 'carrier-delivered') AND "station" = ANY(${stations}::text[])
      AND NOT EXISTS (SELECT FROM "Fact" later WHERE later."corrects" = fact."key")
    GROUP BY "order"`;
  return new Map(rows.map(({ order, litres }) => [order, litres]));
}

/** All that a customer's link shows. It names no other customer, no truck's route and no price. */
export async function ownOrdersOf(id: string): Promise<OwnOrders> {
  const customer = await getCustomer(id);
  const { timeZone } = await getSettings();
  const today = todayIn(timeZone);
  const [from, to] = [addDays(today, -REACH.back), addDays(today, REACH.ahead)];
  const owned = new Set(customer.stations);
  const stations = (await listStations()).filter((station) => owned.has(station.id));
  const labels = stationLabels(stations);
  const orders = await ordersIn(db(), { from, to, stations: customer.stations });
  const byDay = groupBy(orders, ({ day }) => day);
  const coming = new Map<string, Coming>();
  for (const day of await publishedFrom(addDays(today, -1), MOST_DAYS_TIMED))
    if (byDay.has(day))
      for (const [order, what] of await comingOn(day, byDay.get(day) ?? [], timeZone)) coming.set(order, what);
  const deliveredLitres = await deliveredTo(customer.stations, from);
  const signed = await listNotes({ customer: id, day: { gte: dayToDate(from) }, proof: { not: null } });
  const notes = groupBy(
    signed.flatMap((note) => note.orders.map((order) => ({ order, note: note.id }))),
    ({ order }) => order,
  );

  function ownOrder({ id, day, station, product, reference, litres }: OrderRecord): OwnOrder {
    const delivered = deliveredLitres.get(id);
    const planned = coming.get(id) ?? { status: day < today ? "unconfirmed" : "ordered", due: 0 };
    const status =
      planned.due > 0 || delivered === undefined ? planned.status : delivered > 0 ? "delivered" : "not-delivered";
    const ids = delivered === undefined ? [] : (notes.get(id) ?? []).map(({ note }) => note);
    return { id, day, station, product, reference, litres, ...planned, status, delivered, notes: ids };
  }
  return {
    name: customer.name,
    today,
    timeZone,
    stations: stations
      .map(({ id, code }) => ({ id, name: labels.get(id) ?? "", code }))
      .sort((a, b) => compareNames(a.name, b.name)),
    products: (await listProducts()).map(({ id, name }) => ({ id, name })),
    orders: orders.map(ownOrder),
    requests: await listRequests({
      customerId: id,
      OR: [{ state: "waiting" }, { day: { gte: dayToDate(addDays(today, -1)) } }],
    }),
  };
}
