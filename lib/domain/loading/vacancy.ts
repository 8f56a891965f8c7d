import type { Visit } from "../routing/visit";
import { Needs } from "./needs";
import { lowestBit, type Tanker } from "./tanker";
import { TOLERANCE } from "./tolerance";

const needs = new Needs();

/**
 * The room that a load leaves, for a search that chooses litres to suit the compartments. It packs the largest need
 * first, each into the least room, so it may miss room that the `Loader` would find, but never claims too much.
 */
export class Vacancy {
  /** The compartments that are empty. */
  readonly free: number = 0;
  /** By product: what a meter lets it add to compartments that hold some already. */
  readonly spare: number[];
  readonly kg: number = 0;
  /** The one product that it may take, or -1 for any. */
  readonly only: number = -1;
  /** About how many litres more it takes in all. */
  readonly litres: number = 0;

  constructor(
    readonly tanker: Tanker,
    visits: readonly Visit[],
  ) {
    this.spare = tanker.allowed.map(() => 0);
    this.kg = visits.reduce((kg, visit) => kg - visit.kg, tanker.payloadKg);
    needs.begin(tanker.metered).addVisits(visits);
    if (tanker.singleProduct && needs.count > 0) this.only = needs.product[0];
    const largestFirst = Array.from({ length: needs.count }, (_, need) => need).sort(
      (a, b) => needs.litres[b] - needs.litres[a],
    );

    let free = tanker.all;
    for (const need of largestFirst) {
      const [product, litres] = [needs.product[need], needs.litres[need]];
      const set = leastRoomFor(tanker, free & tanker.allowed[product], litres);
      if (set === 0) return;
      free &= ~set;
      // With a meter, the same product may pass between its compartments, so its spare room is all in one place.
      if (tanker.metered) this.spare[product] = Math.max(0, tanker.litresIn[set] - litres);
    }
    this.free = free;
    const volume = this.spare.reduce((all, litres) => all + litres, tanker.litresIn[free]);
    this.litres =
      tanker.payloadKg === Infinity ? volume : Math.min(volume, (this.kg * tanker.capacity) / tanker.payloadKg);
  }
}

function leastRoomFor(tanker: Tanker, among: number, litres: number): number {
  let best = 0;
  for (let set = among; set > 0; set = (set - 1) & among)
    if (tanker.litresIn[set] >= litres - TOLERANCE && (best === 0 || tanker.litresIn[set] <= tanker.litresIn[best]))
      best = set;
  return best;
}

/** The most of `litres` that one compartment may be loaded with, by its size, its least fill and its band. */
export function safeFillOf(tanker: Tanker, bit: number, litres: number): number {
  let fill = Math.min(litres, tanker.sizes[bit]);
  const band = tanker.bands[bit];
  if (band && fill > band[0] && fill < band[1]) fill = band[0];
  return fill < tanker.leastFills[bit] ? 0 : fill;
}

/** Of some compartments, the smallest that takes all of `litres` with little waste, or else the largest that they fill. */
export function compartmentFor(tanker: Tanker, among: number, litres: number, leastShare: number): number {
  let smallestAbove = -1;
  for (let rest = among; rest > 0; rest &= rest - 1) {
    const bit = lowestBit(rest);
    if (tanker.sizes[bit] <= litres)
      return smallestAbove >= 0 && litres >= leastShare * tanker.sizes[smallestAbove] ? smallestAbove : bit;
    smallestAbove = bit;
  }
  return smallestAbove;
}
