import type { WeekProblem, WeekTank } from "../lib/domain/model/week";
import { Random } from "../lib/engine/search/random";
import { randomDistributor, randomProblem, times } from "./random-problem";

/** A small week under any mix of the rules of a day, with tanks at its stations and its orders spread over its days. */
export function randomWeek(seed: number): WeekProblem {
  const { orders, ...day } = (seed % 2 === 0 ? randomDistributor : randomProblem)(seed, { orders: 6 });
  const random = new Random(seed + 2e6);
  const days = 1 + random.below(5);
  const maybe = <Value>(chance: number, make: () => Value) => (random.chance(chance) ? make() : undefined);
  const someDay = () => random.below(days);
  const tanks = times(1 + random.below(7), (at): WeekTank => {
    const safeFill = random.pick([3000, 9000, 20_000.5]);
    const daily = safeFill * random.pick([0, 0.15, 0.4, 1.6]);
    return {
      id: `tank ${at}`,
      station: random.pick(orders).station,
      product: random.pick(day.products).id,
      litres: Math.round(safeFill * random.between(0, 1.05)),
      safeFill,
      reserve: maybe(0.5, () => safeFill * 0.15),
      minLitres: maybe(0.4, () => random.pick([500, 2500])),
      sales: times(days, () => Math.round(daily * random.between(0.5, 1.5))),
      hours: maybe(0.5, () => times(24, (hour) => (hour === 12 ? 1 : random.pick([0, 0, 1, 5])))),
      holdLitre: maybe(0.3, () => random.pick([-0.001, 0.002])),
      endLitre: maybe(0.5, () => random.pick([0.005, 0.05])),
      notOn: maybe(0.15, () => [someDay()]),
      pinned: maybe(0.15, () => [{ day: someDay(), litres: 2500 }]),
    };
  });
  const terminal = () => random.pick(day.trucks).terminal;
  const week: WeekProblem = {
    ...day,
    kind: "week",
    days,
    drivers: day.drivers?.map((driver) => ({
      ...driver,
      offMinutes: maybe(0.6, () => random.pick([660, 1300, 2000])),
    })),
    tanks,
    orders: orders.filter(() => random.chance(0.5)).map((order) => ({ ...order, day: someDay() })),
    off: [
      {
        day: someDay(),
        truck: maybe(0.5, () => random.pick(day.trucks).id),
        site: maybe(0.3, () => random.pick(day.sites).id),
      },
    ],
    exceptions: maybe(0.3, () => [
      { day: someDay(), trucks: [{ id: random.pick(day.trucks).id, shift: [1100, 1900] }] },
    ]),
    allocations: maybe(0.3, () => [{ terminal: terminal(), product: random.pick(day.products).id, litres: 12_000 }]),
  };
  return JSON.parse(JSON.stringify(week));
}

/** A week of one product in small tanks that sell slowly, as for heating oil. */
export function randomBulkWeek(seed: number, stations = 4 + (seed % 12)): WeekProblem {
  const random = new Random(seed + 3e6);
  const days = 2 + random.below(6);
  const maybe = <Value>(chance: number, make: () => Value) => (random.chance(chance) ? make() : undefined);
  const stopMinutes = random.pick([0, 8]);
  const litresPerMinute = maybe(0.7, () => 400);
  const place = (id: string) => ({ id, x: random.between(-25, 25), y: random.between(-25, 25) });
  const tanks = times(stations, (at): WeekTank => {
    const safeFill = random.pick([1200, 2500, 4000.5]);
    const daily = safeFill * random.between(0.03, 0.13);
    return {
      id: `tank ${at}`,
      station: `S${at}`,
      product: "oil",
      litres: Math.round(safeFill * random.between(seed % 4 === 0 ? 0 : 0.25, 1.02)),
      safeFill,
      reserve: maybe(0.7, () => safeFill * 0.1),
      minLitres: maybe(0.4, () => 500),
      sales: times(days, () => Math.round(daily * random.between(0.8, 1.1))),
      holdLitre: maybe(0.2, () => random.pick([-0.001, 0.002])),
      endLitre: maybe(0.7, () => 0.01),
      notOn: maybe(0.15, () => [random.below(days)]),
    };
  });
  const week: WeekProblem = {
    version: 1,
    kind: "week",
    days,
    products: [{ id: "oil", kgPerLitre: 0.85 }],
    sites: ["T", ...tanks.map(({ station }) => station)].map((id) => ({ ...place(id), stopMinutes, litresPerMinute })),
    travel: { kind: "straight", speedKmh: 50 },
    trucks: times(1 + Math.floor(stations / 30) + random.below(2), (at) => ({
      id: `truck ${at}`,
      terminal: "T",
      compartments: [{ litres: random.pick([8000, 14_000]) }],
      payloadKg: maybe(0.3, () => 6000),
      shift: [360, random.pick([840, 1080])] as [number, number],
      maxTrips: random.pick([1, 2, 3]),
      maxKm: maybe(0.2, () => 250),
      rest: maybe(0.5, () => ({ afterDrivingMinutes: 270, minutes: 45 })),
      cost: { fixed: random.pick([0, 120]), perHour: random.pick([0, 30]), perTrip: random.pick([0, 15]) },
    })),
    tanks,
    off: maybe(0.4, () => [{ day: random.below(days), site: "T" }]),
  };
  return JSON.parse(JSON.stringify(week));
}
