import { TOLERANCE } from "../loading/tolerance";
import type { DaySite } from "./day-site";
import { ANY_TRUCK, type Demand } from "./demand";
import { stirHigh, stirLow } from "./fingerprint";

export interface Delivery {
  readonly demand: Demand;
  readonly litres: number;
}

/** Orders locked to different trucks: no truck may make the visit. */
const NO_TRUCK = -2;

/** Litres are hashed by their bits, so that the least difference counts. */
const litresBox = new Float64Array(1);
const litresWords = new Int32Array(litresBox.buffer);

/**
 * One stop at a station and what is unloaded there, whether it is in a trip or waiting for a place. It never
 * changes, so trips, their backups and saved plans share it, and a whole order's visit is made only once.
 */
export class Visit {
  readonly site: number = 0;
  readonly place: DaySite;
  /** The index of its order if it has only one, and else -1. Most have, and this spares the search a walk through memory. */
  readonly onlyOrder: number = -1;
  readonly litres: number = 0;
  readonly kg: number = 0;
  readonly minutes: number = 0;
  /** Unloading must start between these two. */
  readonly earliest: number = 0;
  readonly deadline: number = Infinity;
  readonly readyAt: number = 0;
  readonly truck: number = ANY_TRUCK;
  /** The highest priority factor among its orders. */
  readonly factor: number = 1;
  /** Whether its time has a price, or its station shuts for a while: then only a timetable can tell its cost. */
  readonly needsTimetable: boolean = false;
  /** Whether each of its orders is delivered in full here. */
  readonly whole: boolean = true;
  /** The fingerprint of its orders and litres. */
  readonly high: number = 0;
  readonly low: number = 0;

  /** `between` narrows its times beyond what its orders ask. */
  constructor(
    readonly deliveries: readonly Delivery[],
    between?: { earliest: number; latest: number },
  ) {
    const { place } = deliveries[0].demand;
    this.place = place;
    this.site = place.index;
    if (deliveries.length === 1) this.onlyOrder = deliveries[0].demand.index;
    this.earliest = between ? Math.max(place.opens, between.earliest) : place.opens;
    this.deadline = between ? Math.min(place.closes, between.latest) : place.closes;
    this.needsTimetable = place.periods !== null;
    for (const { demand, litres } of deliveries) {
      litresBox[0] = litres;
      this.high = stirHigh(stirHigh(stirHigh(this.high, demand.index), litresWords[0]), litresWords[1]);
      this.low = stirLow(stirLow(stirLow(this.low, demand.index), litresWords[0]), litresWords[1]);
      this.litres += litres;
      this.kg += litres * demand.kgPerLitre;
      this.earliest = Math.max(this.earliest, demand.earliest);
      this.deadline = Math.min(this.deadline, demand.deadline);
      this.readyAt = Math.max(this.readyAt, demand.readyAt);
      this.factor = Math.max(this.factor, demand.factor);
      this.needsTimetable ||= demand.timePriced;
      this.whole &&= litres >= demand.litres - TOLERANCE;
      if (demand.truck !== ANY_TRUCK && demand.truck !== this.truck) {
        this.truck = this.truck === ANY_TRUCK ? demand.truck : NO_TRUCK;
      }
    }
    this.minutes = place.handlingMinutes(this.litres);
  }

  static of(demand: Demand, litres: number): Visit {
    return new Visit([{ demand, litres }]);
  }

  /** One stop that unloads both this visit and another at the same station. */
  joinedBy(other: Visit): Visit {
    const deliveries = this.deliveries.slice();
    for (const added of other.deliveries) {
      let at = 0;
      while (at < deliveries.length && deliveries[at].demand !== added.demand) at++;
      deliveries[at] =
        at < deliveries.length ? { demand: added.demand, litres: added.litres + deliveries[at].litres } : added;
    }
    return new Visit(deliveries);
  }

  /** The price of starting to unload at this minute. */
  timeCost(minute: number): number {
    let cost = 0;
    for (const { demand } of this.deliveries) if (demand.timePriced) cost += demand.timeCost(minute);
    return cost;
  }

  /** No start from this minute on has a lower price. */
  leastTimeCost(soonest: number): number {
    let cost = 0;
    for (const { demand } of this.deliveries)
      if (demand.timePriced && !(soonest < demand.due)) cost += demand.timeCost(soonest);
    return cost;
  }
}
