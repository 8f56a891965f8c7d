import type { Context } from "../../../domain/evaluate/context";
import type { Site } from "../../../domain/model/site";

/** Tables of the drives between some sites, by their place in the list. Infinity stands for no road. */
export class Legs {
  readonly km: Float64Array[];
  readonly minutes: Float64Array[];

  constructor(context: Context, sites: Site[]) {
    this.km = sites.map(() => new Float64Array(sites.length));
    this.minutes = sites.map(() => new Float64Array(sites.length));
    for (const [from, origin] of sites.entries()) {
      for (const [to, destination] of sites.entries()) {
        const leg = context.leg(origin.id, destination.id);
        this.km[from][to] = leg?.km ?? Infinity;
        this.minutes[from][to] = leg?.minutes ?? Infinity;
      }
    }
  }
}

/** The length of a round from `home`, by either table. */
export function roundLength(table: Float64Array[], home: number, stops: ArrayLike<number>): number {
  let length = 0;
  let here = home;
  for (let index = 0; index < stops.length; index++) {
    length += table[here][stops[index]];
    here = stops[index];
  }
  return length + table[here][home];
}

/** Reorders the first `count` stops so that each is the nearest to the one before. Returns the round's length. */
export function orderByNearest(
  km: Float64Array[],
  home: number,
  stops: number[] | Int32Array,
  count = stops.length,
): number {
  let length = 0;
  let here = home;
  for (let next = 0; next < count; next++) {
    const fromHere = km[here];
    let nearest = next;
    for (let other = next + 1; other < count; other++) {
      if (fromHere[stops[other]] < fromHere[stops[nearest]]) nearest = other;
    }
    here = stops[nearest];
    stops[nearest] = stops[next];
    stops[next] = here;
    length += fromHere[here];
  }
  return length + km[here][home];
}
