import type { Distances } from "../../../domain/routing/distances";
import type { TruckType } from "../../../domain/routing/truck-type";
import { SETTINGS } from "../settings";

/** The trucks of one home, as seen from one station. */
export interface Base {
  readonly types: readonly TruckType[];
  readonly roundTripKm: number;
  /** The least that any of its trucks pays for a trip to the station alone. */
  readonly leastCost: number;
}

/** The homes that have trucks, and each station's nearest. */
export class Terminals {
  private readonly typesAt = new Map<number, TruckType[]>();
  private readonly nearest: (Base[] | null)[];

  /** By site: the least of its nearest bases' costs, once they are known. */
  readonly leastCost: Float64Array;

  constructor(
    private readonly distances: Distances,
    types: TruckType[],
  ) {
    this.leastCost = new Float64Array(distances.count).fill(-Infinity);
    this.nearest = new Array(distances.count).fill(null);
    for (const type of types) {
      if (!this.typesAt.get(type.home)?.push(type)) this.typesAt.set(type.home, [type]);
    }
  }

  /** The few nearest terminals that have a truck which may enter the site, nearest first. */
  near(site: number): Base[] {
    const known = this.nearest[site];
    if (known) return known;
    const bases = this.all(site).slice(0, SETTINGS.candidates.mostTerminals);
    this.nearest[site] = bases;
    this.leastCost[site] = Math.min(...bases.map((base) => base.leastCost));
    return bases;
  }

  all(site: number): Base[] {
    const bases: Base[] = [];
    for (const typesThere of this.typesAt.values()) {
      const barred = typesThere.some((type) => type.mayEnter?.[site] === 0);
      const types = barred ? typesThere.filter((type) => type.mayEnter?.[site] !== 0) : typesThere;
      let [roundTripKm, leastCost] = [Infinity, Infinity];
      for (const type of types) {
        const km = tripKm(this.distances, type, site);
        roundTripKm = Math.min(roundTripKm, km);
        leastCost = Math.min(leastCost, type.perTrip + type.perKm * (type.roams ? km / 2 : km));
      }
      if (types.length > 0) bases.push({ types, roundTripKm, leastCost });
    }
    return bases.sort((a, b) => a.roundTripKm - b.roundTripKm);
  }
}

/**
 * The kilometres of a trip to the site alone. Away from home they depend on the trips before and after it, so this is
 * a guess, with a share of the way from home. Half of it is seldom beaten.
 */
export function tripKm(distances: Distances, { home, terminals, roams, maxTrips }: TruckType, site: number): number {
  if (!roams) return distances.km(home, site) + distances.km(site, home);
  let least = Infinity;
  for (const { index } of terminals) {
    const fromHome = index === home ? 0 : distances.km(home, index);
    least = Math.min(least, 2 * (distances.km(index, site) + fromHome / maxTrips));
  }
  return least;
}
