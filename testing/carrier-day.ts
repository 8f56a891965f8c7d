import { randomUUID } from "node:crypto";
import { judged } from "../lib/domain/edit/draft";
import type { Unkeyed } from "../lib/domain/progress/fact";
import { DEFAULT_TRAVEL_SETTINGS } from "../lib/domain/travel/settings";
import { saveCarrier } from "../lib/server/carriers/carriers";
import { saveCustomer } from "../lib/server/customers/customers";
import { ordersOfDay } from "../lib/server/orders/orders";
import { fuelProblemOf } from "../lib/server/plans/day-problem";
import { publishPlan } from "../lib/server/plans/plan-versions";
import { planInfo, savePlan } from "../lib/server/plans/plans";
import { progressOf, reportFacts } from "../lib/server/progress/reports";
import { saveTravelSettings } from "../lib/server/travel/travel-settings";
import { planOf, SMALL_DAY, SMALL_PLAN } from "./compass-day";
import { storeDay } from "./store-day";

/** The compass day in the database, with two customers, and a carrier that asks 0.02 a litre and 3 a kilometre. */
export function carrierDay(day: string) {
  const orderAt = async (station: string) =>
    (await ordersOfDay(day)).find((order) => order.station === station)?.id ?? "";
  const tripOf = async (truck: string) => (await progressOf(day)).trips.find((trip) => trip.truck === truck)?.id ?? "";
  const report = (...facts: Unkeyed[]) =>
    reportFacts(
      day,
      facts.map((fact) => ({ key: randomUUID(), ...fact })),
      "Ben",
    );

  /** Unless told otherwise, T1 goes east, T2 north, and the carrier takes Elm's 2,000 L for 70. */
  async function publish(trips: Record<string, string[][]> = SMALL_PLAN, givenOut = ["elm"]) {
    const { problem, plan } = planOf(await fuelProblemOf(day), trips);
    const whole = judged(problem, { ...plan, outsourced: await Promise.all(givenOut.map(orderAt)) });
    const { revision } = await savePlan(day, {
      ...whole,
      baseRevision: (await planInfo(day))?.revision ?? null,
      by: "Ana",
    });
    return publishPlan(day, { kind: "fuel", revision, by: "Ana" });
  }

  async function store() {
    await saveTravelSettings({ ...DEFAULT_TRAVEL_SETTINGS, detour: 1, speedKmh: 60 }, "Test");
    await storeDay(day, SMALL_DAY);
    const owner = (name: string, code: string, stations: string[]) => {
      const contacts = [{ name: "Orders", email: `${name.toLowerCase()}@example.com` }];
      return saveCustomer({ id: name.toLowerCase(), name, code, stations, contacts }, "Test");
    };
    await owner("Eastway", "0042", ["alder", "birch"]);
    await owner("Northgate", "0043", ["cedar", "damson", "elm"]);
    await saveCarrier({ id: "swift", name: "Swift", email: "swift@example.com", perLitre: 0.02, perKm: 3 }, "Test");
  }

  const deliver = async (truck: string, stop: string, litres: number, more = {}) =>
    report({ kind: "delivered", trip: await tripOf(truck), stop, order: await orderAt(stop), litres, ...more });
  const carry = async (litres: number, more = {}) =>
    report({ kind: "carrier-delivered", order: await orderAt("elm"), litres, ...more });
  return { store, publish, report, deliver, carry, orderAt, tripOf };
}
