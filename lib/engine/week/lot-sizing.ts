import { MINUTES_IN_DAY } from "../../domain/model/clock";
import { apportion, handlingCost } from "./apportion";
import type { Place } from "./place";
import { dueAt, portionOf } from "./portion";
import type { Portion } from "./route";
import type { Schedule } from "./schedule";
import { SETTINGS } from "./settings";
import type { Tactics } from "./tactics";
import type { Station } from "./week";

/** A station's stops up to some day. */
interface Label {
  /** By tank. */
  supply: number[];
  cost: number;
  /** The cost without the gain on litres that a later stop could bring as well. */
  hopeful: number;
  /** The days of sales that its emptiest tank has been given. */
  cover: number;
  last?: Choice;
}

interface Choice {
  place: Place;
  litres: number[];
  supply: readonly number[];
  fitsAt: number;
  due: number;
  before?: Choice;
}

/**
 * Chooses the days, places and litres of a station that has no fills, by dynamic programming over its tanks' levels
 * (after Zhao, Archetti, Pham and Vidal). A stop either fills up, or brings just enough to last until a later day.
 */
export class LotSizing {
  private labels: Label[] = [];
  private next: Label[] = [];
  /** By day, and for the end: the first minute of the week at which a stop could come. */
  private chances: number[] = [];
  private station!: Station;
  private tactics!: Tactics;

  constructor(private readonly schedule: Schedule) {}

  /** `places` are by day. */
  plan(station: Station, places: Place[][], tactics: Tactics): { place: Place; portion: Portion }[] {
    this.station = station;
    this.tactics = tactics;
    this.chances = places.map((some, day) => day * MINUTES_IN_DAY + Math.min(...some.map(({ earliest }) => earliest)));
    this.chances.push(this.schedule.week.end);
    this.labels = [{ supply: station.tanks.map(({ litres }) => litres), cost: 0, hopeful: 0, cover: 0 }];
    for (let day = 0; day < places.length; day++) {
      this.next = [];
      for (const label of this.labels) {
        this.extend(label, day);
        for (const place of places[day]) this.visit(label, place, places);
      }
      this.labels = this.next;
    }
    const chosen = [];
    const best = this.labels.reduce((cheapest, label) => (label.cost < cheapest.cost ? label : cheapest));
    for (let choice = best.last; choice; choice = choice.before) {
      const { place, litres, supply, fitsAt, due } = choice;
      chosen.unshift({ place, portion: portionOf(station, place.duty.day, litres, supply, fitsAt, due) });
    }
    return chosen;
  }

  private visit(label: Label, place: Place, places: Place[][]): void {
    const { station, tactics } = this;
    const { tanks } = station;
    const { day } = place.duty;
    const midnight = day * MINUTES_IN_DAY;
    const { supply } = label;
    const due = dueAt(station, place, supply, tactics);
    const fitsAt = place.earliest + tactics.patience * (due - place.earliest);
    const room = tanks.map((tank, at) => tank.safeFill - Math.max(0, supply[at] - tank.soldBy(midnight + fitsAt)));
    const above = tanks.map((tank, at) => supply[at] - tank.soldBy(midnight + due) - tank.reserve);
    const bring = (wanted: readonly number[], worth?: number) => {
      const litres: number[] = [];
      apportion(this.schedule, station, place, wanted, above, litres, worth);
      const total = litres.reduce((all, some) => all + some, 0);
      if (total > 0) this.extend(label, day, { place, litres, supply, fitsAt, due, before: label.last });
      return total;
    };
    const extra = tactics.roomPrice + place.perLitre;
    const worth = -tanks[0].litreCost[day] - extra;
    const most = bring(room, worth);

    // Where a litre costs more than it is worth, or must be taken from others, it is brought only if it is needed.
    const isWorthKeeping = (at: number) => tanks[at].litreCost[day] + extra < 0;
    const mayTakeMore =
      place.surplus.length > 0 &&
      most <
        Math.min(
          place.room,
          room.reduce((all, some) => all + some, 0),
        );
    if (!mayTakeMore && (most === 0 || tanks.every((_, at) => isWorthKeeping(at)))) return;
    const limit = mayTakeMore ? place.room : most;
    let brought = worth > 0 && tanks.length === 1 ? most : 0;
    for (let until = tanks.length > 1 ? places.length : day + 1; until <= places.length && brought < limit; until++) {
      const minute = this.chances[until];
      if (minute === Infinity) continue;
      let total = 0;
      const wanted = tanks.map((tank, at) => {
        const need = Math.ceil(
          tank.soldBy(minute) + tank.reserve - Math.max(supply[at], tank.soldBy(midnight + due)) - 1e-6,
        );
        const litres =
          isWorthKeeping(at) && !mayTakeMore
            ? room[at]
            : Math.min(room[at], need > 0 ? Math.max(need, tank.minLitres) : 0);
        total += litres;
        return litres;
      });
      if (total <= brought) continue;
      if (total !== most) bring(wanted);
      brought = total;
    }
  }

  /** Takes a label through a day, with a stop or without. */
  private extend(label: Label, day: number, choice?: Choice): void {
    const { tanks } = this.station;
    const { roomPrice } = this.tactics;
    const supply = label.supply.slice();
    let cost = label.cost + (choice ? choice.place.cost + handlingCost(this.station, choice.place, choice.litres) : 0);
    let forgone = 0;
    let cover = Infinity;
    for (let at = 0; at < tanks.length; at++) {
      const tank = tanks[at];
      const { dryLitre, lowLitre } = tank.prices;
      const sold = tank.soldByEndOf(day);
      const litres = choice ? choice.litres[at] : 0;
      const soldFirst = choice && litres > 0 ? Math.min(sold, tank.soldBy(day * MINUTES_IN_DAY + choice.due)) : sold;
      const lowest = Math.min(supply[at] - soldFirst, Math.max(supply[at], soldFirst) + litres - sold);
      const after = Math.max(sold, Math.max(supply[at], soldFirst) + litres);
      const lost = after - litres - supply[at];
      if (lost > 1e-6) cost += dryLitre * lost;
      cost +=
        lowLitre * Math.max(0, tank.reserve - Math.max(0, lowest)) +
        tank.litreCost[day] * (litres + lost) +
        roomPrice * litres;
      supply[at] = after;
      forgone += Math.max(0, -(tank.litreCost[day + 1] ?? 0) - roomPrice) * after;
      cover = Math.min(cover, (after - tank.reserve) / (tank.meanSales + 1e-3));
    }
    this.keep({ supply, cost, hopeful: cost + forgone, cover, last: choice ?? label.last });
  }

  private keep(label: Label): void {
    const beats = (one: Label, other: Label) =>
      one.cost <= other.cost + 1e-9 && one.hopeful <= other.hopeful + 1e-9 && one.cover >= other.cover;
    const { next } = this;
    let kept = 0;
    for (const other of next) if (beats(other, label)) return;
    for (const other of next) if (!beats(label, other)) next[kept++] = other;
    next.length = kept;
    next.push(label);
    if (next.length <= SETTINGS.labels) return;
    // The one that lasts longest stays, since it alone may get through a day on which nothing drives.
    const longest = next.reduce((most, other) => (other.cover > most.cover ? other : most));
    const badness = (one: Label) => (one === longest ? -Infinity : one.cost + one.hopeful);
    next.splice(next.indexOf(next.reduce((worst, other) => (badness(other) > badness(worst) ? other : worst))), 1);
  }
}
