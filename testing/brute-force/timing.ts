import { DEFAULT_PRICES, type FuelProblem, PRIORITY_FACTOR, type Truck } from "../../lib/domain/model/fuel";
import { roadsOf } from "../../lib/domain/model/roads";
import { LAST_TICK, TICK } from "../tiny-problem";
import type { Part, Run } from "./loads";

/** One way to have come this far through a truck's day. */
interface Progress {
  clock: number;
  sinceRest: number;
  firstLoading?: number;
  cost: number;
  /** In the order of the day: each start of loading or unloading, and the rests on each leg. */
  starts: number[];
  rests: number[];
}

export type Timing = Pick<Progress, "cost" | "starts" | "rests">;

/** What unloading these orders at `start` costs. Infinity outside a hard window. */
function windowCost(parts: Part[], start: number, prices: typeof DEFAULT_PRICES): number {
  let cost = 0;
  for (const { order } of parts) {
    const { earliest = 0, due, latest = Infinity, soft } = order.window ?? {};
    if (start < earliest || (start > latest && !soft)) return Infinity;
    if (start > latest) cost += (start - latest) * prices.lateMinute * PRIORITY_FACTOR[order.priority ?? "normal"];
    if (due === undefined || start === due) continue;
    cost += prices.dissatisfaction * Math.min(1, Math.abs(start - due) / (start < due ? due - earliest : latest - due));
  }
  return cost;
}

/** The cheapest times for these trips and the truck's whole cost, by trying every tick and every number of rests. */
export function bestTiming(problem: FuelProblem, truck: Truck, runs: Run[]): Timing | undefined {
  const prices = { ...DEFAULT_PRICES, ...problem.prices };
  const roads = roadsOf(problem);
  const indexOf = (id: string) => problem.sites.findIndex((site) => site.id === id);
  const { shift: [shiftStart, shiftEnd] = [0, Infinity], maxMinutes = Infinity, rest } = truck;
  const { fixed = 0, perKm = 1, perHour = 0, perTrip = 0 } = truck.cost ?? {};
  let ways: Progress[] = [{ clock: shiftStart, sinceRest: 0, cost: 0, starts: [], rests: [] }];
  let here = indexOf(truck.terminal);
  let km = 0;

  const advance = (optionsOf: (way: Progress) => Progress[]) => {
    const cheapest = new Map<string, Progress>();
    for (const way of ways.flatMap(optionsOf)) {
      if (way.clock > Math.min(shiftEnd, (way.firstLoading ?? 0) + maxMinutes)) continue;
      const key = `${way.clock} ${way.sinceRest} ${maxMinutes < Infinity && way.firstLoading}`;
      if (way.cost < (cheapest.get(key)?.cost ?? Infinity)) cheapest.set(key, way);
    }
    ways = [...cheapest.values()];
  };
  const hourly = (minutes: number) => (perHour * minutes) / 60;

  const drive = (to: number) => {
    const minutes = roads.minutes(here, to);
    km += roads.km(here, to);
    here = to;
    if (minutes === Infinity) ways = [];
    advance((way) => {
      const limit = rest?.afterDrivingMinutes ?? Infinity;
      const fewest = Math.max(0, Math.ceil((way.sinceRest + minutes) / limit) - 1);
      return (rest ? [fewest, fewest + 1] : [0]).map((rests) => {
        const taken = minutes + rests * (rest?.minutes ?? 0);
        const sinceRest = rest ? Math.max(0, way.sinceRest + minutes - rests * limit) : 0;
        return {
          ...way,
          clock: way.clock + taken,
          sinceRest,
          cost: way.cost + hourly(taken),
          rests: [...way.rests, rests],
        };
      });
    });
  };

  const handle = (parts: Part[], costAt: (start: number, waited: number) => number) => {
    const { open = [[0, Infinity]], stopMinutes = 0, litresPerMinute = Infinity } = problem.sites[here];
    const minutes = stopMinutes + parts.reduce((litres, part) => litres + part.litres, 0) / litresPerMinute;
    advance((way) => {
      const options: Progress[] = [];
      for (let start = way.clock; start <= Math.max(way.clock, LAST_TICK * TICK); start += TICK) {
        if (!open.some(([from, to]) => from <= start && start <= to)) continue;
        const paidFrom = way.firstLoading === undefined ? start : way.clock;
        const cost = way.cost + costAt(start, start - way.clock) + hourly(start + minutes - paidFrom);
        const firstLoading = way.firstLoading ?? start;
        options.push({ ...way, clock: start + minutes, firstLoading, cost, starts: [...way.starts, start] });
      }
      return options;
    });
  };

  for (const { stops } of runs) {
    handle(stops.flat(), (start) => (stops.flat().every(({ order }) => start >= (order.readyAt ?? 0)) ? 0 : Infinity));
    for (const parts of stops) {
      drive(indexOf(parts[0].order.station));
      handle(parts, (start, waited) => windowCost(parts, start, prices) + prices.waitMinute * waited);
    }
    drive(indexOf(truck.terminal));
  }
  const [best] = ways.sort((a, b) => a.cost - b.cost);
  if (!best || km > (truck.maxKm ?? Infinity)) return undefined;
  return { ...best, cost: best.cost + fixed + perKm * km + perTrip * runs.length };
}
