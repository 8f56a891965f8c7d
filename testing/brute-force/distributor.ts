import type { Driver, FuelProblem, Order, Truck } from "../../lib/domain/model/fuel";
import type { Period, Site } from "../../lib/domain/model/site";
import { Random } from "../../lib/engine/search/random";
import { times } from "../random-problem";
import { LOT, TICK } from "../tiny-problem";
import { combinations } from "./loads";

const LAST_LOADING = 14 * TICK;
const KG_PER_LITRE = 0.8;

/**
 * Two or three orders under the rules of supply, bays, yards, drivers and safe loads. Each order has its own station
 * and comes whole or not at all, and each axle bears all or none of a compartment, so a best plan is in lots and ticks.
 */
export function tinyDistributor(seed: number): FuelProblem {
  const random = new Random(seed);
  const maybe = <Value>(odds: number, make: () => Value) => (random.chance(odds) ? make() : undefined);
  const ticks = (low: number, high: number) => TICK * (low + random.below(high - low + 1));
  const lots = (most: number) => LOT * (1 + random.below(most));
  const products = ["diesel", "95"];
  const terminals = times(
    2,
    (at): Site => ({
      id: `D${at + 1}`,
      stopMinutes: TICK,
      bays: maybe(0.5, () => 1),
      supply: maybe(0.6, () =>
        products
          .filter(() => random.chance(0.85))
          .map((product) => ({ product, litres: maybe(0.4, () => lots(4)), pricePerLitre: maybe(0.5, () => 0.01) })),
      ),
    }),
  );
  const orders = times(2 + random.below(2), (at): Order => {
    const [litres, earliest] = [lots(3), ticks(0, 6)];
    const window = maybe(0.7, () => ({ earliest, latest: earliest + ticks(2, 4) }));
    return {
      id: `o${at + 1}`,
      station: `S${at + 1}`,
      product: random.pick(products),
      litres,
      minLitres: litres,
      window,
    };
  });
  const sites = [...terminals, ...orders.map(({ station: id }) => ({ id, requires: maybe(0.1, () => ["pass"]) }))];
  const table = (step: number) =>
    sites.map((from) => sites.map((to) => (from === to ? 0 : step * (1 + random.below(2)))));
  const trucks = times(1 + random.below(2), (at): Truck => {
    const compartments = [3, 1 + random.below(3)].map((size, nth) => ({
      litres: size * LOT,
      products: maybe(0.3 * nth, () => [random.pick(products)]),
      minLitres: maybe(0.2, () => Math.min(2, size) * LOT),
      avoid: maybe(size === 3 ? 0.3 : 0, (): Period => [LOT, 3 * LOT]),
    }));
    const axle = (shares: number[]) => ({ emptyKg: 1000, maxKg: 1000 + KG_PER_LITRE * (LOT + lots(2)), shares });
    return {
      id: `T${at + 1}`,
      terminal: random.chance(0.8) ? "D1" : "D2",
      loadsAt: random.pick([undefined, ["D1", "D2"], ["D1", "D2"], ["D2"]]),
      compartments,
      metered: maybe(0.3, () => false),
      axles: maybe(0.35, () => [axle([1, 0]), axle([0, 1])]),
      maxTrips: 1 + random.below(3),
      maxKm: maybe(0.15, () => 20 * (4 + random.below(5))),
      tags: maybe(0.5, () => ["pass"]),
      cost: { fixed: maybe(0.5, () => 70), perHour: maybe(0.3, () => 12) },
    };
  });
  const driver = (at: number): Driver => {
    const from = ticks(0, 4);
    return {
      id: `P${at + 1}`,
      terminal: random.pick(trucks).terminal,
      shift: [from, from + ticks(5, 10)],
      maxMinutes: maybe(0.3, () => ticks(4, 7)),
      maxDrivingMinutes: maybe(0.3, () => ticks(3, 6)),
      tags: maybe(0.5, () => ["pass"]),
      trucks: maybe(0.2, () => [random.pick(trucks).id]),
      cost: { fixed: maybe(0.5, () => 25), perHour: maybe(0.5, () => 18) },
    };
  };
  const problem: FuelProblem = {
    version: 1,
    kind: "fuel",
    products: products.map((id) => ({ id, kgPerLitre: KG_PER_LITRE })),
    sites,
    travel: { kind: "matrix", km: table(20), minutes: table(TICK) },
    trucks,
    drivers: maybe(0.6, () => times(1 + random.below(3), driver)),
    orders,
    keepTogether: "station",
  };
  return JSON.parse(JSON.stringify(problem));
}

/** Whether some way to put each order's lots into the two compartments is safe on every leg. */
function loadsSafely({ compartments, metered, axles = [] }: Truck, orders: Order[]): boolean {
  const splits = orders.map(({ litres }) => times(litres / LOT + 1, (lots) => [lots * LOT, litres - lots * LOT]));
  return combinations(splits).some((split) => {
    const inside = (at: number, from: number) => split.slice(from).reduce((total, litres) => total + litres[at], 0);
    const isLoadable = compartments.every(({ litres, products, minLitres = 0 }, at) => {
      const held = orders.filter((_, order) => split[order][at] > 0).map(({ product }) => product);
      if (held.length === 0) return true;
      const isPure = metered === false ? held.length === 1 : new Set(held).size === 1;
      return isPure && (products?.includes(held[0]) ?? true) && inside(at, 0) >= minLitres && inside(at, 0) <= litres;
    });
    const isDrivable = (leg: number) =>
      compartments.every(({ avoid = [0, 0] }, at) => inside(at, leg) <= avoid[0] || inside(at, leg) >= avoid[1]) &&
      axles.every(({ emptyKg, maxKg, shares }) => emptyKg + KG_PER_LITRE * inside(shares.indexOf(1), leg) <= maxKg);
    return isLoadable && orders.every((_, leg) => isDrivable(leg));
  });
}

/** A route so far, as if it went on from its last stop. */
interface Way {
  truck: Truck;
  driver?: Driver;
  here: string;
  leaves?: number;
  clock: number;
  driving: number;
  km: number;
  loadings: { terminal: Site; start: number; orders: Order[] }[];
}

const sequencesOf = (orders: Order[]): Order[][] =>
  orders.flatMap((order) => [
    [order],
    ...sequencesOf(orders.filter((other) => other !== order)).map((rest) => [order, ...rest]),
  ]);

/** Every route of a truck and driver, with every tick for each loading. */
function allRoutes({ sites, travel, orders }: FuelProblem, truck: Truck, driver?: Driver): Way[] {
  if (travel.kind !== "matrix") throw new Error("Expected a matrix");
  const indexOf = (id: string) => sites.findIndex((site) => site.id === id);
  const drive = (way: Way, to: string): Way => {
    const [km, minutes] = [travel.km, travel.minutes].map((table) => table?.[indexOf(way.here)][indexOf(to)] ?? 0);
    return { ...way, here: to, clock: way.clock + minutes, driving: way.driving + minutes, km: way.km + km };
  };
  const hasPass = [truck, driver].some((one) => one?.tags?.includes("pass"));
  const loads = sequencesOf(orders.filter(({ station }) => hasPass || !sites[indexOf(station)].requires)).filter(
    (load) => loadsSafely(truck, load),
  );
  const { shift = [0, Infinity], maxMinutes = Infinity, maxDrivingMinutes = Infinity } = driver ?? {};
  const routes: Way[] = [];
  const extend = (before: Way) => {
    const served = before.loadings.flatMap((loading) => loading.orders);
    for (const load of before.loadings.length < (truck.maxTrips ?? 1) ? loads : []) {
      for (const id of load.some((order) => served.includes(order)) ? [] : (truck.loadsAt ?? [truck.terminal])) {
        const there = drive(before, id);
        for (let start = there.clock; start <= Math.max(there.clock, LAST_LOADING); start += TICK) {
          const loadings = [...before.loadings, { terminal: sites[indexOf(id)], start, orders: load }];
          let way: Way = { ...there, leaves: before.leaves ?? start - there.driving, clock: start + TICK, loadings };
          for (const { station, window: { earliest = 0, latest = Infinity } = {} } of load) {
            way = drive(way, station);
            way.clock = way.clock > latest ? Infinity : Math.max(way.clock, earliest);
          }
          const home = drive(way, truck.terminal);
          if (
            home.clock === Infinity ||
            home.clock > Math.min(shift[1], (way.leaves ?? 0) + maxMinutes) ||
            home.driving > maxDrivingMinutes
          )
            continue;
          routes.push(home);
          extend(way);
        }
      }
    }
  };
  extend({ truck, driver, here: truck.terminal, clock: shift[0], driving: 0, km: 0, loadings: [] });
  return routes;
}

const ordersOf = (way: Way) => way.loadings.flatMap((loading) => loading.orders);
const offerOf = (terminal: Site, { product }: Order) => terminal.supply?.find((offer) => offer.product === product);

/** Whether routes with no order in common can be driven together. */
function agree(ways: Way[]): boolean {
  const loadings = ways.flatMap((way) => way.loadings);
  const isSupplied = (terminal: Site, order: Order) => {
    const lifted = loadings
      .flatMap((loading) => (loading.terminal === terminal ? loading.orders : []))
      .filter(({ product }) => product === order.product);
    const offer = offerOf(terminal, order);
    return (
      !terminal.supply ||
      (offer && lifted.reduce((total, { litres }) => total + litres, 0) <= (offer.litres ?? Infinity))
    );
  };
  const isAlone = (one: (typeof loadings)[number]) =>
    !loadings.some((other) => other !== one && other.terminal === one.terminal && other.start === one.start);
  return (
    loadings.every(
      (one) => (!one.terminal.bays || isAlone(one)) && one.orders.every((order) => isSupplied(one.terminal, order)),
    ) &&
    ways.every((way) => {
      const turns = ways.filter(({ truck }) => truck === way.truck);
      return (
        turns.every((other) => other === way || (other.leaves ?? 0) >= way.clock || (way.leaves ?? 0) >= other.clock) &&
        turns.flatMap((other) => other.loadings).length <= (way.truck.maxTrips ?? 1) &&
        turns.reduce((km, other) => km + other.km, 0) <= (way.truck.maxKm ?? Infinity)
      );
    })
  );
}

function costOf({ truck, driver, km, clock, leaves = 0, loadings }: Way): number {
  const fuel = loadings.flatMap(({ terminal, orders }) =>
    orders.map((order) => order.litres * (offerOf(terminal, order)?.pricePerLitre ?? 0)),
  );
  const perHour = (truck.cost?.perHour ?? 0) + (driver?.cost?.perHour ?? 0);
  return fuel.reduce(
    (total, part) => total + part,
    km + (driver?.cost?.fixed ?? 0) + (perHour * (clock - leaves)) / 60,
  );
}

/** The cost of the best plan for a `tinyDistributor`, by trying them all. It shares no logic with the engine or the evaluator. */
export function leastCostOf(problem: FuelProblem): number {
  const { trucks, drivers, orders } = problem;
  const trucksOf = (driver: Driver) =>
    trucks.filter(({ id, terminal }) => terminal === driver.terminal && (driver.trucks?.includes(id) ?? true));
  const choices =
    drivers?.map((driver) => trucksOf(driver).flatMap((truck) => allRoutes(problem, truck, driver))) ??
    trucks.map((truck) => allRoutes(problem, truck));
  const priced = choices.map((ways) => ways.map((way) => ({ way, cost: costOf(way), orders: ordersOf(way) })));
  let least = Infinity;
  const choose = (ways: Way[], from: number, left: Order[], cost: number) => {
    const fixed = [...new Set(ways.map(({ truck }) => truck))].reduce(
      (total, truck) => total + (truck.cost?.fixed ?? 0),
      0,
    );
    least = Math.min(
      least,
      left.reduce((total, { litres }) => total + 10.5 * litres, cost + fixed),
    );
    for (let next = from; next < priced.length && left.length > 0; next++) {
      for (const { way, cost: own, orders: served } of priced[next]) {
        if (cost + fixed + own >= least || !served.every((order) => left.includes(order)) || !agree([...ways, way]))
          continue;
        choose(
          [...ways, way],
          next + 1,
          left.filter((order) => !served.includes(order)),
          cost + own,
        );
      }
    }
  };
  choose([], 0, orders, 0);
  return least;
}
