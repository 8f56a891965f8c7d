import { MINUTES_IN_DAY } from "../../../domain/model/clock";
import type { DaySite } from "../../../domain/routing/day-site";
import { SETTINGS } from "../settings";
import type { Duty, Station, Week } from "../week";

/** One trip that a truck could make on one day. */
export interface Run {
  readonly duty: Duty;
  readonly day: number;
  /** The first run of its duty, under which the duty's totals are kept. */
  readonly lead: number;
  readonly capacity: number;
  /** To pump a full load in and out. */
  readonly pumping: number;
  /** What the duty may drive, stop and pump, beside its rests. */
  readonly mostMinutes: number;
}

/**
 * A week of one product from one terminal, as for heating oil, in which the hour of a drop hardly matters. A tank is
 * then just bounds on the litres that it has had by each day. Tables by station and day have a row of `days + 1` for
 * each station, and the terminal is the node after the stations.
 */
export class BulkWeek {
  readonly count: number;
  readonly days: number;
  /** In order of days. `firstRun` has one more entry than there are days. */
  readonly runs: Run[] = [];
  readonly firstRun: number[] = [0];
  /** By node and node. Minutes include the stop at the second. */
  readonly km: Float64Array;
  readonly kmBack: Float64Array;
  readonly minutes: Float64Array;
  /** By station and day: bounds on the litres that have come by its end, and the price of one that comes on it. */
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly price: Float64Array;
  readonly isOpen: Uint8Array;
  readonly leastDrop: Float64Array;
  /** Every drop lands between these minutes of its day. */
  readonly from: number;
  readonly until: number;

  constructor(readonly week: Week) {
    const { stations, days, distances } = week;
    const duties = dutiesOf(week);
    [this.from, this.until] = hoursOf(duties);
    this.count = stations.length;
    this.days = days.length;
    const nodes = [...stations.map(({ site }) => days[0].fuel.places[site]), duties[0].type.terminals[0]];
    const table = (figure: (from: DaySite, to: DaySite) => number) =>
      Float64Array.from({ length: nodes.length ** 2 }, (_, at) => {
        const [from, to] = [nodes[Math.floor(at / nodes.length)], nodes[at % nodes.length]];
        return from === to ? 0 : figure(from, to);
      });
    this.km = table((from, to) => distances.km(from.index, to.index));
    this.kmBack = distances.symmetric ? this.km : table((from, to) => distances.km(to.index, from.index));
    this.minutes = table(
      (from, to) => distances.minutes(from.index, to.index, distances.km(from.index, to.index)) + to.stopMinutes,
    );

    const slowest = Math.max(...nodes.slice(0, -1).map(({ minutesPerLitre }) => minutesPerLitre));
    for (const { index } of days) {
      for (const duty of duties.filter(({ day }) => day === index)) {
        const run = runOf(week, duty, this.runs.length, slowest);
        this.runs.push(...new Array<Run>(Math.min(duty.type.maxTrips, SETTINGS.bulk.mostTrips)).fill(run));
      }
      this.firstRun.push(this.runs.length);
    }

    const cells = this.count * (this.days + 1);
    [this.least, this.most, this.price] = [0, 1, 2].map(() => new Float64Array(cells));
    this.isOpen = new Uint8Array(cells);
    this.leastDrop = Float64Array.from(stations, ({ tanks }) => Math.max(1, Math.ceil(tanks[0].minLitres)));
    for (const station of stations) this.addBounds(station);
  }

  private addBounds({ index, site, tanks: [tank] }: Station): void {
    const { week, from, until } = this;
    const { type } = this.runs[0].duty;
    let reachable = 0;
    // Sales that are lost before the first drop can come leave no room.
    let supply = tank.litres;
    for (const { index: day, fuel, kinds } of week.days) {
      const at = index * (this.days + 1) + day;
      const midnight = day * MINUTES_IN_DAY;
      const place = fuel.places[site];
      const lastsUntil = Math.min(week.end, midnight + MINUTES_IN_DAY + until);
      if (reachable === 0) supply = Math.max(supply, tank.soldBy(midnight + until));
      this.most[at] = Math.floor(tank.safeFill - supply + tank.soldBy(midnight + from) + 1e-6);
      this.isOpen[at] = kinds.length > 0 && place.closes >= 0 && !tank.isBarredOn[day] ? 1 : 0;
      if (this.isOpen[at] && this.most[at] >= this.leastDrop[index]) reachable = this.most[at];
      this.least[at] = Math.min(reachable, Math.ceil(tank.soldBy(lastsUntil) + tank.reserve - supply - 1e-6));
      this.price[at] =
        tank.litreCost[day] + type.perMinute * (place.minutesPerLitre + type.terminals[0].minutesPerLitre);
    }
  }
}

const dutiesOf = ({ days }: Week) => days.flatMap(({ kinds }) => kinds.flat());

function hoursOf(duties: Duty[]): [number, number] {
  const from = Math.min(...duties.map(({ type }) => type.shiftStart));
  return [from, Math.min(MINUTES_IN_DAY - 1, Math.max(...duties.map(({ type }) => type.shiftEnd)))];
}

function runOf(week: Week, duty: Duty, lead: number, slowest: number): Run {
  const { type, day } = duty;
  const { kgPerLitre } = week.stations[0].demands[day][0];
  const capacity = Math.floor(Math.min(type.tanker.volume, type.tanker.payloadKg / kgPerLitre) + 1e-6);
  const longest = Math.min(type.longestDay, MINUTES_IN_DAY - 1 - type.shiftStart);
  const mostMinutes = Math.min(type.maxDriving, longest - type.restsIn(Math.max(0, longest)) * type.restMinutes);
  return { duty, day, lead, capacity, pumping: capacity * (slowest + type.terminals[0].minutesPerLitre), mostMinutes };
}

/** Whether a `BulkWeek` leaves out nothing that matters. */
export function isBulk(week: Week): boolean {
  const { stations, distances } = week;
  const duties = dutiesOf(week);
  if (duties.length === 0 || stations.length === 0 || stations.length > SETTINGS.bulk.mostStations) return false;
  if (week.isCrowded || week.quotas.length > 0 || distances.hasGaps) return false;
  const [from, until] = hoursOf(duties);
  const isOpenAllDay = ({ opens, closes, periods }: DaySite) => periods === null && opens <= from && closes >= until;
  const isPlainTruck = ({ type }: Duty) =>
    type.tanker.packsFreely &&
    !type.tanker.guarded &&
    !type.roams &&
    type.mayEnter === null &&
    type.home === duties[0].type.home &&
    isOpenAllDay(type.terminals[0]);
  const isPlainStation = ({ site, orders, tanks: [tank, ...others] }: Station) =>
    orders.length + others.length === 0 &&
    tank.given.pinned.length === 0 &&
    week.days.every(({ index, fuel }) => {
      const soldInShift = tank.soldBy(index * MINUTES_IN_DAY + until) - tank.soldBy(index * MINUTES_IN_DAY + from);
      const isSlow = soldInShift <= SETTINGS.bulk.mostSoldInShift * (tank.safeFill - tank.reserve);
      return isSlow && (fuel.places[site].closes < 0 || isOpenAllDay(fuel.places[site]));
    });
  return duties.every(isPlainTruck) && stations.every(isPlainStation);
}
