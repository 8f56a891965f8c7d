import type { Distances } from "../../../domain/routing/distances";
import type { Tour } from "../state/tour";
import type { Trip } from "../state/trip";

/** A new trip at a slot takes the place of the drive from the last stop before it to the next terminal, or home. */
export class Opening {
  /** The site that the new trip ends at. */
  next = 0;
  /** By how much the drive to its terminal is longer than the drive that it takes the place of. */
  km = 0;
  minutes = 0;

  constructor(
    private readonly distances: Distances,
    private readonly trips: Trip[],
  ) {}

  at({ type, count, trips: ids }: Tour, slot: number, terminal: number): this {
    const { distances, trips } = this;
    this.next = slot < count ? trips[ids[slot]].terminal.index : type.home;
    this.km = 0;
    this.minutes = 0;
    if (terminal === this.next && count > 0) return this;
    const last = slot > 0 ? trips[ids[slot - 1]] : null;
    const from = last ? last.sites[last.count - 1] : type.origin;
    if (last || type.drivesTo(terminal)) {
      this.km = distances.km(from, terminal);
      this.minutes = distances.minutes(from, terminal, this.km);
    }
    if (count > 0 && (last || type.drivesTo(this.next))) {
      const km = distances.km(from, this.next);
      this.km -= km;
      this.minutes -= distances.minutes(from, this.next, km);
    }
    return this;
  }
}
