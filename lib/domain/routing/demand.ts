import { LEAST_LITRES, TOLERANCE } from "../loading/tolerance";
import type { ResolvedOrder } from "../model/defaults";
import { factorOf, type Prices } from "../model/fuel";
import type { DaySite } from "./day-site";

export const ANY_TRUCK = -1;

/** An order, as the engine needs it. */
export class Demand {
  readonly litres: number = 0;
  readonly minLitres: number = 0;
  readonly factor: number = 1;
  outsourcePrice: number = Infinity;
  readonly earliest: number = 0;
  readonly latest: number = Infinity;
  /** The last moment at which it may be unloaded: `latest`, unless its window is soft. */
  readonly deadline: number = Infinity;
  /** NaN when it has none. */
  readonly due: number = Number.NaN;
  readonly readyAt: number = 0;
  /** Whether the moment of its delivery has a price. */
  readonly timePriced: boolean = false;
  /** The price of bringing it nothing. */
  readonly absentCost: number = 0;
  /** Whether it may arrive in several stops. */
  splittable = false;
  /** The one truck that may carry it, when it is locked. */
  truck = ANY_TRUCK;
  /** What trips that can no longer change bring it. */
  committedLitres = 0;
  /** No stop may be added for it, because the only one it may have is in such a trip. */
  closed = false;

  constructor(
    readonly index: number,
    readonly order: ResolvedOrder,
    readonly place: DaySite,
    readonly product: number,
    readonly kgPerLitre: number,
    readonly prices: Prices,
  ) {
    const { earliest, latest, due, soft } = order.window;
    this.litres = order.litres;
    this.minLitres = order.minLitres;
    this.factor = factorOf(order);
    this.outsourcePrice = order.outsourcePrice;
    this.earliest = earliest;
    this.latest = latest;
    this.deadline = soft ? Infinity : latest;
    this.due = due ?? Number.NaN;
    this.readyAt = order.readyAt;
    this.timePriced =
      (due !== undefined && prices.dissatisfaction > 0) || (latest < this.deadline && prices.lateMinute > 0);
    this.absentCost = Math.min(this.shortCost(this.litres), this.outsourcePrice);
  }

  /** The price of being `short` litres short. */
  shortCost(short: number): number {
    if (short <= TOLERANCE) return 0;
    return this.factor * short * (this.prices.shortLitre + (this.prices.unevenLitre * short) / this.litres);
  }

  /** The price of what is missing when the fleet brings it `served` litres. With none, a carrier may be cheaper. */
  unservedCost(served: number): number {
    if (served === 0) return this.absentCost;
    const cost = this.shortCost(this.litres - served);
    return served < LEAST_LITRES ? Math.min(cost, this.outsourcePrice) : cost;
  }

  /** The price of unloading it at this minute. */
  timeCost(minute: number): number {
    const { earliest, due, latest, prices } = this;
    const lateness = minute > latest ? this.factor * prices.lateMinute * (minute - latest) : 0;
    if (!(Math.abs(minute - due) > TOLERANCE)) return lateness;
    const missed = minute < due ? (due - minute) / (due - earliest) : (minute - due) / (latest - due);
    return lateness + prices.dissatisfaction * Math.min(1, missed);
  }
}
