import type { Distances } from "../../../domain/routing/distances";
import { SETTINGS } from "../settings";

/** Each station's nearest stations, nearest first and itself before all. A list is made when it is first needed. */
export class Neighbours {
  readonly length: number;
  private readonly lists: (Int32Array | null)[];
  /** All lists, one after another. */
  readonly store: Int32Array;
  /** The stations in order along the axis on which they are most spread out, and each one's place in that order. */
  private readonly alongAxis: Int32Array;
  private readonly rank: Int32Array;
  private readonly axis: number;
  private readonly farness = new Float64Array(SETTINGS.candidates.mostNeighbours);
  private found = 0;

  constructor(
    private readonly distances: Distances,
    stations: number[],
  ) {
    const { points, count } = distances;
    this.length = Math.min(SETTINGS.candidates.mostNeighbours, stations.length);
    this.lists = new Array(count).fill(null);
    this.store = new Int32Array(count * this.length);
    this.axis = points ? widestAxis(points, stations) : 0;
    this.alongAxis = Int32Array.from(stations);
    if (points) this.alongAxis.sort((a, b) => points[3 * a + this.axis] - points[3 * b + this.axis] || a - b);
    this.rank = new Int32Array(count);
    this.alongAxis.forEach((station, rank) => {
      this.rank[station] = rank;
    });
  }

  of(station: number): Int32Array {
    return this.lists[station] ?? this.find(station);
  }

  /** Where a station's list begins in `store`, which is quicker to read than the list itself. */
  startOf(station: number): number {
    if (this.lists[station] === null) this.find(station);
    return station * this.length;
  }

  private find(station: number): Int32Array {
    const list = this.store.subarray(station * this.length, (station + 1) * this.length);
    this.lists[station] = list;
    this.found = 0;
    this.offer(list, station, -1);
    const { points } = this.distances;
    if (points) this.sweep(list, station, points);
    else {
      for (const other of this.alongAxis) {
        if (other === station) continue;
        this.offer(list, other, Math.min(this.distances.km(station, other), this.distances.km(other, station)));
      }
    }
    return list;
  }

  /** Works outwards along the axis, until the distance along it alone is more than the farthest neighbour's. */
  private sweep(list: Int32Array, station: number, points: Float64Array): void {
    const { alongAxis, axis } = this;
    const reaches = (rank: number) => {
      if (rank < 0 || rank >= alongAxis.length) return false;
      const other = alongAxis[rank];
      const along = points[3 * other + axis] - points[3 * station + axis];
      if (this.found === list.length && along * along > this.farness[this.found - 1]) return false;
      const dx = points[3 * other] - points[3 * station];
      const dy = points[3 * other + 1] - points[3 * station + 1];
      const dz = points[3 * other + 2] - points[3 * station + 2];
      this.offer(list, other, dx * dx + dy * dy + dz * dz);
      return true;
    };
    for (let step = 1, below = true, above = true; below || above; step++) {
      below &&= reaches(this.rank[station] - step);
      above &&= reaches(this.rank[station] + step);
    }
  }

  private offer(list: Int32Array, station: number, howFar: number): void {
    const { farness } = this;
    if (this.found < list.length) this.found++;
    else if (howFar >= farness[this.found - 1]) return;
    let place = this.found - 1;
    for (; place > 0 && farness[place - 1] > howFar; place--) {
      farness[place] = farness[place - 1];
      list[place] = list[place - 1];
    }
    farness[place] = howFar;
    list[place] = station;
  }
}

function widestAxis(points: Float64Array, stations: number[]): number {
  const spreads = [0, 1, 2].map((axis) => {
    let [least, most] = [Infinity, -Infinity];
    for (const station of stations) {
      least = Math.min(least, points[3 * station + axis]);
      most = Math.max(most, points[3 * station + axis]);
    }
    return most - least;
  });
  return spreads.indexOf(Math.max(...spreads));
}
