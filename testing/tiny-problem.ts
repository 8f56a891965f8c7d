import { contextOf } from "../lib/domain/evaluate/context";
import type { FuelProblem, Order, TimeWindow, Truck } from "../lib/domain/model/fuel";
import type { Period, Site } from "../lib/domain/model/site";
import { Random } from "../lib/engine/search/random";
import { times } from "./random-problem";

/** In a tiny problem, all litres are whole lots, all times are whole ticks, and nothing opens or is due after the last. */
export const LOT = 1500;
export const TICK = 30;
export const LAST_TICK = 16;

/**
 * A problem of two to four orders that mixes the rules, and whose best plan `bruteForce` is sure to find. That needs a
 * best plan in whole lots and ticks, so each problem is of one of two sorts. Either orders come whole or not at all, or
 * they may be cut and split, and then nothing makes part of a lot pay: no pumping time, densities, price of unevenness
 * or of waiting, and no roads that are shorter by way of another station.
 */
export function tinyProblem(seed: number): FuelProblem {
  const random = new Random(seed);
  const isWhole = random.chance(0.6);
  const maybe = <Value>(odds: number, make: () => Value) => (random.chance(odds) ? make() : undefined);
  const ticks = (low: number, high: number) => TICK * (low + random.below(high - low + 1));
  const lots = (most: number) => LOT * (1 + random.below(most));
  const products = [
    { id: "diesel", kgPerLitre: isWhole ? 0.875 : 0.75 },
    { id: "95", kgPerLitre: 0.75 },
  ];
  const product = () => random.pick(products).id;
  // Needless rests can stand in for waiting, so a problem has only one of the two.
  const waitMinute = isWhole ? random.pick([0, 0, 0.5]) : 0;

  const site = (id: string): Site => ({
    id,
    stopMinutes: maybe(0.4, () => TICK),
    litresPerMinute: maybe(isWhole ? 0.25 : 0, () => LOT / TICK),
    open: maybe(0.2, (): Period[] => [
      [ticks(0, 2), ticks(3, 5)],
      [ticks(7, 9), ticks(10, LAST_TICK)],
    ]),
    requires: maybe(id.startsWith("S") ? 0.15 : 0, () => ["rigid"]),
  });
  const terminals = times(random.pick([1, 1, 2]), (index) => site(`D${index + 1}`));
  const stations = times(2 + random.below(2), (index) => site(`S${index + 1}`));
  const sites = [...terminals, ...stations];
  // Any lengths from one to two steps keep the triangle inequality.
  const table = (step: number, missing: number) =>
    sites.map((from) =>
      sites.map((to) => (from === to ? 0 : random.chance(missing) ? null : step * (1 + random.below(isWhole ? 3 : 2)))),
    );

  const truck = (index: number): Truck => ({
    id: `T${index + 1}`,
    terminal: random.pick(terminals).id,
    compartments: times(1 + random.below(3), () => ({ litres: lots(3), product: maybe(0.15, product) })),
    metered: maybe(0.25, () => false),
    singleProduct: maybe(0.15, () => true),
    payloadKg: maybe(0.25, () => (LOT + lots(3)) * 0.75),
    shift: maybe(0.3, (): Period => [ticks(0, 3), ticks(8, 20)]),
    maxMinutes: maybe(0.2, () => ticks(5, 12)),
    maxKm: maybe(0.2, () => 20 * (3 + random.below(6))),
    maxTrips: maybe(0.5, () => 2),
    rest: maybe(waitMinute ? 0 : 0.25, () => ({ afterDrivingMinutes: ticks(2, 4), minutes: TICK })),
    tags: maybe(0.5, () => ["rigid"]),
    cost: {
      fixed: maybe(0.4, () => 70),
      perKm: maybe(0.3, () => 1.5),
      perHour: maybe(0.4, () => 24),
      perTrip: maybe(0.3, () => 15),
    },
  });
  const window = (): TimeWindow => {
    const earliest = ticks(0, 8);
    const due = earliest + ticks(0, 3);
    return { earliest, due: maybe(0.4, () => due), latest: due + ticks(0, 4), soft: maybe(0.4, () => true) };
  };
  const order = (index: number): Order => {
    const litres = lots(3);
    return {
      id: `o${index + 1}`,
      station: random.pick(stations).id,
      product: product(),
      litres,
      minLitres: isWhole ? litres : maybe(0.3, () => lots(litres / LOT)),
      priority: maybe(0.25, () => random.pick(["high", "critical"] as const)),
      window: maybe(0.5, window),
      readyAt: maybe(0.15, () => ticks(1, 6)),
      outsourcePrice: maybe(0.2, () => 40 * (1 + random.below(8))),
    };
  };

  const problem: FuelProblem = {
    version: 1,
    kind: "fuel",
    name: `Tiny problem ${seed}`,
    products,
    sites,
    travel: { kind: "matrix", km: table(20, isWhole ? random.pick([0, 0.15]) : 0), minutes: table(TICK, 0) },
    trucks: times(1 + random.below(2), truck),
    orders: times(2 + random.below(isWhole ? 3 : 2), order),
    keepTogether: random.pick(isWhole ? (["order", "station"] as const) : (["order", "station", "none"] as const)),
    prices: { shortLitre: random.pick([10, 10, 0.05]), unevenLitre: isWhole ? 0.5 : 0, waitMinute },
  };
  // An order that no truck takes whole may be split anywhere, not only between lots.
  for (const oversize of isWhole ? problem.orders : [])
    if (!contextOf(problem).fitsWhole(oversize)) Object.assign(oversize, { litres: LOT, minLitres: LOT });
  return JSON.parse(JSON.stringify(problem));
}
