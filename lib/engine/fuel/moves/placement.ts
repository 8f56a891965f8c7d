import type { DaySite } from "../../../domain/routing/day-site";
import type { Visit } from "../../../domain/routing/visit";
import type { Trip } from "../state/trip";

/** Where a visit would go. */
export class Placement {
  /** What it would add to the cost. While there is no `visit`, what a place must beat. */
  cost = Infinity;
  visit: Visit | null = null;
  duty = 0;
  /** Null for a new trip at `slot`, which loads at `terminal`. */
  trip: Trip | null = null;
  slot = 0;
  terminal: DaySite | null = null;
  position = 0;
  /** Whether `visit` takes the place of the stop at `position`, whose deliveries it includes. */
  joins = false;
  overload = 0;

  copyFrom(other: Placement): this {
    this.cost = other.cost;
    this.visit = other.visit;
    this.duty = other.duty;
    this.trip = other.trip;
    this.slot = other.slot;
    this.terminal = other.terminal;
    this.position = other.position;
    this.joins = other.joins;
    this.overload = other.overload;
    return this;
  }
}
