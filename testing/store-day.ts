import type { FuelProblem } from "../lib/domain/model/fuel";
import { nameOf } from "../lib/domain/model/words";
import { saveProducts } from "../lib/server/company/products";
import { saveStations } from "../lib/server/company/stations";
import { saveTerminals } from "../lib/server/company/terminals";
import { saveTrucks } from "../lib/server/company/trucks";
import { addOrders } from "../lib/server/orders/orders";
import { fuelProblemOf } from "../lib/server/plans/day-problem";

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
