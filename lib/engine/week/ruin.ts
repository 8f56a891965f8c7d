import type { Random } from "../search/random";
import { idleAmong } from "./places";
import { type Route, type Stop, Trip } from "./route";
import type { Schedule } from "./schedule";
import { SETTINGS, scaled } from "./settings";
import type { Duty, Station } from "./week";

/** Takes stops out of the week, for `Recreate` to put back. */
export class Ruin {
  /** The mean number of stops on a trip. The longer trips are, the more must go for anything to change. */
  tripLength = 1;

  constructor(
    private readonly schedule: Schedule,
    private readonly random: Random,
  ) {}

  /** Stations that lie close together, or follow each other on a route, or have nothing to do with each other. */
  someStations(): Station[] {
    const { random, schedule } = this;
    const { stations } = schedule.week;
    const count = 1 + random.below(Math.min(stations.length, scaled(SETTINGS.mostStations, this.tripLength)));
    const way = random.next();
    if (way < 0.1) return [...new Set(Array.from({ length: count }, () => random.pick(stations)))];
    const seed = random.pick(stations);
    const { stops } = schedule.services[seed.index];
    if (way > 1 - SETTINGS.wholeTripShare && stops.length > 0) {
      const stop = random.pick(stops);
      const trip = this.routeWith(stop).trips.find(({ visits }) => visits.includes(stop));
      return [...new Set(trip?.visits.map(({ station }) => station))];
    }
    const onRoutes = way < 0.65 ? this.stringsNear(seed, count).map(({ station }) => station) : [];
    if (onRoutes.length > 0) return [...new Set([seed, ...onRoutes])];
    return schedule.week
      .neighboursOf(seed)
      .filter((one) => one === seed || random.chance(0.7))
      .slice(0, count);
  }

  someStops(): Stop[] {
    const { random, schedule } = this;
    return this.stringsNear(
      random.pick(schedule.week.stations),
      1 + random.below(scaled(SETTINGS.mostStops, this.tripLength)),
    );
  }

  /** False if a route cannot be driven without them, as when the way round is the only road. */
  remove(stops: readonly Stop[]): boolean {
    const { schedule } = this;
    const gone = new Set(stops);
    const routes = new Set(stops.map((stop) => this.routeWith(stop)));
    for (const { duty, trips } of routes) {
      const left = trips.flatMap((trip) => {
        const visits = trip.visits.filter((stop) => !gone.has(stop));
        return visits.length === trip.visits.length ? trip : visits.length > 0 ? new Trip(trip.terminal, visits) : [];
      });
      if (!schedule.drive(duty, left)) return false;
    }
    for (const station of new Set(stops.map((stop) => stop.station))) schedule.serve(station, stops);
    return true;
  }

  /** Moves a trip, or a whole route, to another truck, driver, terminal or turn on its day. */
  moveTrip(): boolean {
    const { schedule, random } = this;
    const { stops } = schedule.services[random.below(schedule.services.length)];
    if (stops.length === 0) return false;
    const { duty, trips } = this.routeWith(random.pick(stops));
    const { kinds, fuel } = schedule.week.days[duty.day];
    const moved = random.chance(0.25) ? trips : [random.pick(trips)];
    if (
      !schedule.drive(
        duty,
        trips.filter((trip) => !moved.includes(trip)),
      )
    )
      return false;

    const busy = schedule.routes[duty.day].flatMap((route) => route?.duty ?? []);
    const takers = [...random.shuffle(busy).slice(0, 8), ...idleAmong(schedule, random.pick(kinds), random)];
    const mark = schedule.mark();
    let best: { taker: Duty; trips: Trip[]; cost: number } | undefined;
    for (const taker of takers) {
      const { type } = taker;
      const own = schedule.routeOf(taker)?.trips ?? [];
      const canTake = ({ visits }: Trip) =>
        visits.every((visit) => type.admits(visit)) && fuel.loader.takes(type.tanker, visits);
      if (schedule.tripsLeft(taker) < moved.length || !moved.every(canTake)) continue;
      const loaded = moved.map((trip) =>
        type.terminals.includes(trip.terminal) && random.chance(0.7)
          ? trip
          : new Trip(random.pick(type.terminals), trip.visits),
      );
      for (let at = 0; at <= own.length; at++) {
        const tried = own.toSpliced(at, 0, ...loaded);
        const isSupplied = () =>
          loaded.every(({ terminal, visits }) =>
            visits.every(({ deliveries }) =>
              deliveries.every(({ demand }) => schedule.supplyLeft(duty.day, terminal, demand.product) > -1e-6),
            ),
          );
        const isChange = taker !== duty || tried.some((trip, index) => trip !== trips[index]);
        if (isChange && schedule.drive(taker, tried) && isSupplied() && schedule.cost < (best?.cost ?? Infinity))
          best = { taker, trips: tried, cost: schedule.cost };
        schedule.rollBack(mark);
      }
    }
    return best !== undefined && schedule.drive(best.taker, best.trips);
  }

  /** Two routes of a day exchange a trip each, which can make room for a third to lose its truck. */
  swapTrips(): boolean {
    const { schedule, random } = this;
    const { index, fuel } = random.pick(schedule.week.days);
    const [one, other] = random.shuffle(schedule.routes[index].flatMap((route) => route ?? []));
    if (!other) return false;
    const [given, taken] = [random.pick(one.trips), random.pick(other.trips)];
    const gets = ({ duty, trips }: Route, gone: Trip, trip: Trip) =>
      duty.type.terminals.includes(trip.terminal) &&
      trip.visits.every((visit) => duty.type.admits(visit)) &&
      fuel.loader.takes(duty.type.tanker, trip.visits) &&
      schedule.drive(duty, trips.filter((own) => own !== gone).toSpliced(random.below(trips.length), 0, trip));
    return gets(one, given, taken) && gets(other, taken, given);
  }

  private routeWith(stop: Stop): Route {
    return this.schedule.routes[stop.day].find((route) =>
      route?.trips.some(({ visits }) => visits.includes(stop)),
    ) as Route;
  }

  /** Strings of stops from trips that pass near a station (Christiaens and Vanden Berghe), on one day or on any. */
  private stringsNear(seed: Station, count: number): Stop[] {
    const { schedule, random } = this;
    const taken: Stop[] = [];
    const ruined = new Set<Trip>();
    const isOneDay = random.chance(0.7);
    let day: number | undefined;
    for (const station of schedule.week.neighboursOf(seed)) {
      const stops = schedule.services[station.index].stops.filter((stop) => day === undefined || stop.day === day);
      if (stops.length === 0) continue;
      const stop = random.pick(stops);
      const trip = this.routeWith(stop).trips.find(({ visits }) => visits.includes(stop)) as Trip;
      if (ruined.has(trip)) continue;
      ruined.add(trip);
      if (isOneDay) day = stop.day;
      const { visits } = trip;
      const longest = Math.min(visits.length, SETTINGS.longestString, count - taken.length);
      const length = random.chance(0.2) ? longest : 1 + random.below(longest);
      const first = Math.max(0, Math.min(visits.length - length, visits.indexOf(stop) - random.below(length)));
      taken.push(...visits.slice(first, first + length));
      if (taken.length >= count) break;
    }
    return taken;
  }
}
