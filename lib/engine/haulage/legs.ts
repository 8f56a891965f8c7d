import type { Roads } from "../../domain/model/roads";

/** Four tables of this size take 72 MB. Beyond it, each leg is worked out when it is asked for. */
const MOST_TABLED_PLACES = 1500;

/**
 * Distances and times between the sites that a day uses, which are called places. One more place, `anywhere`, is
 * where the day ends for a truck that need not return: it is no distance from any other.
 */
export class Legs {
  readonly anywhere: number;
  private readonly size: number;
  private readonly tabled: boolean;
  private readonly kmTable: Float64Array;
  private readonly minutesTable: Float64Array;
  private readonly throughKmTable: Float64Array;
  private readonly throughMinutesTable: Float64Array;

  constructor(
    private readonly roads: Roads,
    private readonly siteOfPlace: number[],
    private readonly points: { place: Int32Array; stopMinutes: Float64Array },
  ) {
    this.anywhere = siteOfPlace.length;
    this.size = this.anywhere + 1;
    this.tabled = this.size <= MOST_TABLED_PLACES;
    // Cells are filled when first read, and are negative until then.
    const table = () => new Float64Array(this.tabled ? this.size * this.size : 0).fill(-1);
    this.kmTable = table();
    this.minutesTable = table();
    this.throughKmTable = table();
    this.throughMinutesTable = table();
  }

  km(from: number, to: number): number {
    const known = this.tabled ? this.kmTable[from * this.size + to] : -1;
    return known >= 0 ? known : this.findKm(from, to);
  }

  minutes(from: number, to: number): number {
    const known = this.tabled ? this.minutesTable[from * this.size + to] : -1;
    return known >= 0 ? known : this.findMinutes(from, to);
  }

  /** The shortest way that passes an exchange point. */
  throughKm(from: number, to: number): number {
    const known = this.tabled ? this.throughKmTable[from * this.size + to] : -1;
    return known >= 0 ? known : this.findThroughKm(from, to);
  }

  /** The quickest way that passes an exchange point, with the handling there. */
  throughMinutes(from: number, to: number): number {
    const known = this.tabled ? this.throughMinutesTable[from * this.size + to] : -1;
    return known >= 0 ? known : this.findThroughMinutes(from, to);
  }

  private findKm(from: number, to: number): number {
    const km = to === this.anywhere ? 0 : this.roads.km(this.siteOfPlace[from], this.siteOfPlace[to]);
    return this.keep(this.kmTable, from, to, km);
  }

  private findMinutes(from: number, to: number): number {
    const minutes = to === this.anywhere ? 0 : this.roads.minutes(this.siteOfPlace[from], this.siteOfPlace[to]);
    return this.keep(this.minutesTable, from, to, minutes);
  }

  private findThroughKm(from: number, to: number): number {
    let shortest = Infinity;
    for (const place of this.points.place) shortest = Math.min(shortest, this.km(from, place) + this.km(place, to));
    return this.keep(this.throughKmTable, from, to, shortest);
  }

  private findThroughMinutes(from: number, to: number): number {
    let quickest = Infinity;
    this.points.place.forEach((place, point) => {
      const minutes = this.minutes(from, place) + this.points.stopMinutes[point] + this.minutes(place, to);
      quickest = Math.min(quickest, minutes);
    });
    return this.keep(this.throughMinutesTable, from, to, quickest);
  }

  private keep(table: Float64Array, from: number, to: number, value: number): number {
    if (this.tabled) table[from * this.size + to] = value;
    return value;
  }
}
