import { saveProducts } from "../../lib/server/company/products";
import { saveStations } from "../../lib/server/company/stations";
import { saveTerminals } from "../../lib/server/company/terminals";
import { saveTrucks } from "../../lib/server/company/trucks";
import { db } from "../../lib/server/db/client";
import { uploadOrders } from "../../lib/server/orders/order-upload";

export const FIRST_DAY = "2030-01-01";
export const ORDERS_A_DAY = 2000;

const BY = "Benchmark";
const PRODUCTS = ["diesel", "petrol"];
const TRUCKS = 250;
const STATIONS_IN_A_ROW = 40;
const DEGREES_APART = 0.01;

/** A company with stations on a grid, and `days` days of orders, each with its line of history. */
export async function addCompany(days: number): Promise<void> {
  const stations = Array.from({ length: ORDERS_A_DAY / PRODUCTS.length }, (_, index) => ({
    id: `station-${index}`,
    name: `Station ${index}`,
    lat: 1.2 + DEGREES_APART * Math.floor(index / STATIONS_IN_A_ROW),
    lon: 103.6 + DEGREES_APART * (index % STATIONS_IN_A_ROW),
  }));
  const compartments = [12_000, 10_000, 8000].map((litres) => ({ litres }));
  const trucks = Array.from({ length: TRUCKS }, (_, index) => ({
    name: `T${index}`,
    terminal: "terminal",
    compartments,
    maxTrips: 2,
  }));
  await saveProducts(
    PRODUCTS.map((id) => ({ id, name: id, kgPerLitre: 0.8 })),
    BY,
  );
  await saveTerminals([{ id: "terminal", name: "Terminal", lat: 1.32, lon: 103.8 }], BY);
  await saveStations(stations, BY);
  await saveTrucks(trucks, BY);

  const orders = stations.flatMap(({ id }, index) =>
    PRODUCTS.map((product) => ({ day: FIRST_DAY, station: id, product, litres: 2000 + 500 * (index % 9) })),
  );
  await uploadOrders(orders, { by: BY, source: "api" });
  // The other days are copied inside the database, which takes seconds where uploads would take minutes.
  await db().$executeRaw`
    INSERT INTO "Order" (id, day, "stationId", "productId", litres, source, "updatedBy")
    SELECT id || '-' || later, day + later, "stationId", "productId", litres, source, "updatedBy"
    FROM generate_series(1, ${days - 1}::int) later, "Order" ORDER BY later`;
  await db().$executeRaw`
    INSERT INTO "OrderChange" ("orderId", revision, day, "stationId", "productId", after, source, by)
    SELECT "orderId" || '-' || later, revision, day + later, "stationId", "productId", after, source, by
    FROM generate_series(1, ${days - 1}::int) later, "OrderChange" ORDER BY later`;
  // As Postgres would have done by itself in the course of that year.
  await db().$executeRaw`VACUUM ANALYZE`;
  await db().$executeRaw`CHECKPOINT`;
}
