import { IndexSet } from "../../search/index-set";
import type { BulkWeek } from "./bulk-week";

export const NO_RUN = -1;

/** A bulk week's stops and litres, with no times. A run may carry too much. */
export class Outline {
  /** By run: its stations in order, and then the terminal. */
  readonly stops: Int32Array[];
  readonly length: Int32Array;
  readonly load: Float64Array;
  /** By a duty's first run. */
  readonly trips: Int32Array;
  readonly km: Float64Array;
  readonly minutes: Float64Array;
  /** By station and day. */
  readonly runAt: Int32Array;
  readonly litres: Float64Array;
  cost = 0;
  overload = 0;
  /** What has changed since it was last copied. */
  readonly touchedRuns: IndexSet;
  readonly touchedStations: IndexSet;
  readonly row: number;

  constructor(readonly bulk: BulkWeek) {
    const { runs, count, days } = bulk;
    this.row = days + 1;
    this.stops = runs.map(() => new Int32Array(count + 1).fill(count));
    [this.length, this.trips] = [0, 1].map(() => new Int32Array(runs.length));
    [this.load, this.km, this.minutes] = [0, 1, 2].map(() => new Float64Array(runs.length));
    this.runAt = new Int32Array(count * this.row).fill(NO_RUN);
    this.litres = new Float64Array(count * this.row);
    this.touchedRuns = new IndexSet(runs.length);
    this.touchedStations = new IndexSet(count);
  }

  /** Below 0, it carries too much. */
  roomOn(run: number): number {
    return this.bulk.runs[run].capacity - this.load[run];
  }

  /** What an idle run costs before it has driven anywhere. */
  openingCost(run: number): number {
    const { lead, duty } = this.bulk.runs[run];
    return duty.type.perTrip + (this.trips[lead] === 0 ? duty.type.fixed + duty.type.truckFixed : 0);
  }

  positionOf(run: number, station: number): number {
    const stops = this.stops[run];
    let position = 0;
    while (stops[position] !== station) position++;
    return position;
  }

  insert(run: number, position: number, station: number, litres: number): void {
    const stops = this.stops[run];
    const { day } = this.bulk.runs[run];
    if (this.length[run] === 0) this.addTrip(run, 1);
    this.addDetour(run, position, station, stops[position], 1);
    for (let at = ++this.length[run]; at > position; at--) stops[at] = stops[at - 1];
    stops[position] = station;
    this.runAt[station * this.row + day] = run;
    this.addLitres(station, day, litres);
  }

  remove(station: number, day: number): void {
    const cell = station * this.row + day;
    const run = this.runAt[cell];
    const stops = this.stops[run];
    const position = this.positionOf(run, station);
    this.addLitres(station, day, -this.litres[cell]);
    this.runAt[cell] = NO_RUN;
    this.addDetour(run, position, station, stops[position + 1], -1);
    const length = --this.length[run];
    for (let at = position; at <= length; at++) stops[at] = stops[at + 1];
    if (length === 0) this.addTrip(run, -1);
  }

  addLitres(station: number, day: number, litres: number): void {
    const cell = station * this.row + day;
    const run = this.runAt[cell];
    const room = this.roomOn(run);
    this.overload += Math.max(0, litres - room) - Math.max(0, -room);
    this.load[run] += litres;
    this.litres[cell] += litres;
    this.cost += litres * this.bulk.price[cell];
    this.touchedRuns.add(run);
    this.touchedStations.add(station);
  }

  /** Becomes like another outline, from which it differs only in what `changed`, one of the two, has touched. */
  catchUp(other: Outline, changed: Outline): void {
    const { touchedRuns, touchedStations } = changed;
    for (let at = 0; at < touchedRuns.size; at++) this.copyRun(other, touchedRuns.items[at]);
    for (let at = 0; at < touchedStations.size; at++) {
      const first = touchedStations.items[at] * this.row;
      for (let cell = first; cell < first + this.row; cell++) {
        this.runAt[cell] = other.runAt[cell];
        this.litres[cell] = other.litres[cell];
      }
    }
    this.cost = other.cost;
    this.overload = other.overload;
    touchedRuns.clear();
    touchedStations.clear();
  }

  copy(other: Outline): void {
    for (let run = 0; run < this.stops.length; run++) this.copyRun(other, run);
    this.runAt.set(other.runAt);
    this.litres.set(other.litres);
    this.cost = other.cost;
    this.overload = other.overload;
  }

  private copyRun(other: Outline, run: number): void {
    const [to, from] = [this.stops[run], other.stops[run]];
    const length = other.length[run];
    for (let at = 0; at <= length; at++) to[at] = from[at];
    this.length[run] = length;
    this.load[run] = other.load[run];
    const { lead } = this.bulk.runs[run];
    this.trips[lead] = other.trips[lead];
    this.km[lead] = other.km[lead];
    this.minutes[lead] = other.minutes[lead];
  }

  private addTrip(run: number, sign: number): void {
    const { lead, pumping } = this.bulk.runs[run];
    if (sign < 0) this.trips[lead]--;
    this.cost += sign * this.openingCost(run);
    if (sign > 0) this.trips[lead]++;
    this.minutes[lead] += sign * pumping;
  }

  private addDetour(run: number, position: number, station: number, after: number, sign: number): void {
    const { bulk } = this;
    const before = position > 0 ? this.stops[run][position - 1] : bulk.count;
    const km = sign * detourIn(bulk.km, bulk.count + 1, before, station, after);
    const minutes = sign * detourIn(bulk.minutes, bulk.count + 1, before, station, after);
    const { lead, duty } = bulk.runs[run];
    this.km[lead] += km;
    this.minutes[lead] += minutes;
    this.cost += duty.type.perKm * km + duty.type.perMinute * minutes;
  }
}

/** What going by way of a node adds to a leg, in a table of so many nodes. */
export function detourIn(table: Float64Array, nodes: number, before: number, node: number, after: number): number {
  return table[before * nodes + node] + table[node * nodes + after] - table[before * nodes + after];
}
