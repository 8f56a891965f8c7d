// The simplifications that do more than leave a field out.
import { contextOf, mayDrive, mayVisit, sum, volumeFor } from "../../../domain/evaluate/context";
import { tankLitres } from "../../../domain/model/capacity";
import { loadingSitesOf } from "../../../domain/model/defaults";
import type { FuelProblem, Order, Truck } from "../../../domain/model/fuel";
import { LIMITS } from "../../../domain/model/limits";
import { countText, litresText, nameOf } from "../../../domain/model/words";
import { type Customer, customersOf, fitsTruck, workingTrucks } from "../common/customers";
import { eachTruck, leftOutText, litresOf, resized, type Simplified, trimmed, without } from "./edits";

export function withoutDrivers(day: FuelProblem): Simplified {
  const withPasses = eachTruck(day, (truck) => {
    const passes = (day.drivers ?? []).flatMap((driver) => (mayDrive(driver, truck) && driver.tags) || []);
    return { tags: [...new Set([...(truck.tags ?? []), ...passes])] };
  });
  return {
    day: without(withPasses, "problem", "drivers"),
    says: "Drivers' hours and pay are left out. A truck has the passes of all who may drive it.",
  };
}

export function loadingAtHome(day: FuelProblem): Simplified {
  const moved = eachTruck(day, (truck) => {
    const sites = loadingSitesOf(truck);
    return { terminal: sites.includes(truck.terminal) ? truck.terminal : sites[0] };
  });
  return {
    day: without(moved, "truck", "loadsAt"),
    says: "Each truck loads only at its home. One that cannot load there moves to its first terminal.",
  };
}

export function withEveryRoad(day: FuelProblem): Simplified {
  const filled = (table: (number | null)[][]) => {
    const longest = table.reduce((most, row) => row.reduce<number>((far, cell) => Math.max(far, cell ?? 0), most), 0);
    const detour = Math.min(2 * longest, LIMITS.number);
    return table.map((row, from) => row.map((cell, to) => cell ?? (from === to ? 0 : detour)));
  };
  const { travel } = day;
  return {
    day:
      travel.kind === "matrix"
        ? { ...day, travel: { ...travel, km: filled(travel.km), minutes: travel.minutes && filled(travel.minutes) } }
        : day,
    says: "Where there is no road, there is one twice as long as the longest.",
  };
}

export function withLikeTrucks(day: FuelProblem): Simplified {
  const context = contextOf(day);
  const working = workingTrucks(context);
  if (working.length === 0) return { day: { ...day, trucks: [] }, says: "Trucks that may make no trip are left out." };
  const largest = working.reduce((best, truck) => (tankLitres(truck) > tankLitres(best) ? truck : best));
  return {
    day: { ...day, trucks: working.map((truck, index) => ({ ...largest, id: truck.id, name: `Truck ${index + 1}` })) },
    says: `Every truck in service is like the largest, ${nameOf(largest)} (${litresText(tankLitres(largest))}), with its costs and its home, ${context.siteName(largest.terminal)}.`,
  };
}

export function withOneProduct(day: FuelProblem): Simplified {
  const context = contextOf(day);
  const kg = sum(day.orders, ({ litres, product }) => litres * context.kgPerLitre(product));
  const fuel = { id: "fuel", name: "Fuel", kgPerLitre: kg / litresOf(day) || undefined };
  const orders = day.orders.map((order) => ({ ...order, product: fuel.id }));
  return {
    day: { ...without(day, "compartment", "product"), products: [fuel], orders },
    says: "All products count as one, of their mean weight, so any order may share a compartment with any other.",
  };
}

export const withLikeCompartments = (day: FuelProblem): Simplified => ({
  day: eachTruck(day, (truck) => ({
    compartments: truck.compartments.map((_, __, { length }) => ({ litres: tankLitres(truck) / length })),
  })),
  says: "A truck's compartments are all of one size, with the same total, and take any product.",
});

/** With one trip each, the fleet would be too small. A high `maxTrips` often means no limit, so the orders set one. */
export function withTruckForEachTrip(day: FuelProblem): Simplified {
  const working = workingTrucks(contextOf(day));
  const enough = Math.max(1, Math.ceil((2 * litresOf(day)) / sum(working, tankLitres)));
  const rounds = Math.min(enough, LIMITS.loads, Math.floor(LIMITS.trucks / working.length));
  const trucks = Array.from({ length: rounds }, (_, round) =>
    working.flatMap(({ maxTrips = 1, ...truck }) => {
      const trips = Math.min(maxTrips, rounds);
      const cost = { ...truck.cost, fixed: (truck.cost?.fixed ?? 0) / trips };
      return round < trips
        ? { ...truck, name: trips > 1 ? `${nameOf(truck)}, trip ${round + 1}` : nameOf(truck), cost }
        : [];
    }),
  ).flat();
  const standIns = ` So ${countText(trucks.length, "truck")} stand in for the ${working.length}, each with the whole day and a share of the fixed cost.`;
  return { day: { ...day, trucks }, says: `A truck makes one trip.${trucks.length > working.length ? standIns : ""}` };
}

export function withOrdersInLoads(day: FuelProblem): Simplified {
  const context = contextOf(day);
  const orders = day.orders.flatMap((order) => {
    const site = context.site(order.station);
    const room = day.trucks.reduce(
      (most, truck) => (mayVisit(truck, site) ? Math.max(most, context.room(truck, order.product)) : most),
      0,
    );
    if (room === 0 || context.fitsWhole(order)) return order;
    const load = justUnder(room);
    const loads = Math.min(Math.ceil(order.litres / load), LIMITS.loads);
    return Array.from({ length: loads }, () => resized(order, Math.min(load, order.litres / loads)));
  });
  const lost = litresOf(day) - litresOf({ orders });
  return {
    day: { ...day, orders },
    says: `An order that no truck can take whole becomes several equal orders.${lost >= 1 ? ` That leaves out ${litresText(lost)}.` : ""}`,
  };
}

export function withStationsCut(day: FuelProblem): Simplified {
  const context = contextOf(day);
  const cutTo = (truck: Truck, { site, orders, byProduct }: Customer): Order[] => {
    if (!mayVisit(truck, site)) return [];
    const shares = new Map(
      day.products.map(({ id }, index) => [id, Math.min(1, volumeFor(truck, id) / byProduct[index])]),
    );
    const held = ({ litres, product }: Order) => litres * (shares.get(product) ?? 0);
    const kg = sum(orders, (order) => held(order) * context.kgPerLitre(order.product));
    const borne = Math.min(1, (truck.payloadKg ?? Infinity) / kg);
    return orders.map((order) => resized(order, Math.floor(held(order) * borne))).filter(({ litres }) => litres > 0);
  };
  let cut = 0;
  const orders = customersOf(context, "station").flatMap((customer) => {
    if (day.trucks.some((truck) => fitsTruck(context, truck, customer))) return customer.orders;
    cut++;
    const ways = day.trucks.map((truck) => ({ orders: cutTo(truck, customer) }));
    return ways.reduce((best, way) => (litresOf(way) > litresOf(best) ? way : best), { orders: [] }).orders;
  });
  return {
    day: { ...day, orders },
    says: `The orders of ${countText(cut, "station")} are cut to what one truck can bring. That leaves out ${litresText(litresOf(day) - litresOf({ orders }))}.`,
  };
}

export function withinFleet(day: FuelProblem): Simplified {
  const capacity = sum(day.trucks, (truck) => (truck.maxTrips ?? 1) * tankLitres(truck));
  const fewer = trimmed(day, "orders", (each) => litresOf(each) <= capacity);
  return { day: fewer, says: `No more is ordered than the fleet holds. ${leftOutText(day, fewer)}` };
}

/** So that rounding cannot take a full load over a limit. */
const justUnder = (litres: number) => litres * (1 - 1e-12);
