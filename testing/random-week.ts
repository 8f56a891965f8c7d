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
