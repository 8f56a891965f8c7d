import type { Distances } from "../../../domain/routing/distances";
import type { Visit } from "../../../domain/routing/visit";
import type { Trip } from "../state/trip";
import { firstPositionFor, lastPositionFor } from "../timing/summaries";

/** The positions in a trip where a new stop would add little distance. */
export class Detours {
  /** Of the detour that `takeShortest` took: its position, and the kilometres that it adds. */
  position = 0;
  km = 0;
  private positions = new Int32Array(16);
  private lengths = new Float64Array(16);
  private count = 0;

  constructor(
    private readonly distances: Distances,
    private readonly hasWindows: boolean,
  ) {}

  /** Lists those that add less than `limit`. False when there is none. The search spends most of its time here. */
  find(trip: Trip, visit: Visit, limit: number): boolean {
    const { sites, legs } = trip;
    if (this.positions.length < sites.length) this.reserve(sites.length);
    const { distances, positions, lengths } = this;
    const { outward, inward } = distances;
    const first = this.hasWindows ? firstPositionFor(trip, visit) : 0;
    const last = this.hasWindows ? lastPositionFor(trip, visit) : trip.count;
    const tabled = outward !== null && inward !== null;
    const row = visit.site * distances.count;
    const before = trip.siteBefore(first);
    let there = tabled ? inward[row + before] : distances.straightKm(visit.site, before);
    let count = 0;
    for (let position = first; position <= last; position++) {
      const next = sites[position];
      const onward = tabled ? outward[row + next] : distances.straightKm(visit.site, next);
      const addedKm = there + onward - legs[position];
      there = tabled ? inward[row + next] : onward;
      if (addedKm >= limit) continue;
      positions[count] = position;
      lengths[count++] = addedKm;
    }
    this.count = count;
    return count > 0;
  }

  /** Takes the shortest off the list. False when the list is empty. */
  takeShortest(): boolean {
    const { positions, lengths, count } = this;
    if (count === 0) return false;
    let shortest = 0;
    for (let at = 1; at < count; at++) if (lengths[at] < lengths[shortest]) shortest = at;
    this.position = positions[shortest];
    this.km = lengths[shortest];
    positions[shortest] = positions[--this.count];
    lengths[shortest] = lengths[this.count];
    return true;
  }

  private reserve(size: number): void {
    this.positions = new Int32Array(size);
    this.lengths = new Float64Array(size);
  }
}
