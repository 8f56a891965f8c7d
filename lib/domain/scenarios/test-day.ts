import type { FuelProblem, Truck } from "../model/fuel";

export const tanker = (id: string, litres: number, more: Partial<Truck> = {}): Truck => ({
  id,
  name: id,
  terminal: "depot",
  compartments: [{ litres }],
  ...more,
});

/** For tests: one station for each order, all 10 km east of the depot, so that every trip is 20 km. */
export function testDay(litres: number[], trucks: Truck[]): FuelProblem {
  return {
    version: 1,
    kind: "fuel",
    products: [{ id: "diesel" }],
    sites: [{ id: "depot", x: 0, y: 0 }, ...litres.map((_, index) => ({ id: `s${index}`, x: 10, y: 0 }))],
    travel: { kind: "straight", speedKmh: 60 },
    trucks,
    orders: litres.map((amount, index) => ({
      id: `o${index}`,
      station: `s${index}`,
      product: "diesel",
      litres: amount,
    })),
  };
}
