import type { FuelProblem, Order, Truck } from "../../lib/domain/model/fuel";
import type { Drop } from "../../lib/domain/model/fuel-plan";
import { LOT } from "../tiny-problem";

export interface Part {
  order: Order;
  litres: number;
}

/** A trip without its times: the orders of each stop, and the drops that they are loaded as. */
export interface Run {
  stops: Part[][];
  drops: Drop[];
}

/** Every way to take one entry from each list. */
export function combinations<Item>(lists: Item[][]): Item[][] {
  return lists.reduce<Item[][]>((heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])), [[]]);
}

export const mayEnter = ({ sites }: FuelProblem, truck: Truck, station: string) =>
  (sites.find((site) => site.id === station)?.requires ?? []).every((tag) => truck.tags?.includes(tag));

export const weightOf = ({ products }: FuelProblem, { order, litres }: Part) =>
  litres * (products.find((product) => product.id === order.product)?.kgPerLitre ?? 0.8);

/** Tries every way to give each compartment to one order or, with a meter, to the product of one order. */
function pack(problem: FuelProblem, truck: Truck, parts: Part[]): Drop[] | undefined {
  if (truck.singleProduct && new Set(parts.map(({ order }) => order.product)).size > 1) return undefined;
  if (parts.reduce((kg, part) => kg + weightOf(problem, part), 0) > (truck.payloadKg ?? Infinity)) return undefined;
  for (const owners of combinations(truck.compartments.map(() => parts.map(({ order }) => order)))) {
    const free = truck.compartments.map(({ litres }) => litres);
    const drops: Drop[] = [];
    const fits = parts.every(({ order, litres }) => {
      let left = litres;
      for (const [compartment, { product = order.product }] of truck.compartments.entries()) {
        const owner = owners[compartment];
        const isOurs = truck.metered === false ? owner === order : owner.product === order.product;
        const poured = isOurs && product === order.product ? Math.min(left, free[compartment]) : 0;
        if (poured > 0) drops.push({ order: order.id, compartment, litres: poured });
        free[compartment] -= poured;
        left -= poured;
      }
      return left === 0;
    });
    if (fits) return drops;
  }
  return undefined;
}

/** Every sequence of the parts. Neighbours at one station may share a stop, or not. */
function sequences(parts: Part[], stops: Part[][] = []): Part[][][] {
  if (parts.length === 0) return [stops];
  return parts.flatMap((part) => {
    const others = parts.filter((other) => other !== part);
    const last = stops.at(-1) ?? [];
    const previous = last.at(-1)?.order;
    const mayShare = previous?.station === part.order.station && previous.id < part.order.id;
    const sharing = mayShare ? sequences(others, [...stops.slice(0, -1), [...last, part]]) : [];
    return [...sharing, ...sequences(others, [...stops, [part]])];
  });
}

/** Every trip that a truck can be loaded for, in whole lots. An order that may not be split gets its minimum or none. */
export function allRuns(problem: FuelProblem, truck: Truck, maySplit: (order: Order) => boolean): Run[] {
  const choices = problem.orders.map((order) =>
    Array.from({ length: order.litres / LOT + 1 }, (_, lots) => ({ order, litres: lots * LOT })).filter(
      ({ litres }) =>
        litres === 0 ||
        (mayEnter(problem, truck, order.station) && (maySplit(order) || litres >= (order.minLitres ?? 0))),
    ),
  );
  return combinations(choices).flatMap((choice) => {
    const parts = choice.filter(({ litres }) => litres > 0);
    const drops = parts.length > 0 ? pack(problem, truck, parts) : undefined;
    return drops ? sequences(parts).map((stops) => ({ stops, drops })) : [];
  });
}
