import type { Loader } from "../../../domain/loading/loader";
import { Needs } from "../../../domain/loading/needs";
import type { DaySite } from "../../../domain/routing/day-site";
import type { Demand } from "../../../domain/routing/demand";
import type { Distances } from "../../../domain/routing/distances";
import type { TruckType } from "../../../domain/routing/truck-type";
import type { Visit } from "../../../domain/routing/visit";

/**
 * One trip from its terminal to the next trip's, or home. Position `p` is the leg that leads to visit `p`, so position `count` is the
 * way on. `sites` and `legs` repeat what the visits say, side by side, because the search scans them all day.
 */
export class Trip {
  duty = 0;
  count = 0;
  readonly visits: Visit[] = [];
  sites = new Int32Array(8);
  legs = new Float64Array(8);
  km = 0;
  litres = 0;
  kg = 0;
  /** At the prices of its terminal. */
  fuelCost = 0;
  /** Litres that do not fit. Only a solution with none anywhere can become a plan. */
  overload = 0;
  locked = false;

  /** The rest is kept only on a day when time matters. */
  times = new Float64Array(0);
  timesStale = true;
  driving = 0;
  readyAt = 0;
  needsTimetable = false;

  /** By product: the litres more that would pack. Only those whose bit is in `roomsKnown` are up to date. */
  private readonly rooms: number[] = [];
  private roomsKnown = 0;
  private readonly knownNeeds = new Needs();
  private needsStale = true;

  constructor(
    readonly id: number,
    public type: TruckType,
    public terminal: DaySite,
  ) {}

  reset(duty: number, type: TruckType, terminal: DaySite): void {
    this.terminal = terminal;
    this.fuelCost = 0;
    this.duty = duty;
    this.type = type;
    this.count = 0;
    this.sites[0] = type.home;
    this.legs[0] = 0;
    this.km = 0;
    this.litres = 0;
    this.kg = 0;
    this.overload = 0;
    this.locked = false;
    this.noteChange();
  }

  /** Where the leg at a position begins. */
  siteBefore(position: number): number {
    return position === 0 ? this.terminal.index : this.sites[position - 1];
  }

  positionOf(site: number): number {
    for (let position = 0; position < this.count; position++) if (this.sites[position] === site) return position;
    return -1;
  }

  /** What its load needs of the compartments. Most trips are asked many times between changes. */
  needs(): Needs {
    if (this.needsStale) this.knownNeeds.begin(this.type.tanker.metered).addVisits(this.visits, this.count);
    this.needsStale = false;
    return this.knownNeeds;
  }

  /** The most litres of a product that a new delivery could have in its compartments, whatever they weigh. */
  roomFor(product: number, loader: Loader): number {
    const { tanker } = this.type;
    const slot = tanker.productBlind ? 0 : product;
    if (((this.roomsKnown >>> slot) & 1) === 0) {
      while (this.rooms.length <= slot) this.rooms.push(0);
      this.rooms[slot] = loader.roomBeside(tanker, this.needs(), product);
      this.roomsKnown |= 1 << slot;
    }
    return this.rooms[slot];
  }

  carries(product: number): boolean {
    const needs = this.needs();
    for (let need = 0; need < needs.count; need++) if (needs.product[need] === product) return true;
    return false;
  }

  delivers(demand: Demand): boolean {
    for (let at = 0; at < this.count; at++) {
      if (this.sites[at] === demand.place.index && this.visits[at].deliveries.some((one) => one.demand === demand))
        return true;
    }
    return false;
  }

  toList(): Visit[] {
    return this.visits.slice(0, this.count);
  }

  insert(position: number, visit: Visit, distances: Distances): void {
    if (this.count + 2 > this.sites.length) this.grow(2 * this.sites.length);
    const { visits, sites, legs } = this;
    const there = distances.km(this.siteBefore(position), visit.site);
    const onward = distances.km(visit.site, sites[position]);
    this.km += there + onward - legs[position];
    for (let at = this.count; at >= position; at--) {
      sites[at + 1] = sites[at];
      legs[at + 1] = legs[at];
    }
    for (let at = this.count; at > position; at--) visits[at] = visits[at - 1];
    visits[position] = visit;
    sites[position] = visit.site;
    legs[position] = there;
    legs[position + 1] = onward;
    this.count++;
    this.litres += visit.litres;
    this.kg += visit.kg;
    if (this.terminal.offers !== null) this.fuelCost += this.terminal.priceOf(visit);
    this.noteChange();
  }

  /** Puts another visit to the same station in a visit's place. */
  replace(position: number, visit: Visit): void {
    this.litres += visit.litres - this.visits[position].litres;
    this.kg += visit.kg - this.visits[position].kg;
    this.fuelCost += this.terminal.priceOf(visit) - this.terminal.priceOf(this.visits[position]);
    this.visits[position] = visit;
    this.noteChange();
  }

  /** Removes the visits from `from` up to, but not including, `to`. */
  remove(from: number, to: number, distances: Distances): void {
    const { visits, sites, legs } = this;
    const removed = to - from;
    for (let at = from; at < to; at++) {
      this.litres -= visits[at].litres;
      this.kg -= visits[at].kg;
    }
    for (let at = from; this.terminal.offers !== null && at < to; at++)
      this.fuelCost -= this.terminal.priceOf(visits[at]);
    for (let at = to; at < this.count; at++) visits[at - removed] = visits[at];
    for (let at = to; at <= this.count; at++) {
      sites[at - removed] = sites[at];
      legs[at - removed] = legs[at];
    }
    this.count -= removed;
    legs[from] = this.count === 0 ? 0 : distances.km(this.siteBefore(from), sites[from]);
    this.addUpKm();
    this.noteChange();
  }

  /** Has its last leg lead to this site. */
  endAt(site: number, distances: Distances): void {
    const km = distances.km(this.siteBefore(this.count), site);
    this.sites[this.count] = site;
    this.legs[this.count] = km;
    this.addUpKm();
    this.timesStale = true;
  }

  /** Fills a backup before a change. The change outdates this trip's summaries, so the backup gets them, uncopied. */
  backUpTo(backup: Trip): void {
    const { count, visits, sites, legs, times } = this;
    if (backup.sites.length < sites.length) backup.grow(sites.length);
    for (let at = 0; at < count; at++) backup.visits[at] = visits[at];
    for (let at = 0; at <= count; at++) {
      backup.sites[at] = sites[at];
      backup.legs[at] = legs[at];
    }
    backup.duty = this.duty;
    backup.type = this.type;
    backup.terminal = this.terminal;
    backup.fuelCost = this.fuelCost;
    backup.count = count;
    backup.km = this.km;
    backup.litres = this.litres;
    backup.kg = this.kg;
    backup.overload = this.overload;
    backup.locked = this.locked;
    backup.needsStale = true;
    backup.roomsKnown = this.roomsKnown;
    if (this.roomsKnown !== 0) for (let at = 0; at < this.rooms.length; at++) backup.rooms[at] = this.rooms[at];
    backup.timesStale = this.timesStale;
    if (this.timesStale) return;
    this.times = backup.times;
    this.timesStale = true;
    backup.times = times;
    backup.driving = this.driving;
    backup.readyAt = this.readyAt;
    backup.needsTimetable = this.needsTimetable;
  }

  /** Afresh, so that rounding errors never build up. */
  private addUpKm(): void {
    let km = 0;
    for (let at = 0; at <= this.count; at++) km += this.legs[at];
    this.km = km;
  }

  private noteChange(): void {
    this.timesStale = true;
    this.needsStale = true;
    this.roomsKnown = 0;
  }

  private grow(size: number): void {
    const { sites, legs } = this;
    this.sites = new Int32Array(size);
    this.legs = new Float64Array(size);
    this.sites.set(sites);
    this.legs.set(legs);
  }
}
