import { fuelProblemOf } from "../db/day-problem";
import { addOrders } from "../db/orders";
import { saveProducts } from "../db/products";
import { saveStations } from "../db/stations";
import { saveTerminals } from "../db/terminals";
import { saveTrucks } from "../db/trucks";
import type { FuelProblem } from "../model/fuel";
import { nameOf } from "../model/words";

const BY = "test";
const named = <Thing extends { id: string; name?: string }>(things: Thing[]) =>
  things.map((thing) => ({ ...thing, name: nameOf(thing) }));

/** Puts a problem into the database as a company's records, and returns the problem that they pose for the day. */
export async function storeDay(day: string, { products, sites, trucks, orders }: FuelProblem): Promise<FuelProblem> {
  const terminals = new Set(trucks.map((truck) => truck.terminal));
  await saveProducts(named(products), BY);
  await saveTerminals(named(sites.filter(({ id }) => terminals.has(id))), BY);
  await saveStations(named(sites.filter(({ id }) => !terminals.has(id))), BY);
  await saveTrucks(named(trucks), BY);
  await addOrders(
    orders.map(({ id: _, ...order }) => ({ ...order, day })),
    { by: BY, source: "typed" },
  );
  return fuelProblemOf(day);
}
