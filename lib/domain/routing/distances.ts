import type { Site, Travel } from "../model/site";
import { arcKm, pointOnGlobe } from "./globe";

/**
 * The length of a missing road. It is finite so that a trip can cross the gap for a moment, until another stop
 * bridges it. A trip that still has one when a step ends is thrown away, so it never reaches a plan or a cost.
 */
export const GAP_KM = 1e7;

/** Beyond this a table no longer fits the processor's caches, and working a straight line out is as quick. */
const MOST_TABLED_SITES = 1500;

/** Kilometres and minutes between sites, by their index. */
export class Distances {
  readonly count: number;
  /** Three coordinates for each site, or null when travel comes from a matrix. */
  readonly points: Float64Array | null = null;
  /** `[from * count + to]`, or null when distances are worked out as they are needed. */
  readonly outward: Float64Array | null = null;
  /** `[to * count + from]`: with it, both legs to a new stop are read along one row. */
  readonly inward: Float64Array | null = null;
  readonly hasGaps: boolean = false;
  readonly symmetric: boolean = true;
  private readonly minutesTable: Float64Array | null = null;
  /** With a table of minutes, that of its quickest road. */
  private readonly minutesPerKm: number = 1;
  private readonly onGlobe: boolean = false;
  private readonly detour: number = 1;
  private readonly roundsToNearest: boolean = false;
  private readonly cutsToTenths: boolean = false;

  /** `order` has each site's row in a matrix. `tabled` is false for a user that needs only a few distances. */
  constructor(sites: Site[], order: number[], travel: Travel, tabled = true) {
    const count = sites.length;
    this.count = count;
    this.minutesPerKm = 60 / (travel.speedKmh ?? 60);
    if (travel.kind === "matrix") {
      const km = flatten(travel.km, travel.minutes, order, GAP_KM);
      this.symmetric = isSymmetric(km, count);
      this.outward = km;
      this.inward = this.symmetric ? km : transpose(km, count);
      this.hasGaps = km.includes(GAP_KM);
      if (travel.minutes) this.minutesTable = flatten(travel.minutes, travel.km, order, 0);
      else if (this.hasGaps) this.minutesTable = km.map((leg) => (leg === GAP_KM ? 0 : leg * this.minutesPerKm));
      if (this.minutesTable) this.minutesPerKm = quickestPace(km, this.minutesTable);
      return;
    }
    this.onGlobe = sites.some((site) => site.lat !== undefined);
    this.detour = travel.detour ?? 1;
    this.roundsToNearest = travel.round === "nearest";
    this.cutsToTenths = travel.round === "dimacs";
    this.points = Float64Array.from(
      sites.flatMap(({ lat = 0, lon = 0, x = 0, y = 0 }) => (this.onGlobe ? pointOnGlobe(lat, lon) : [x, y, 0])),
    );
    if (tabled && count <= MOST_TABLED_SITES) {
      this.outward = this.tabulate();
      this.inward = this.outward;
    }
  }

  km(from: number, to: number): number {
    return this.outward === null ? this.straightKm(from, to) : this.outward[from * this.count + to];
  }

  /** The minutes of a leg whose length is known. */
  minutes(from: number, to: number, km: number): number {
    return this.minutesTable === null ? km * this.minutesPerKm : this.minutesTable[from * this.count + to];
  }

  /** No drive of this length is quicker. */
  leastMinutes(km: number): number {
    return km * this.minutesPerKm;
  }

  straightKm(from: number, to: number): number {
    const points = this.points as Float64Array;
    const dx = points[3 * from] - points[3 * to];
    const dy = points[3 * from + 1] - points[3 * to + 1];
    const dz = points[3 * from + 2] - points[3 * to + 2];
    const line = Math.sqrt(dx * dx + dy * dy + dz * dz);
    const km = (this.onGlobe ? arcKm(line) : line) * this.detour;
    if (this.roundsToNearest) return Math.floor(km + 0.5);
    return this.cutsToTenths ? Math.floor(km * 10) / 10 : km;
  }

  private tabulate(): Float64Array {
    const { count } = this;
    const table = new Float64Array(count * count);
    for (let from = 0; from < count; from++) {
      for (let to = 0; to < from; to++) {
        const km = this.straightKm(from, to);
        table[from * count + to] = km;
        table[to * count + from] = km;
      }
    }
    return table;
  }
}

type Matrix = (number | null)[][];

/** A road is missing when either matrix lacks it. */
function flatten(matrix: Matrix, other: Matrix | undefined, order: number[], missing: number): Float64Array {
  const count = matrix.length;
  const table = new Float64Array(count * count);
  for (let from = 0; from < count; from++) {
    const [row, otherRow] = [matrix[order[from]], other?.[order[from]]];
    for (let to = 0; to < count; to++)
      table[from * count + to] = otherRow?.[order[to]] === null ? missing : (row[order[to]] ?? missing);
  }
  return table;
}

function quickestPace(km: Float64Array, minutes: Float64Array): number {
  let pace = Infinity;
  for (let at = 0; at < km.length; at++) if (minutes[at] < pace * km[at]) pace = minutes[at] / km[at];
  return pace < Infinity ? pace : 0;
}

function isSymmetric(table: Float64Array, count: number): boolean {
  for (let from = 0; from < count; from++) {
    for (let to = 0; to < from; to++) if (table[from * count + to] !== table[to * count + from]) return false;
  }
  return true;
}

function transpose(table: Float64Array, count: number): Float64Array {
  const turned = new Float64Array(table.length);
  for (let from = 0; from < count; from++) {
    for (let to = 0; to < count; to++) turned[to * count + from] = table[from * count + to];
  }
  return turned;
}
