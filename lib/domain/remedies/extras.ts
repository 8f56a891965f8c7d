import { outsideBans } from "../calendar/calendar-day";
import { isSame } from "../model/collections";
import { loadingSitesOf, resolveTruck } from "../model/defaults";
import type { Driver, Extra, ExtraOf, FuelProblem, Truck } from "../model/fuel";

// An extra is something that one date has beyond the company's records. A problem lists those that are in it, and each
// can be taken out again. So they are saved, undone and restored with the plan that uses them.

type Day = Omit<FuelProblem, "travel">;

/** Adding and then taking away must give the figure back. */
const tidy = (amount: number) => Number(amount.toFixed(8));

const replacing = <Item extends { id: string }>(items: Item[], item: Item) =>
  items.map((other) => (other.id === item.id ? item : other));

const without = <Item extends { id: string }>(items: Item[], { id }: Item) => items.filter((item) => item.id !== id);

function stretched<Worker extends Truck | Driver>(worker: Worker, { edge, minutes }: ExtraOf<"time">, sign: number) {
  const { shift, maxMinutes } = worker;
  const by = sign * minutes;
  if (edge === "limit") return maxMinutes === undefined ? undefined : { ...worker, maxMinutes: tidy(maxMinutes + by) };
  if (!shift || (edge === "start" && shift[0] < by)) return undefined;
  const [from, until] = shift;
  return { ...worker, shift: edge === "start" ? [tidy(from - by), until] : [from, tidy(until + by)] } as Worker;
}

function withTime(day: Day, extra: ExtraOf<"time">, sign: number): Day | undefined {
  if (extra.of === "driver") {
    const { drivers = [] } = day;
    const driver = drivers.find(({ id }) => id === extra.id);
    // A driver's limits are mostly the law's.
    const longer = driver && extra.edge !== "limit" && stretched(driver, extra, sign);
    return longer ? { ...day, drivers: replacing(drivers, longer) } : undefined;
  }
  const truck = day.trucks.find(({ id }) => id === extra.id);
  const longer = truck && stretched(truck, extra, sign);
  if (!longer || (sign > 0 && outsideBans(longer, day.calendar?.bans) !== longer)) return undefined;
  return { ...day, trucks: replacing(day.trucks, longer) };
}

function withAllocation(day: Day, { terminal, product, litres }: ExtraOf<"allocation">, sign: number) {
  const site = day.sites.find(({ id }) => id === terminal);
  const offer = site?.supply?.find((each) => each.product === product);
  if (!site?.supply || offer?.litres === undefined) return undefined;
  const supply = site.supply.with(site.supply.indexOf(offer), { ...offer, litres: tidy(offer.litres + sign * litres) });
  return { ...day, sites: replacing(day.sites, { ...site, supply }) };
}

function withHiredTruck(day: Day, given: Truck): Day | undefined {
  const truck = outsideBans(given, day.calendar?.bans);
  const has = (items: { id: string }[]) => (wanted: string) => items.some(({ id }) => id === wanted);
  const products = given.compartments.flatMap(({ product = [], products = [] }) => products.concat(product));
  const isKnown = [given.terminal, ...loadingSitesOf(given)].every(has(day.sites)) && products.every(has(day.products));
  return truck && isKnown ? { ...day, trucks: [...without(day.trucks, truck), truck] } : undefined;
}

function withHiredDriver(day: Day, driver: Driver): Day | undefined {
  if (!day.drivers || !day.sites.some(({ id }) => id === driver.terminal)) return undefined;
  const trucks = driver.trucks?.filter((truck) => day.trucks.some(({ id }) => id === truck));
  return { ...day, drivers: [...without(day.drivers, driver), { ...driver, ...(trucks && { trucks }) }] };
}

/** The day with one more extra, and the extra as it took effect. Nothing if what it was for is gone, or banned. */
function added(day: Day, extra: Extra): [Day | undefined, Extra] {
  switch (extra.kind) {
    case "trips": {
      const truck = day.trucks.find(({ id }) => id === extra.truck);
      const from = truck ? resolveTruck(truck).maxTrips : Infinity;
      if (!truck || from >= extra.to) return [undefined, extra];
      return [
        { ...day, trucks: replacing(day.trucks, { ...truck, maxTrips: extra.to }) },
        { ...extra, from: Math.max(from, extra.from) },
      ];
    }
    case "time":
      return [withTime(day, extra, 1), extra];
    case "allocation":
      return [withAllocation(day, extra, 1), extra];
    case "truck":
      return [withHiredTruck(day, extra.truck), extra];
    case "driver":
      return [withHiredDriver(day, extra.driver), extra];
    case "carrier": {
      const asked = new Map(extra.quotes.map((quote) => [quote.order, quote]));
      const quotes: typeof extra.quotes = [];
      const orders = day.orders.map((order) => {
        const quote = asked.get(order.id);
        if (quote?.litres !== order.litres || order.outsourcePrice !== undefined) return order;
        quotes.push(quote);
        return { ...order, outsourcePrice: quote.price, carrier: extra.carrier };
      });
      return [quotes.length > 0 ? { ...day, orders } : undefined, { ...extra, quotes }];
    }
  }
}

function removed(day: Day, extra: Extra): Day {
  switch (extra.kind) {
    case "trips": {
      const truck = day.trucks.find(({ id, maxTrips }) => id === extra.truck && maxTrips === extra.to);
      return truck ? { ...day, trucks: replacing(day.trucks, { ...truck, maxTrips: extra.from }) } : day;
    }
    case "time":
      return withTime(day, extra, -1) ?? day;
    case "allocation":
      return withAllocation(day, extra, -1) ?? day;
    case "truck":
      return { ...day, trucks: without(day.trucks, extra.truck) };
    case "driver":
      return { ...day, drivers: day.drivers && without(day.drivers, extra.driver) };
    case "carrier": {
      const quoted = new Set(extra.quotes.map(({ order }) => order));
      const orders = day.orders.map((order) => {
        const { outsourcePrice: _price, carrier: _carrier, ...unpriced } = order;
        return quoted.has(order.id) ? unpriced : order;
      });
      return { ...day, orders };
    }
  }
}

/** The day with these extras too. One that no longer fits it lapses, and is left off its list. */
export function andExtras<Given extends Day>(day: Given, extras: Extra[]): Given {
  let result = day;
  for (const extra of extras) {
    const [after, made] = added(result, extra);
    if (after) result = { ...result, ...after, extras: [...(result.extras ?? []), made] };
  }
  return result;
}

/** The day with these extras in place of those that it has. */
export function withExtras(day: FuelProblem, extras: Extra[] = []): FuelProblem {
  const { extras: had = [], ...rest } = day;
  return isSame(had, extras) ? day : andExtras({ ...rest, ...had.reduceRight(removed, rest) }, extras);
}
