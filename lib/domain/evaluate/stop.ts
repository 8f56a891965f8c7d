import { resolveOrder } from "../model/defaults";
import { type Driver, factorOf, type TimeWindow, type Truck } from "../model/fuel";
import type { Site } from "../model/site";
import { nameOf } from "../model/words";
import { type Context, isOpen, missingTags, sum, TOLERANCE } from "./context";
import type { Fault } from "./fault";
import type { CostParts, DeliveryReport, DropReport } from "./report";

/** From 0 at either end of the window to 1 at the due time. */
export function satisfactionAt({ earliest, due, latest }: TimeWindow, time: number): number | undefined {
  if (due === undefined || earliest === undefined || latest === undefined) return undefined;
  if (Math.abs(time - due) <= TOLERANCE) return 1;
  if (time <= earliest || time >= latest) return 0;
  return time < due ? (time - earliest) / (due - earliest) : (latest - time) / (latest - due);
}

export function meanSatisfaction(deliveries: DeliveryReport[]): number | undefined {
  const rated = deliveries.filter((delivery) => delivery.satisfaction !== undefined);
  return rated.length > 0 ? sum(rated, (delivery) => delivery.satisfaction ?? 0) / rated.length : undefined;
}

export const hoursOf = (site: Site) => ({ site: nameOf(site), open: site.open ?? [] });

export function judgeSite(
  { truck, driver }: { truck: Truck; driver?: Driver },
  site: Site,
  start: number,
  fault: Fault,
) {
  const tags = missingTags(truck, site, driver);
  if (tags.length > 0) fault({ code: "access", site: nameOf(site), names: tags });
  if (!isOpen(site, start)) fault({ code: "closed/unloading", at: start, ...hoursOf(site) });
}

/** Judges each order that is dropped at a stop, and adds its lateness and dissatisfaction to `costs`. */
export function judgeDeliveries(
  context: Context,
  stop: { station: string; start: number; loadedAt: number; drops: DropReport[] },
  costs: CostParts,
  fault: Fault,
): DeliveryReport[] {
  const { station, start, loadedAt } = stop;
  const deliveries = new Map<string, DeliveryReport>();
  for (const { order, product, litres } of stop.drops) {
    const delivery = deliveries.get(order) ?? { order, product, litres: 0, lateMinutes: 0 };
    delivery.litres += litres;
    deliveries.set(order, delivery);
  }

  for (const [id, delivery] of deliveries) {
    const place = { order: id };
    const order = context.orders.get(id);
    if (!order) {
      fault({ code: "unknown-id/order", id, site: context.siteName(station) }, place);
      continue;
    }
    const { window, readyAt } = resolveOrder(order);
    const { earliest, latest } = window;
    const name = context.orderName(order);
    if (order.station !== station)
      fault({ code: "wrong-station", order: name, site: context.siteName(station) }, place);
    if (readyAt > 0 && loadedAt < readyAt - TOLERANCE)
      fault({ code: "not-ready", order: name, at: loadedAt, limit: readyAt }, place);
    if (earliest > 0 && start < earliest - TOLERANCE)
      fault({ code: "window/early", order: name, at: start, limit: earliest }, place);
    const late = Math.max(0, start - latest);
    if (late > TOLERANCE && !window.soft) fault({ code: "window/late", order: name, at: start, limit: latest }, place);

    delivery.window = order.window;
    delivery.lateMinutes = late > TOLERANCE ? late : 0;
    delivery.satisfaction = satisfactionAt(window, start);
    costs.lateness += factorOf(order) * context.prices.lateMinute * late;
    costs.dissatisfaction += context.prices.dissatisfaction * (1 - (delivery.satisfaction ?? 1));
  }
  return [...deliveries.values()];
}
