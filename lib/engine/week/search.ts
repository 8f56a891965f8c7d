import { evaluateWeek } from "../../domain/evaluate/week/evaluate-week";
import { InputError } from "../../domain/model/input-error";
import type { WeekPlan, WeekProblem } from "../../domain/model/week";
import { drawTolerance, temperatureAt } from "../search/annealing";
import { Random } from "../search/random";
import type { Search, SearchOptions } from "../search/search";
import { BulkSearch } from "./bulk/bulk-search";
import { BulkWeek, isBulk } from "./bulk/bulk-week";
import { followOutline } from "./bulk/follow";
import { serveOrder } from "./firm-orders";
import { Places } from "./places";
import { readDays, writeDays } from "./plans";
import { Recreate } from "./recreate";
import type { Route, Stop } from "./route";
import { Ruin } from "./ruin";
import { Schedule, servedBy } from "./schedule";
import { SETTINGS, scaled } from "./settings";
import { drawTactics, PLAIN, type Tactics } from "./tactics";
import { type Station, Week } from "./week";

interface Snapshot {
  cost: number;
  routes: (Route | undefined)[][];
  plan?: WeekPlan;
}

/** Ruin and recreate under simulated annealing, as for a day, but a station is taken out of all its days at once. */
class WeekSearch implements Search<WeekPlan> {
  private readonly week: Week;
  private readonly schedule: Schedule;
  private readonly random: Random;
  private readonly places: Places;
  private readonly ruin: Ruin;
  private readonly recreate: Recreate;
  /** What the first plan's routes cost, for each stop and for each litre. */
  private readonly stopCost: number;
  private readonly litreCost: number;
  private readonly hot: number;
  private readonly cold: number;
  private best: Snapshot;
  /** While it is there, it takes the steps. */
  private bulk?: BulkSearch;
  /** Its best outline, when that cost so much, as true routes. */
  private outlined?: { at: number; routes?: Snapshot };

  constructor(problem: WeekProblem, { seed = 1, start }: SearchOptions<WeekPlan>) {
    this.week = new Week(problem);
    this.random = new Random(seed);
    this.schedule = new Schedule(this.week);
    this.places = new Places(this.schedule, this.random);
    this.ruin = new Ruin(this.schedule, this.random);
    this.recreate = new Recreate(this.schedule, this.places, this.random);
    const { schedule } = this;

    if (start) readDays(schedule, this.places, start.days);
    const kept = schedule.services.map(({ stops }) => daysOf(stops));
    const lasts = ({ tanks }: Station) =>
      Math.min(...tanks.map((tank) => tank.minuteOfSelling(tank.litres - tank.reserve)), 1e9);
    this.serve(
      this.week.stations.toSorted((a, b) => lasts(a) - lasts(b)),
      { ...PLAIN, slack: SETTINGS.mostSlack / 3 },
    );

    const routes = schedule.routes.flat().flatMap((route) => route ?? []);
    const stops = routes.flatMap(({ trips }) => trips).flatMap(({ visits }) => visits);
    const cost = routes.reduce((all, route) => all + route.cost + route.duty.type.truckFixed, 0);
    this.stopCost = cost / Math.max(1, stops.length);
    this.litreCost = cost / stops.reduce((all, { litres }) => all + litres, 1);
    const trips = routes.reduce((all, route) => all + route.trips.length, 0);
    this.ruin.tripLength = Math.min(SETTINGS.longTrip, trips > 0 ? stops.length / trips : 1);
    this.cold = this.stopCost * this.ruin.tripLength * SETTINGS.cold;
    this.hot = this.stopCost * this.ruin.tripLength * (start ? SETTINGS.hotFromStart : SETTINGS.hot);
    // The days after the last that the start plan drives are new, and nothing on them is a change.
    const known = (start?.days.findLastIndex((day) => day.routes.length > 0) ?? -1) + 1;
    if (known > 0)
      schedule.priceChanges(({ index }, now) => {
        const [was, is] = [kept[index], daysOf(now)];
        const changed = [
          ...was.filter((day) => !is.includes(day)),
          // A second visit on a day that had one is a change too.
          ...is.filter(
            (day, at) =>
              day < known && (is.indexOf(day) < at ? was.indexOf(day) === was.lastIndexOf(day) : !was.includes(day)),
          ),
        ];
        return changed.length * SETTINGS.changedVisit * this.stopCost;
      });
    schedule.commit();
    this.best = this.snapshot();
    if (!start && isBulk(this.week) && routes.every((route) => route.trips.length <= SETTINGS.bulk.mostTrips))
      this.bulk = BulkSearch.of(new BulkWeek(this.week), this.random, this.stopCost, this.litreCost);
  }

  advance(iterations: number, [, progress]: readonly [number, number]): void {
    if (this.advanceBulk(iterations, progress)) return;
    const { schedule, random } = this;
    const temperature = temperatureAt(this.hot, this.cold, progress);
    for (let step = 0; step < iterations && !this.finished(); step++) {
      const limit = schedule.cost + drawTolerance(temperature, random);
      if (!(this.step() && schedule.cost < limit && this.isSound())) schedule.rollBack();
      schedule.commit();
      if (schedule.cost < this.best.cost - 1e-7) this.best = this.snapshot();
    }
  }

  /** No less than the plan's true cost, since each stop is priced as if it came as late as it may. */
  bestCost(): number {
    return this.bestOfAll().cost;
  }

  bestPlan(): WeekPlan {
    const best = this.bestOfAll();
    if (!best.plan) {
      const summary = { cost: 0, km: 0, trips: 0, shortLitres: 0, dryLitres: 0 };
      const plan: WeekPlan = { version: 1, kind: "week", days: writeDays(this.week, best.routes), summary };
      best.plan = { ...plan, summary: evaluateWeek(this.week.problem, plan).summary };
    }
    return best.plan;
  }

  finished(): boolean {
    return this.week.stations.length === 0;
  }

  /** False once the steps are this search's own again, from the best outline if that is of use. */
  private advanceBulk(iterations: number, progress: number): boolean {
    const { bulk, schedule } = this;
    if (!bulk) return false;
    const { trial, share, stepsPerIteration } = SETTINGS.bulk;
    const isOnTrial = bulk.progress * share < trial && progress >= trial;
    bulk.advance(iterations * stepsPerIteration, Math.min(1, progress / share));
    if (progress < share && !(isOnTrial && this.bestOfAll() === this.best)) return true;
    this.bulk = undefined;
    if (followOutline(schedule, bulk.best) && schedule.cost < this.best.cost) this.best = this.snapshot();
    else schedule.rollBack();
    schedule.commit();
    return false;
  }

  /** Asking changes nothing, so a run is the same however often its progress is shown. */
  private bestOfAll(): Snapshot {
    const { bulk, schedule } = this;
    if (!bulk) return this.best;
    if (this.outlined?.at !== bulk.best.cost) {
      this.outlined = { at: bulk.best.cost, routes: followOutline(schedule, bulk.best) ? this.snapshot() : undefined };
      schedule.rollBack();
    }
    const { routes } = this.outlined;
    return routes && routes.cost < this.best.cost ? routes : this.best;
  }

  private snapshot(): Snapshot {
    return { cost: this.schedule.cost, routes: this.schedule.routes.map((routes) => routes.slice()) };
  }

  private step(): boolean {
    const { random, ruin, schedule } = this;
    const kind = random.next();
    if (kind < SETTINGS.tripShare) return random.chance(0.5) ? ruin.moveTrip() : ruin.swapTrips();
    const tactics = drawTactics(random, this.litreCost);
    if (kind < SETTINGS.tripShare + scaled(SETTINGS.stopShare, ruin.tripLength)) {
      const stops = ruin.someStops();
      if (!ruin.remove(stops)) return false;
      const days = new Map(stops.map(({ station, day }) => [station, random.chance(0.7) ? day : undefined]));
      this.serve(this.inSomeOrder([...days.keys()]), tactics, days);
    } else {
      const stations = ruin.someStations();
      if (!ruin.remove(stations.flatMap(({ index }) => schedule.services[index].stops))) return false;
      this.serve(this.inSomeOrder(stations), tactics);
    }
    this.recreate.topUp(tactics);
    return true;
  }

  private inSomeOrder(stations: Station[]): Station[] {
    const way = this.random.next();
    this.random.shuffle(stations);
    const sales = ({ tanks }: Station) => tanks.reduce((all, { meanSales }) => all + meanSales, 0);
    const home = this.week.days[0].fuel.placeOf(this.week.problem.trucks[0]?.terminal ?? "")?.index ?? 0;
    const km = ({ site }: Station) => this.week.distances.km(home, site);
    if (way < 0.25) return stations.sort((a, b) => sales(b) - sales(a));
    return way < 0.5 ? stations.sort((a, b) => km(b) - km(a)) : stations;
  }

  /** Customers' own orders come before any tank, the most pressing first. */
  private serve(stations: Station[], tactics: Tactics, firstOn?: Map<Station, number | undefined>): void {
    this.places.opening = tactics.opening;
    const orders = stations.flatMap((station) => station.orders.map((order) => ({ station, order })));
    for (const { station, order } of orders.sort((a, b) => b.order.demand.factor - a.order.demand.factor))
      serveOrder(this.schedule, this.places, station, order);
    for (const station of stations) this.recreate.serve(station, tactics, firstOn?.get(station));
  }

  /** Taking a stop out can leave a load unsafe, or a split order below its minimum. */
  private isSound(): boolean {
    const { schedule, week } = this;
    const isSafe = ({ duty, trips }: Route) =>
      trips.every(({ visits }) => week.days[duty.day].fuel.loader.isSafe(duty.type.tanker, visits));
    const hasItsMinimum = ({ index, orders }: Station) =>
      orders.every(({ demand }) => {
        const served = servedBy(schedule.services[index].stops, demand);
        return served === 0 || served >= demand.minLitres - 1e-6;
      });
    return schedule.changedRoutes().every(isSafe) && schedule.changedStations().every(hasItsMinimum);
  }
}

const daysOf = (stops: readonly Stop[]) => stops.map(({ day }) => day);

/** The week's search. It has a valid plan as soon as it is made. */
export function createWeekSearch(problem: WeekProblem, options: SearchOptions<WeekPlan> = {}): Search<WeekPlan> {
  if (options.notBefore || options.atMost)
    throw new InputError(
      "A week takes no time to start from and no limit on trucks or trips. Set its trucks' shifts instead.",
    );
  return new WeekSearch(problem, options);
}
