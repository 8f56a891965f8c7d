import { straightKm } from "../../domain/model/roads";
import { type Block, NO_ROAD, TOO_FAR } from "../../domain/travel/grid";
import type { Point } from "../../domain/travel/service";

/** Valhalla measures on a slightly larger sphere than ours, so pairs this near its limit are asked about alone. */
const SPHERE_MARGIN = 1.002;

/**
 * What a service's refusals have taught. One bad point makes it refuse a whole block, and without this memory every
 * pair with that point would cost a request of its own.
 */
export class Barriers {
  private readonly offMap = new Set<number>();
  private longestKm = Infinity;
  /** Points that were accepted in one request lie in one region. Each points towards its region's first member. */
  private readonly parent: number[];
  private readonly apart: [number, number][] = [];

  constructor(private readonly points: Point[]) {
    this.parent = points.map((_, index) => index);
  }

  /** The mark for a pair that the service is known to refuse. */
  between(from: number, to: number): number | undefined {
    if (this.offMap.has(from) || this.offMap.has(to)) return NO_ROAD;
    if (this.longestKm < Infinity && this.km(from, to) >= this.longestKm) return TOO_FAR;
    const [here, there] = [this.regionOf(from), this.regionOf(to)];
    const divides = (a: number, b: number) => this.regionOf(a) === here && this.regionOf(b) === there;
    return here !== there && this.apart.some(([a, b]) => divides(a, b) || divides(b, a)) ? NO_ROAD : undefined;
  }

  accepted({ from, to }: Block): void {
    const region = this.regionOf(from[0]);
    for (const point of [...from, ...to]) this.parent[this.regionOf(point)] = region;
  }

  isOffMap(point: number): void {
    this.offMap.add(point);
  }

  areUnconnected(from: number, to: number): void {
    this.apart.push([from, to]);
  }

  areTooFar(from: number, to: number): void {
    this.longestKm = Math.min(this.longestKm, this.km(from, to));
  }

  limitIs(km: number): void {
    this.longestKm = Math.min(this.longestKm, km * SPHERE_MARGIN);
  }

  private km(from: number, to: number): number {
    return straightKm(this.points[from], this.points[to]);
  }

  private regionOf(point: number): number {
    let region = point;
    while (this.parent[region] !== region) region = this.parent[region];
    this.parent[point] = region;
    return region;
  }
}
