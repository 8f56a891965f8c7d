import { MINUTES_IN_DAY } from "../../domain/model/clock";
import type { Random } from "../search/random";
import { apportion, handlingCost } from "./apportion";
import { LotSizing } from "./lot-sizing";
import type { Place, Want } from "./place";
import type { Places } from "./places";
import { dueAt, portionOf } from "./portion";
import { type Portion, Stop } from "./route";
import type { Schedule } from "./schedule";
import { SETTINGS } from "./settings";
import type { Tactics } from "./tactics";
import { withFill } from "./tank";
import type { Station } from "./week";

/** A gain must be more than rounding error, or stops would be added for ever. */
const LEAST_GAIN = 1e-6;

/** Gives stations' tanks their stops. */
export class Recreate {
  private readonly lotSizing: LotSizing;

  constructor(
    private readonly schedule: Schedule,
    private readonly places: Places,
    private readonly random: Random,
  ) {
    this.lotSizing = new LotSizing(schedule);
  }

  /** Plans a whole week for a station that has no fills. For one that has, or where that is not enough, it adds stops. */
  serve(station: Station, tactics: Tactics, firstOn?: number): void {
    if (station.tanks.length === 0) return;
    this.places.barred.length = 0;
    const { services } = this.schedule;
    const isBare = services[station.index].fills.every((fills) => fills.length === 0);
    if (isBare && station.tanks.every(({ given }) => given.pinned.length === 0)) this.planWeek(station, tactics);
    else if (firstOn === undefined || !this.addStop(station, tactics, [firstOn])) this.addStop(station, tactics);
    while (this.isWanting(station) && this.addStop(station, tactics));
  }

  /** Adds to the stops of the trips that this step has changed whatever more is worth bringing. */
  topUp(tactics: Tactics): void {
    const { schedule, places } = this;
    for (const { duty, trips } of schedule.changedRoutes()) {
      for (const [trip, { visits }] of trips.entries()) {
        const offset = this.random.below(visits.length);
        for (let turn = 0; turn < visits.length; turn++) {
          const stop = (turn + offset) % visits.length;
          const { station } = visits[stop];
          const worth = -Math.min(...station.tanks.map(({ litreCost }) => litreCost[duty.day]));
          if (worth <= 0 || !this.hasRoom(visits[stop])) continue;
          const place = places.at(duty, trip, stop);
          if (place.vacancy.litres < 1 && !(place.surplus[0]?.price < worth - 1e-9)) continue;
          const best = this.offerAt(station, place, { ...tactics, roomPrice: 0 });
          const mark = schedule.mark();
          if (best && best.gain > LEAST_GAIN && this.take(station, place, best.portion) && schedule.cost > mark.cost)
            schedule.rollBack(mark);
        }
      }
    }
  }

  private hasRoom({ station, day, portion }: Stop): boolean {
    const { fills } = this.schedule.services[station.index];
    const minute = Math.min(this.schedule.week.end, day * MINUTES_IN_DAY + (portion?.latest ?? MINUTES_IN_DAY));
    return station.tanks.some((tank, at) => tank.roomAt(fills[at], minute) >= 1);
  }

  private isWanting({ index, tanks }: Station): boolean {
    const { fills } = this.schedule.services[index];
    return tanks.some((tank, at) => tank.costOf(fills[at], false) > LEAST_GAIN);
  }

  private placesOn(station: Station, day: number): Place[] {
    const { fills } = this.schedule.services[station.index];
    const midnight = day * MINUTES_IN_DAY;
    let [litres, least, due] = [0, Infinity, Infinity];
    for (const [at, tank] of station.tanks.entries()) {
      // With no fill before it, a tank is emptier than it will be once the earlier days are planned.
      const room = tank.roomAt(fills[at], Math.min(midnight + MINUTES_IN_DAY, this.schedule.week.end));
      litres += Math.max(0, Math.min(tank.safeFill, room + (fills[at].length > 0 ? tank.meanSales : 0)));
      least = Math.min(least, Math.max(1, tank.minLitres));
      const runsLow = tank.minuteOfSelling(tank.supplyAt(fills[at], midnight) - tank.reserve) - midnight;
      if (runsLow > 0 || day === 0 || fills[at].length > 0) due = Math.min(due, runsLow);
    }
    const want: Want = { station, day, litres, least, due, from: 0, until: Infinity, most: SETTINGS.placesADay };
    return litres < least ? [] : this.places.find(want);
  }

  private planWeek(station: Station, tactics: Tactics): void {
    const { schedule } = this;
    const places = schedule.week.days.map(({ index }) => this.placesOn(station, index));
    const mark = schedule.mark();
    for (let retry = 0; ; retry++) {
      const failed = this.lotSizing
        .plan(station, places, tactics)
        .filter(({ place, portion }) => !this.take(station, place, portion));
      if (failed.length === 0 || retry === SETTINGS.retries) return;
      schedule.rollBack(mark);
      for (const { place } of failed) places[place.duty.day] = this.placesOn(station, place.duty.day);
    }
  }

  /** Adds the one stop that gains most, beside those that the station has. */
  private addStop(
    station: Station,
    tactics: Tactics,
    days = this.schedule.week.days.map(({ index }) => index),
  ): boolean {
    const offersOn = (day: number) =>
      this.placesOn(station, day).flatMap((place) => this.offerAt(station, place, tactics) ?? []);
    let offers = days.flatMap(offersOn);
    for (let retry = 0; retry <= SETTINGS.retries && offers.length > 0; retry++) {
      const { place, portion, gain } = offers.reduce((best, offer) => (offer.gain > best.gain ? offer : best));
      if (gain <= LEAST_GAIN) return false;
      if (this.take(station, place, portion)) return true;
      const { day } = place.duty;
      offers = [...offers.filter((offer) => offer.place.duty.day !== day), ...offersOn(day)];
    }
    return false;
  }

  private offerAt(station: Station, place: Place, tactics: Tactics) {
    const { tanks } = station;
    const { day } = place.duty;
    const midnight = day * MINUTES_IN_DAY;
    const { fills } = this.schedule.services[station.index];
    const had = place.joins?.portion;
    // What comes later on the same day counts too, since it is those litres that must last.
    const lasting = tanks.map((tank, at) =>
      fills[at].reduce(
        (supply, fill) => supply + (fill.day === day && fill.latest > midnight + place.earliest ? fill.litres : 0),
        tank.supplyAt(fills[at], midnight + place.earliest),
      ),
    );
    const due = had?.latest ?? dueAt(station, place, lasting, tactics);
    const isSecond = !had && fills.some((its) => its.some((fill) => fill.day === day));
    const fitsAt = Math.min(due, place.earliest + (isSecond ? 1 : tactics.patience) * (due - place.earliest));

    const above: number[] = [];
    const wanted = tanks.map((tank, at) => {
      const room = tank.roomAt(fills[at], midnight + fitsAt);
      const pinned = tank.pinnedShort(fills[at], day);
      const need = Math.max(pinned, Math.ceil(tank.needAt(fills[at], midnight + due) - 1e-6));
      above[at] = pinned > 0 ? -1e9 * pinned : -need;
      const isWorthKeeping = tank.litreCost[day] + tactics.roomPrice + place.perLitre < 0;
      return isWorthKeeping ? room : Math.min(room, need > 0 ? Math.max(need, tank.minLitres) : 0);
    });
    const litres: number[] = [];
    apportion(
      this.schedule,
      station,
      place,
      wanted,
      above,
      litres,
      -tanks[0].litreCost[day] - tactics.roomPrice - place.perLitre,
    );
    // What is needed may be taken from other stops at any price.
    const needed = wanted.map((most, at) => Math.min(most, Math.max(litres[at], -above[at])));
    if (place.surplus.length > 0 && needed.some((some, at) => some > litres[at]))
      apportion(this.schedule, station, place, needed, above, litres);
    if (litres.every((some) => some === 0)) return undefined;

    let gain = -place.cost - handlingCost(station, place, litres);
    for (const [at, tank] of tanks.entries()) {
      if (litres[at] === 0) continue;
      const fill = { day, earliest: midnight + fitsAt, latest: midnight + due, litres: litres[at] };
      gain += tank.costOf(fills[at]) - tank.costOf(withFill(fills[at], fill)) - tactics.roomPrice * litres[at];
    }
    const highest = tanks.map(
      (tank, at) => tank.highestAt(fills[at], midnight + fitsAt) + tank.soldBy(midnight + fitsAt),
    );
    const added = portionOf(station, day, litres, highest, fitsAt, due);
    const earliest = Math.max(added.earliest, had?.earliest ?? 0);
    return {
      place,
      gain,
      portion: { litres: litres.map((some, at) => some + (had?.litres[at] ?? 0)), earliest, latest: due },
    };
  }

  private take(station: Station, place: Place, portion: Portion): boolean {
    return this.places.take(place, new Stop(station, place.duty.day, place.joins?.firm ?? [], portion));
  }
}
