import type { Tanker } from "../../domain/loading/tanker";
import { MINUTES_IN_DAY } from "../../domain/model/clock";
import { Stop } from "./route";
import type { Schedule } from "./schedule";

// A truck that is filled with top-ups looks full, though its stops could do with less. Where litres alone decide what
// fits, a newcomer may take such litres, for what they were worth. This is a step of the flow that gives routes their
// best litres (Diniz, Martinelli and Poggi).

/** Litres of one stop that its tank can do without, and the loss on each. */
export interface Surplus {
  stop: Stop;
  tank: number;
  litres: number;
  price: number;
}

export const NO_SURPLUS: readonly Surplus[] = [];

function surplusOf(schedule: Schedule, stop: Stop): Surplus | undefined {
  const { station, portion, day } = stop;
  const service = schedule.services[station.index];
  if (!portion || stop.known?.service === service) return stop.known?.surplus;
  let surplus: Surplus | undefined;
  for (const [at, tank] of station.tanks.entries()) {
    if (portion.litres[at] === 0 || tank.given.pinned.length > 0) continue;
    const unneeded = -tank.needAt(service.fills[at], day * MINUTES_IN_DAY + portion.latest);
    const litres = Math.floor(Math.min(unneeded + 1e-6, portion.litres[at] - Math.max(1, tank.minLitres)));
    if (litres > (surplus?.litres ?? 0)) surplus = { stop, tank: at, litres, price: -tank.litreCost[day] };
  }
  stop.known = { service, surplus };
  return surplus;
}

/** What a trip's stops can do without, the cheapest first. */
export function surplusOn(
  schedule: Schedule,
  tanker: Tanker,
  stops: readonly Stop[],
  except?: Stop,
): readonly Surplus[] {
  if (!tanker.packsFreely || tanker.guarded) return NO_SURPLUS;
  const all: Surplus[] = [];
  for (const stop of stops) {
    const surplus = stop === except ? undefined : surplusOf(schedule, stop);
    if (!surplus) continue;
    let at = all.length;
    for (; at > 0 && all[at - 1].price > surplus.price; at--) all[at] = all[at - 1];
    all[at] = surplus;
  }
  return all;
}

/** The litres that can be had for less than a price. */
export function surplusBelow(all: readonly Surplus[], price: number): number {
  let litres = 0;
  for (let at = 0; at < all.length && all[at].price < price - 1e-12; at++) litres += all[at].litres;
  return litres;
}

export function priceOfTaking(all: readonly Surplus[], litres: number): number {
  let price = 0;
  for (let at = 0, left = litres; at < all.length && left > 0; left -= all[at++].litres)
    price += all[at].price * Math.min(left, all[at].litres);
  return price;
}

/** The stops with so many litres less, of which their stations are told. */
export function relieved(schedule: Schedule, stops: readonly Stop[], all: readonly Surplus[], litres: number): Stop[] {
  const after = stops.slice();
  for (let at = 0, left = Math.ceil(litres - 1e-6); at < all.length && left > 0; left -= all[at++].litres) {
    const { stop, tank, litres: most } = all[at];
    const { station, day, firm, portion } = stop;
    if (!portion) continue;
    const less = new Stop(station, day, firm, {
      ...portion,
      litres: portion.litres.with(tank, portion.litres[tank] - Math.min(left, most)),
    });
    schedule.serve(station, [stop], less);
    after[after.indexOf(stop)] = less;
  }
  return after;
}
