import { MINUTES_IN_DAY } from "../../domain/model/clock";
import type { ResolvedTank } from "../../domain/model/week";

/**
 * Litres that land in a tank at some time between two minutes of the week. A route may move its stop within them
 * without the tank being asked, so the tank must have room at the first, and is priced as if it waited for the last.
 */
export interface Fill {
  readonly day: number;
  readonly earliest: number;
  readonly latest: number;
  readonly litres: number;
}

export interface TankPrices {
  dryLitre: number;
  lowLitre: number;
  shortLitre: number;
}

const ROUNDING = 1e-6;

/**
 * A tank, as the search needs it. Its level is its supply less its sales, both counted from the first midnight, where
 * sales that are lost count as supply. Lists of fills are in order of `latest`.
 */
export class Tank {
  readonly litres: number = 0;
  readonly safeFill: number = 0;
  readonly reserve: number = 0;
  readonly minLitres: number = 0;
  readonly meanSales: number = 0;
  /** By day: what it costs to have a litre from then to the end, less what it is worth there. */
  readonly litreCost: number[];
  readonly isBarredOn: boolean[];
  /** Sales until each hour of the week. */
  private readonly sales: Float64Array;

  constructor(
    readonly given: ResolvedTank,
    private readonly days: number,
    readonly prices: TankPrices,
  ) {
    this.litres = given.litres;
    this.safeFill = given.safeFill;
    this.reserve = given.reserve;
    this.minLitres = given.minLitres;
    this.litreCost = Array.from({ length: days }, (_, day) => given.holdLitre * (days - day) - given.endLitre);
    this.isBarredOn = this.litreCost.map((_, day) => given.notOn.includes(day));
    const weight = given.hours.reduce((all, hour) => all + hour, 0);
    this.sales = new Float64Array(24 * days + 2);
    for (let hour = 0, before = 0; hour < 24 * days; hour++) {
      const ofDay = given.sales[Math.floor(hour / 24)] ?? 0;
      if (hour % 24 === 23) before += ofDay;
      // Each midnight is exact, however the hours were rounded.
      this.sales[hour + 1] =
        hour % 24 === 23
          ? before
          : Math.min(before + ofDay, this.sales[hour] + (ofDay * given.hours[hour % 24]) / weight);
    }
    this.sales[24 * days + 1] = this.sales[24 * days];
    this.meanSales = this.sales[24 * days] / days;
  }

  soldBy(minute: number): number {
    const hour = (minute / 60) | 0;
    const before = this.sales[hour];
    return before + (this.sales[hour + 1] - before) * (minute / 60 - hour);
  }

  soldByEndOf(day: number): number {
    return this.sales[24 * day + 24];
  }

  /** The last minute by which no more than so many litres are sold, or with `first` the first by which that many are. */
  minuteOfSelling(litres: number, first = false): number {
    const { sales } = this;
    let [early, late] = [0, 24 * this.days];
    const isPast = (hour: number) => (first ? sales[hour] >= litres - ROUNDING : sales[hour] > litres + ROUNDING);
    if (isPast(0)) return 0;
    if (!isPast(late)) return Infinity;
    while (late - early > 1) {
      const middle = (early + late) >> 1;
      if (isPast(middle)) late = middle;
      else early = middle;
    }
    return 60 * (early + Math.max(0, Math.min(1, (litres - sales[early]) / (sales[late] - sales[early]))));
  }

  /** Its supply at a minute, when each fill comes as late as it may. */
  supplyAt(fills: readonly Fill[], minute: number): number {
    let supply = this.litres;
    for (let at = 0; at < fills.length && fills[at].latest <= minute; at++)
      supply = Math.max(supply, this.soldBy(fills[at].latest)) + fills[at].litres;
    return Math.max(supply, this.soldBy(minute));
  }

  /** The highest that its level can be at a minute. No sales are taken to be lost after `lostUntil`. */
  highestAt(fills: readonly Fill[], minute: number, lostUntil = minute): number {
    let level = this.supplyAt(fills, lostUntil) - this.soldBy(minute);
    for (const { earliest, latest, litres } of fills) if (earliest <= minute && latest > lostUntil) level += litres;
    return level;
  }

  /** The most litres that can land at a minute, and leave room for the fills that follow. */
  roomAt(fills: readonly Fill[], minute: number): number {
    let highest = this.highestAt(fills, minute);
    for (const { earliest } of fills)
      if (earliest > minute) highest = Math.max(highest, this.highestAt(fills, earliest, minute));
    return this.safeFill - highest;
  }

  /** The litres at a minute that would keep it at its reserve from then on. Below 0, it has so many to spare. */
  needAt(fills: readonly Fill[], minute: number): number {
    let supply = this.supplyAt(fills, minute);
    let need = -Infinity;
    for (const { latest, litres } of fills) {
      if (latest <= minute) continue;
      need = Math.max(need, this.soldBy(latest) + this.reserve - supply);
      supply += litres;
    }
    return Math.max(need, this.soldByEndOf(this.days - 1) + this.reserve - supply);
  }

  /** What is pinned on a day, and does not come. */
  pinnedShort(fills: readonly Fill[], day: number): number {
    let short = 0;
    for (const pin of this.given.pinned) if (pin.day === day) short += pin.litres;
    for (let at = 0; short > 0 && at < fills.length; at++) if (fills[at].day === day) short -= fills[at].litres;
    return Math.max(0, short);
  }

  /** The price of running low or dry, and of pins that are missed. With `stock`, also of what it holds. */
  costOf(fills: readonly Fill[], stock = true): number {
    const { dryLitre, lowLitre, shortLitre } = this.prices;
    const { holdLitre, endLitre, pinned } = this.given;
    let supply = this.litres;
    let cost = 0;
    let next = 0;
    let level = supply;
    for (let day = 0; day < this.days; day++) {
      let lowest = Infinity;
      for (let isLast = false; !isLast; ) {
        isLast = next === fills.length || fills[next].latest >= (day + 1) * MINUTES_IN_DAY;
        const sold = isLast ? this.soldByEndOf(day) : this.soldBy(fills[next].latest);
        if (sold > supply + ROUNDING) cost += dryLitre * (sold - supply);
        if (sold > supply) supply = sold;
        level = supply - sold;
        if (level < lowest) lowest = level;
        if (!isLast) supply += fills[next++].litres;
      }
      if (lowest < this.reserve - ROUNDING) cost += lowLitre * (this.reserve - lowest);
      if (stock) cost += holdLitre * level;
      if (pinned.length > 0) cost += shortLitre * this.pinnedShort(fills, day);
    }
    return stock ? cost - endLitre * (level - this.litres) : cost;
  }

  /** Whether each fill lands inside the week and fits, whenever they all come. */
  takes(fills: readonly Fill[]): boolean {
    for (const { earliest, latest } of fills)
      if (latest >= this.days * MINUTES_IN_DAY || this.highestAt(fills, earliest) > this.safeFill + 10 * ROUNDING)
        return false;
    return true;
  }
}

export function withFill(fills: readonly Fill[], fill: Fill): Fill[] {
  const before = fills.findIndex(({ latest }) => latest > fill.latest);
  return fills.toSpliced(before < 0 ? fills.length : before, 0, fill);
}
