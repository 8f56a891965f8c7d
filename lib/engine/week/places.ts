import type { Tanker } from "../../domain/loading/tanker";
import { Vacancy } from "../../domain/loading/vacancy";
import { MINUTES_IN_DAY } from "../../domain/model/clock";
import type { DaySite } from "../../domain/routing/day-site";
import { type Distances, GAP_KM } from "../../domain/routing/distances";
import type { Random } from "../search/random";
import type { Place, Position, Want } from "./place";
import { type Route, type Stop, Trip } from "./route";
import type { Schedule } from "./schedule";
import { SETTINGS } from "./settings";
import { NO_SURPLUS, relieved, surplusBelow, surplusOn } from "./surplus";
import type { Duty } from "./week";

const perLitreOf = ({ type }: Duty, terminal: DaySite, site: DaySite) =>
  type.perMinute * (terminal.minutesPerLitre + site.minutesPerLitre);

const kmOf = (distances: Distances, from: number, to: number) => (from === to ? 0 : distances.km(from, to));

const empties = new WeakMap<Tanker, Vacancy>();

/** Finds a day's best places for a station, and puts stops there. */
export class Places {
  /** The share of a new trip's or route's cost that counts. Below 1, it opens what no one station would pay for. */
  opening = 1;
  /** Places that have turned out not to work, in this station's turn. */
  readonly barred: Position[] = [];
  private found: Place[] = [];
  private want!: Want;

  constructor(
    private readonly schedule: Schedule,
    private readonly random: Random,
  ) {}

  /** Those that no other beats in cost, room and time together. */
  find(want: Want): Place[] {
    const { schedule } = this;
    const { station, day } = want;
    const { fuel, kinds } = schedule.week.days[day];
    const site = fuel.places[station.site];
    this.found = [];
    this.want = want;
    if (site.closes < 0) return [];
    const isVisited = schedule.services[station.index].stops.some((stop) => stop.day === day);
    const mayAdd = !(isVisited && fuel.oneVisitPerStation);
    for (const route of schedule.routes[day])
      if (route && route.duty.type.mayEnter?.[site.index] !== 0) this.alongRoute(route, site, isVisited, mayAdd);

    const offset = this.random.below(kinds.length);
    for (let kind = 0, tried = 0; mayAdd && kind < kinds.length && tried < SETTINGS.openings; kind++) {
      const alike = kinds[(kind + offset) % kinds.length];
      if (alike[0].type.mayEnter?.[site.index] === 0) continue;
      for (const duty of idleAmong(schedule, alike, this.random)) {
        this.newTrip(duty, undefined, 0, 0, site);
        tried++;
      }
    }
    return this.found;
  }

  /** A stop that is there already, as a place for more. */
  at(duty: Duty, trip: number, stop: number): Place {
    const { trips, ends, starts } = this.schedule.routeOf(duty) as Route;
    const call = trips.slice(0, trip).reduce((calls, { visits }) => calls + visits.length + 1, stop + 1);
    const { terminal, visits } = trips[trip];
    const joins = visits[stop];
    const perLitre = perLitreOf(duty, terminal, joins.place);
    const [vacancy, earliest] = [trips[trip].vacancyOn(duty), ends[call] - joins.minutes];
    const surplus = surplusOn(this.schedule, duty.type.tanker, visits, joins);
    return {
      duty,
      terminal,
      trip,
      stop,
      joins,
      vacancy,
      surplus,
      room: vacancy.litres + surplusBelow(surplus, Infinity),
      cost: 0,
      perLitre,
      earliest,
      latest: Math.max(earliest, starts[call]),
    };
  }

  /** Puts a stop in its place, if the route can then be driven and loaded. If not, nothing changes and the place is barred. */
  take(place: Position, stop: Stop): boolean {
    const { schedule } = this;
    const { duty, terminal, joins } = place;
    const trips = schedule.routeOf(duty)?.trips ?? [];
    const { loader } = schedule.week.days[duty.day].fuel;
    const isNew = place.stop < 0;
    const { tanker } = duty.type;
    const mark = schedule.mark();
    let visits = isNew ? [stop] : trips[place.trip].visits.toSpliced(place.stop, joins ? 1 : 0, stop);
    const overload = tanker.packsFreely ? loader.overload(tanker, visits) : 0;
    if (overload > 0) visits = relieved(schedule, visits, surplusOn(schedule, tanker, visits, stop), overload);
    const trip = new Trip(terminal, visits);
    const works =
      stop.earliest <= stop.deadline &&
      loader.takes(tanker, visits) &&
      schedule.drive(duty, trips.toSpliced(place.trip, isNew ? 0 : 1, trip)) &&
      stop.deliveries.every(({ demand }) => schedule.supplyLeft(duty.day, terminal, demand.product) > -1e-6) &&
      schedule.serve(stop.station, joins ? [joins] : [], stop);
    if (works) return true;
    schedule.rollBack(mark);
    this.barred.push(place);
    return false;
  }

  private alongRoute(route: Route, site: DaySite, isVisited: boolean, mayAdd: boolean): void {
    const { duty, trips } = route;
    const mayAddTrip = mayAdd && this.schedule.tripsLeft(duty) > 0;
    let call = 0;
    for (let at = 0; at <= trips.length; at++) {
      if (mayAddTrip) this.newTrip(duty, route, at, call, site);
      if (at === trips.length) break;
      const vacancy = trips[at].vacancyOn(duty);
      const own = isVisited ? trips[at].visits.findIndex((visit) => visit.site === site.index) : -1;
      if (own >= 0) this.offer(this.at(duty, at, own));
      else if (mayAdd && (vacancy.litres >= this.want.least || vacancy.tanker.packsFreely))
        this.withinTrip(route, at, call, site, vacancy);
      call += trips[at].visits.length + 1;
    }
  }

  private withinTrip(route: Route, trip: number, call: number, site: DaySite, vacancy: Vacancy): void {
    const { duty, trips, ends, starts } = route;
    const { type } = duty;
    const { distances } = this.schedule.week;
    const { terminal, visits } = trips[trip];
    const litres = Math.min(vacancy.litres, this.want.litres);
    const loading = litres * terminal.minutesPerLitre;
    const unloading = site.handlingMinutes(litres);
    const afterTrip = trip + 1 < trips.length ? trips[trip + 1].terminal.index : type.home;
    const here = site.index;
    let best = 0;
    let bestStop = -1;
    let bestEarliest = 0;
    let bestLatest = 0;
    let bestRank = this.ceilingFor(vacancy.tanker.packsFreely ? Infinity : vacancy.litres, terminal);
    for (let stop = 0, before = terminal.index; stop <= visits.length; stop++) {
      const after = stop < visits.length ? visits[stop].site : afterTrip;
      const from = before;
      const kmTo = distances.km(from, here);
      const kmFrom = distances.km(here, after);
      const kmWas = distances.km(from, after);
      before = after;
      const km = kmTo + kmFrom - kmWas;
      if (type.perKm * km >= bestRank || km >= GAP_KM / 2 || route.km + km > type.maxKm) continue;
      const [minutesTo, minutesFrom] = [distances.minutes(from, here, kmTo), distances.minutes(here, after, kmFrom)];
      const driving = minutesTo + minutesFrom - distances.minutes(from, after, kmWas);
      const minutes = this.minutesMore(route, duty, driving, loading + unloading);
      const earliest = Math.max(site.opens, ends[call + stop] + loading + minutesTo);
      const latest = Math.min(
        site.closes,
        (call + stop + 1 < starts.length ? starts[call + stop + 1] : type.shiftEnd) - minutesFrom - unloading,
      );
      if (minutes === Infinity || Math.max(earliest, this.want.from) > Math.min(latest, this.want.until)) continue;
      const cost = type.perKm * km + type.perMinute * (minutes + site.stopMinutes);
      // Of a trip's places one is kept: the cheapest, and before it any that is in time.
      const rank = cost + (earliest > this.want.due ? 1e6 + earliest : 0);
      if (rank >= bestRank || this.random.chance(SETTINGS.blink) || this.isBarred(duty, terminal, trip, stop)) continue;
      best = cost;
      bestStop = stop;
      bestEarliest = earliest;
      bestLatest = latest;
      bestRank = rank;
    }
    if (bestStop < 0) return;
    const surplus = surplusOn(this.schedule, type.tanker, visits);
    const room = vacancy.litres + surplusBelow(surplus, Infinity);
    if (room >= this.want.least)
      this.offer({
        duty,
        terminal,
        trip,
        stop: bestStop,
        joins: undefined,
        vacancy,
        surplus,
        room,
        cost: best,
        perLitre: perLitreOf(duty, terminal, site),
        earliest: bestEarliest,
        latest: bestLatest,
      });
  }

  private newTrip(duty: Duty, route: Route | undefined, trip: number, call: number, site: DaySite): void {
    const { type } = duty;
    const { distances } = this.schedule.week;
    const before = route && trip > 0 ? (route.trips[trip - 1].visits.at(-1) as Stop).site : type.home;
    const after = route && trip < route.trips.length ? route.trips[trip].terminal.index : type.home;
    const fixed = route ? 0 : type.fixed + (this.schedule.sharersOf(duty).length > 0 ? 0 : type.truckFixed);
    const kmWas = kmOf(distances, before, after);
    const kmBack = kmOf(distances, site.index, after);

    for (const terminal of type.terminals) {
      const kmToLoad = kmOf(distances, before, terminal.index);
      const kmOut = kmOf(distances, terminal.index, site.index);
      const km = kmToLoad + kmOut + kmBack - kmWas;
      if (km >= GAP_KM / 2 || (route?.km ?? 0) + km > type.maxKm) continue;
      const toLoad = distances.minutes(before, terminal.index, kmToLoad);
      const out = distances.minutes(terminal.index, site.index, kmOut);
      const back = distances.minutes(site.index, after, kmBack);
      const litres = Math.min(type.tanker.capacity, this.want.litres);
      const loading = terminal.handlingMinutes(litres);
      const unloading = site.handlingMinutes(litres);
      const minutes = this.minutesMore(
        route,
        duty,
        toLoad + out + back - distances.minutes(before, after, kmWas),
        loading + unloading,
      );
      if (minutes === Infinity) continue;
      const cost =
        this.opening *
        (fixed + type.perTrip + type.perKm * km + type.perMinute * (minutes + terminal.stopMinutes + site.stopMinutes));
      const loads = Math.max(terminal.opens, (route && call > 0 ? route.ends[call - 1] : type.shiftStart) + toLoad);
      if (
        cost >= this.ceilingFor(litres, terminal) ||
        loads > terminal.closes ||
        this.isBarred(duty, terminal, trip, -1)
      )
        continue;
      const earliest = Math.max(site.opens, loads + loading + out);
      const latest = Math.min(
        site.closes,
        (route && call < route.starts.length ? route.starts[call] : type.shiftEnd) - back - unloading,
      );
      const vacancy = empties.get(type.tanker) ?? new Vacancy(type.tanker, []);
      empties.set(type.tanker, vacancy);
      const perLitre = perLitreOf(duty, terminal, site);
      this.offer({
        duty,
        terminal,
        trip,
        stop: -1,
        joins: undefined,
        vacancy,
        surplus: NO_SURPLUS,
        room: litres,
        cost,
        perLitre,
        earliest,
        latest,
      });
    }
  }

  /** A place with no more room than this must cost less than this, or one that is found already beats it. */
  private ceilingFor(litres: number, terminal: DaySite): number {
    const { found, want } = this;
    let ceiling = Infinity;
    for (let at = 0; at < found.length; at++) {
      const other = found[at];
      const isAsRoomy = other.vacancy.litres >= Math.min(litres, want.litres) - 1e-6;
      if (other.cost < ceiling && isAsRoomy && other.earliest <= want.due && this.isAlike(other.terminal, terminal))
        ceiling = other.cost;
    }
    return ceiling;
  }

  /** Terminals that list their supply differ in more than a place's figures tell. */
  private isAlike(one: DaySite, other: DaySite): boolean {
    return one === other || (one.offers === null && this.schedule.lifted.length === 0);
  }

  /** The minutes of more driving, with the rests that it brings, or Infinity if the day would then be too long. */
  private minutesMore(route: Route | undefined, { type }: Duty, driving: number, handling: number): number {
    const was = route?.driving ?? 0;
    const rests = type.restsIn(was + driving);
    const isTooLong = (route?.work ?? 0) + driving + handling + rests * type.restMinutes > type.maxMinutes;
    return isTooLong || was + driving > type.maxDriving
      ? Infinity
      : driving + (rests - type.restsIn(was)) * type.restMinutes;
  }

  private isBarred(duty: Duty, terminal: DaySite, trip: number, stop: number): boolean {
    return this.barred.some(
      (one) => one.duty === duty && one.trip === trip && one.stop === stop && one.terminal === terminal,
    );
  }

  private offer(place: { -readonly [Key in keyof Place]: Place[Key] }): void {
    const { want, schedule } = this;
    place.earliest = Math.max(place.earliest, want.from);
    // Just before the end, since a drop must land inside the week.
    const latest = Math.min(place.latest, want.until, schedule.week.end - want.day * MINUTES_IN_DAY - 0.01);
    if (
      place.earliest > latest + 1e-6 ||
      (place.joins && this.isBarred(place.duty, place.terminal, place.trip, place.stop))
    )
      return;
    place.latest = Math.max(place.earliest, latest);
    place.room = Math.min(place.room, want.litres);
    if (this.found.some((other) => this.beats(other, place))) return;
    const found = this.found.filter((other) => !this.beats(place, other));
    found.push(place);
    if (found.length > want.most) {
      // The cheapest and the roomiest stay. Of the rest, the one that gives least for its cost goes.
      found.sort((a, b) => a.cost - b.cost);
      const roomiest = found.reduce((most, other) => (other.room > most.room ? other : most));
      const worth = (one: Place) =>
        one === roomiest ? Infinity : (one.earliest <= want.due ? 2 : 1) * (one.room / (one.cost + 1e-9));
      found.splice(
        found.indexOf(found.slice(1).reduce((least, other) => (worth(other) < worth(least) ? other : least))),
        1,
      );
    }
    this.found = found;
  }

  private beats(one: Place, other: Place): boolean {
    return (
      one.cost <= other.cost &&
      one.room >= other.room &&
      one.earliest <= Math.max(other.earliest, this.want.due) &&
      Math.min(one.vacancy.litres, this.want.litres) >= Math.min(other.vacancy.litres, this.want.litres) &&
      this.isAlike(one.terminal, other.terminal)
    );
  }
}

/** Of duties that are alike and have no route: one whose truck stands idle, and one that would take a truck over. */
export function idleAmong(schedule: Schedule, alike: Duty[], random: Random): Duty[] {
  const offset = schedule.week.isCrowded ? random.below(alike.length) : 0;
  const found: Duty[] = [];
  for (let at = 0; at < alike.length; at++) {
    const duty = alike[(at + offset) % alike.length];
    if (schedule.routeOf(duty) || schedule.tripsLeft(duty) <= 0) continue;
    if (!duty.driver) return [duty];
    found[schedule.sharersOf(duty).length > 0 ? 1 : 0] ??= duty;
    if (found[0] && found[1]) break;
  }
  return found.filter(Boolean);
}
