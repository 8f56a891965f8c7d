import type { FuelProblem, Order, Truck } from "../lib/domain/model/fuel";
import type { Site } from "../lib/domain/model/site";

interface Changes extends Partial<Pick<FuelProblem, "keepTogether" | "prices" | "drivers">> {
  trucks?: Partial<Truck>[];
  orders: Partial<Order>[];
  sites?: Record<string, Partial<Site>>;
}

/**
 * A day whose figures can be worked out by hand. Terminal T and stations A, B and C lie on a line, 30 km apart, and a
 * kilometre takes a minute. Trucks are T1, T2… with one 10,000 L compartment, and orders o1, o2… of 1,000 L at A.
 */
export function lineDay({ trucks = [{}], orders, sites = {}, ...rest }: Changes): FuelProblem {
  return {
    version: 1,
    kind: "fuel",
    products: [
      { id: "diesel", kgPerLitre: 0.8 },
      { id: "95", kgPerLitre: 0.5 },
    ],
    sites: ["T", "A", "B", "C"].map((id, place) => ({ id, x: 30 * place, y: 0, ...sites[id] })),
    travel: { kind: "straight", speedKmh: 60 },
    trucks: trucks.map((truck, at) => ({
      id: `T${at + 1}`,
      terminal: "T",
      compartments: [{ litres: 10_000 }],
      ...truck,
    })),
    orders: orders.map((order, at) => ({ id: `o${at + 1}`, station: "A", product: "diesel", litres: 1000, ...order })),
    ...rest,
  };
}
