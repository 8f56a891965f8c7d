import { type HaulageDay, NONE } from "./day";
import type { Schedule } from "./schedule";
import { returnMove, takeMove } from "./stock";
import { ROUNDING_MINUTES } from "./windows";

/**
 * Finds the best way from one node to the next: straight there, or through the exchange point where distance and
 * stock together cost least. The stock's part is an estimate. The true figure comes when the route is timed.
 */
export class LinkFinder {
  /** What one missing trailer counts as, in money. */
  penalty = 0;

  /** What `find` found. */
  via = NONE;
  arrival = 0;

  /** The moves of the link that is being replaced. A new move in the same pool just takes the place of the old. */
  private oldTakePool = NONE;
  private oldTakeSaving = 0;
  private oldReturnPool = NONE;
  private oldReturnLoss = 0;

  private readonly day: HaulageDay;

  constructor(private readonly schedule: Schedule) {
    this.day = schedule.day;
  }

  /** Says that the links found next replace the one into `node`. Returns what its going does to the penalty. */
  replacing(node: number): number {
    const { stock, via } = this.schedule;
    this.replacingNothing();
    if (via[node] === NONE) return 0;
    this.oldTakePool = stock.pool[takeMove(node)];
    this.oldTakeSaving = stock.suffersFrom(takeMove(node)) ? this.penalty : 0;
    this.oldReturnPool = stock.pool[returnMove(node)];
    this.oldReturnLoss = stock.reliesOn(returnMove(node)) ? this.penalty : 0;
    return this.oldReturnLoss - this.oldTakeSaving;
  }

  replacingNothing(): void {
    this.oldTakePool = NONE;
    this.oldReturnPool = NONE;
  }

  /** The cost of the best link that leaves at `leaves` and arrives by `deadline`, or Infinity if there is none. */
  find(before: number, after: number, leaves: number, deadline: number, perKm: number): number {
    const { day } = this;
    const from = day.exit[before];
    const to = day.entry[after];
    if (day.needsExchange(before, after)) return this.findExchange(before, after, leaves, deadline, perKm);
    this.via = NONE;
    this.arrival = leaves + day.legs.minutes(from, to);
    const inTime = this.arrival <= deadline + ROUNDING_MINUTES && this.arrival < Infinity;
    return inTime ? perKm * day.legs.km(from, to) : Infinity;
  }

  private findExchange(before: number, task: number, leaves: number, deadline: number, perKm: number): number {
    const { day, penalty } = this;
    const { legs, pointHours } = day;
    const { stock } = this.schedule;
    const from = day.exit[before];
    const returned = day.leavesWith[before];
    const taken = day.needs[task];
    const mostSaved = returned !== NONE && (stock.missing > 0 || this.oldReturnPool !== NONE) ? penalty : 0;
    let cheapest = Infinity;

    for (let point = 0; point < day.pointPlace.length; point++) {
      const place = day.pointPlace[point];
      const km = legs.km(from, place) + legs.km(place, day.entry[task]);
      let cost = perKm * km;
      if (km === Infinity || cost - mostSaved >= cheapest) continue;
      const onward = day.onwardMinutes(point, task);
      const startBy = deadline - onward + ROUNDING_MINUTES;
      let at = pointHours.earliest(point, leaves + legs.minutes(from, place));
      if (at > startBy || at === Infinity) continue;

      if (taken !== NONE) {
        const pool = day.poolOf(point, taken);
        if (pool === this.oldTakePool) cost += this.oldTakeSaving;
        else if (stock.freeFrom(pool) > at) {
          const waited = pointHours.earliest(point, stock.freeFrom(pool));
          if (waited <= startBy && waited < Infinity) at = waited;
          else cost += penalty;
        }
      }
      if (returned !== NONE) {
        const pool = day.poolOf(point, returned);
        if (pool === this.oldReturnPool) cost -= this.oldReturnLoss;
        else if (stock.wants(pool, at)) cost -= penalty;
      }
      if (cost >= cheapest) continue;
      cheapest = cost;
      this.via = point;
      this.arrival = at + onward;
    }

    if (cheapest < Infinity) {
      if (taken !== NONE && day.poolOf(this.via, taken) === this.oldTakePool) this.oldTakePool = NONE;
      if (returned !== NONE && day.poolOf(this.via, returned) === this.oldReturnPool) this.oldReturnPool = NONE;
    }
    return cheapest;
  }
}
