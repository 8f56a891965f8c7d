import type { Distances } from "../../../domain/routing/distances";
import type { TruckType } from "../../../domain/routing/truck-type";
import { SETTINGS } from "../settings";

/** A terminal as seen from one station. */
export interface Base {
  readonly types: readonly TruckType[];
  readonly roundTripKm: number;
  /** The least that any of its trucks pays for a trip to the station alone. */
  readonly leastCost: number;
}

/** The terminals that have trucks, and each station's nearest. */
export class Terminals {
  private readonly typesAt = new Map<number, TruckType[]>();
  private readonly nearest: (Base[] | null)[];

  constructor(
    private readonly distances: Distances,
    types: TruckType[],
  ) {
    this.nearest = new Array(distances.count).fill(null);
    for (const type of types) {
      if (!this.typesAt.get(type.home)?.push(type)) this.typesAt.set(type.home, [type]);
    }
  }

  /** The few nearest terminals that have a truck which may enter the site, nearest first. */
  near(site: number): Base[] {
    this.nearest[site] ??= this.all(site).slice(0, SETTINGS.candidates.mostTerminals);
    return this.nearest[site];
  }

  all(site: number): Base[] {
    const bases: Base[] = [];
    for (const [home, typesThere] of this.typesAt) {
      const barred = typesThere.some((type) => type.mayEnter?.[site] === 0);
      const types = barred ? typesThere.filter((type) => type.mayEnter?.[site] !== 0) : typesThere;
      const roundTripKm = this.distances.km(home, site) + this.distances.km(site, home);
      const leastCost = types.reduce(
        (least, type) => Math.min(least, type.perTrip + type.perKm * roundTripKm),
        Infinity,
      );
      if (types.length > 0) bases.push({ types, roundTripKm, leastCost });
    }
    return bases.sort((a, b) => a.roundTripKm - b.roundTripKm);
  }
}
