import type { OrderBook } from "./day/order-book";
import { SETTINGS } from "./settings";
import type { Solution } from "./state/solution";

const { penalties: settings } = SETTINGS;

/** The price of one kind of excess. Above `hopeless`, leaving litres short would be cheaper. */
class Penalty {
  private readonly lowest: number;

  constructor(
    public price: number,
    private readonly hopeless: number,
  ) {
    this.lowest = price * settings.lowestShare;
  }

  /** It rises only while there is an excess of its own kind. */
  steer(change: number, excess: number): void {
    if (change < 0 || excess > 0) this.price = Math.max(this.lowest, this.price * (1 + change));
  }

  isHopeless(excess: number): boolean {
    return excess > 0 && this.price > this.hopeless;
  }
}

/**
 * Prices a litre too many on a trip, and a minute too many in a day. Passing through such solutions lets the search
 * trade stops between full trips. A few trucks have an excess early in a round, and hardly any at its end.
 */
export class PenaltyManager {
  readonly overload: Penalty;
  readonly overtime: Penalty;
  tripToll = 0;
  occupancyPrice = 0;
  private wanted = false;
  private givenUp: boolean;
  private target = 1;
  private gain = 0;

  constructor(
    private readonly solution: Solution,
    private readonly book: OrderBook,
    legCost: number,
  ) {
    const litres = book.open.reduce((total, demand) => total + demand.litres, 0);
    const perLitre = (settings.firstPriceInLegs * legCost * book.open.length) / litres;
    const { shortLitre } = solution.day.prices;
    // At first, a day that is a tenth too long costs as much as a trip that is a tenth too full.
    const limited = solution.fleet.types.filter((type) => type.maxMinutes < Infinity);
    const rates = limited.map((type) => type.tanker.capacity / Math.max(1, type.maxMinutes));
    const scale = rates.reduce((total, rate) => total + rate, 0) / rates.length || 1;
    this.overload = new Penalty(perLitre, shortLitre);
    this.overtime = new Penalty(perLitre * scale, shortLitre * scale);
    this.givenUp = book.tiny;
  }

  /** `wanted` is whether the round allows any excess, `done` the share of it that is over, and `steps` its length. */
  aim(wanted: boolean, done: number, steps: number, round: number): void {
    const { overloadedAtEnd: late, overloadedSharesAtStart: shares } = settings;
    const early = Math.max(late, shares[round % shares.length] * this.solution.garage.truckCount);
    this.wanted = wanted;
    this.tripToll =
      done < settings.tollUntil && this.solution.fleet.hasDrivers && !this.book.tiny ? this.shareOfTruck() : 0;
    this.occupancyPrice = done < SETTINGS.occupancy.until && !this.book.tiny ? SETTINGS.occupancy.price : 0;
    this.target = early * (late / early) ** Math.min(1, done / settings.nearlyValidFrom);
    this.gain = Math.min(0.01, settings.steeringPerRound / steps);
  }

  /** Moves the prices on by a step. False when that step may have no excess. */
  steer(): boolean {
    const { ledger, inExcess, overload, overtime } = this.solution;
    const allowed =
      this.wanted && !this.givenUp && ledger.partial.size <= settings.mostCutOrders * this.book.open.length;
    if (!allowed && inExcess.size === 0) return false;
    const change = this.gain * Math.min(3, inExcess.size / this.target - 1);
    this.overload.steer(change, overload);
    this.overtime.steer(change, overtime);
    return true;
  }

  /** What a trip takes of a truck's fixed cost, as far as the trucks at work make all the trips that they may. */
  private shareOfTruck(): number {
    const { garage, fleet } = this.solution;
    let total = 0;
    for (const { trucks, truckFixed, maxTrips } of fleet.types)
      for (const truck of trucks) if (garage.vehicles[truck].trips === maxTrips) total += truckFixed / maxTrips;
    return (settings.tollShare * total) / Math.max(1, garage.truckCount);
  }

  isHopeless(): boolean {
    return this.overload.isHopeless(this.solution.overload) || this.overtime.isHopeless(this.solution.overtime);
  }

  giveUp(): void {
    this.givenUp = true;
  }
}
