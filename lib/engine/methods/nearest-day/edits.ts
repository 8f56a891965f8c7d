import { contextOf, sum } from "../../../domain/evaluate/context";
import type { FuelProblem, Order, Truck } from "../../../domain/model/fuel";
import { countText, litresText } from "../../../domain/model/words";
import type { Part } from "../rules";

/** A simpler day, and a sentence that says how it differs. */
export interface Simplified {
  day: FuelProblem;
  says: string;
}

export const litresOf = ({ orders }: Pick<FuelProblem, "orders">) => sum(orders, ({ litres }) => litres);
export const stationsOf = ({ orders }: FuelProblem) => new Set(orders.map(({ station }) => station)).size;

export const eachTruck = (day: FuelProblem, change: (truck: Truck) => Partial<Truck>): FuelProblem => ({
  ...day,
  trucks: day.trucks.map((truck) => ({ ...truck, ...change(truck) })),
});

export const resized = (order: Order, litres: number): Order => ({
  ...order,
  litres,
  minLitres: order.minLitres && Math.min(order.minLitres, litres),
  outsourcePrice: order.outsourcePrice && (order.outsourcePrice * litres) / order.litres,
});

export function without(day: FuelProblem, part: Part, ...fields: string[]): FuelProblem {
  const bare = <Item extends object>(item: Item) =>
    Object.fromEntries(Object.entries(item).filter(([field]) => !fields.includes(field))) as Item;
  if (part === "problem") return bare(day);
  if (part === "compartment") return eachTruck(day, ({ compartments }) => ({ compartments: compartments.map(bare) }));
  const list = `${part}s` as const;
  return { ...day, [list]: day[list].map(bare) };
}

/** The day with as much of one list as `fits`: the first trucks, or the orders of the stations nearest to the trucks. */
export function trimmed(day: FuelProblem, list: "orders" | "trucks", fits: (day: FuelProblem) => boolean): FuelProblem {
  const items = list === "orders" ? nearestFirst(day) : day.trucks;
  const first = (count: number) => ({ ...day, [list]: items.slice(0, count) });
  let [fitting, tooMany] = [0, items.length + 1];
  while (tooMany - fitting > 1) {
    const middle = Math.floor((fitting + tooMany) / 2);
    if (fits(first(middle))) fitting = middle;
    else tooMany = middle;
  }
  return first(fitting);
}

function nearestFirst(day: FuelProblem): Order[] {
  const context = contextOf(day);
  const homes = [...new Set(day.trucks.map(({ terminal }) => terminal))];
  const stations = new Map<string, { km: number; orders: Order[] }>();
  for (const order of day.orders) {
    const station = stations.get(order.station) ?? {
      km: homes.reduce(
        (least, home) => Math.min(least, context.leg(home, order.station)?.km ?? least),
        Number.MAX_VALUE,
      ),
      orders: [],
    };
    station.orders.push(order);
    stations.set(order.station, station);
  }
  return [...stations.values()].sort((a, b) => a.km - b.km).flatMap(({ orders }) => orders);
}

export function leftOutText(before: FuelProblem, after: FuelProblem): string {
  const orders = countText(before.orders.length - after.orders.length, "order");
  return `That leaves out ${orders} (${litresText(litresOf(before) - litresOf(after))}), furthest from the trucks' homes.`;
}
