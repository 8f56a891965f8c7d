import type { TruckType } from "../../../domain/routing/truck-type";
import type { Visit } from "../../../domain/routing/visit";
import type { Random } from "../../search/random";
import { type Fleet, NO_DRIVER } from "../day/fleet";
import { SETTINGS } from "../settings";
import type { Tour } from "./tour";

/** What all the duties of one truck do together. */
export class Vehicle {
  trips = 0;
  km = 0;
  /** The duties that have trips. */
  readonly working: number[] = [];
  /** Whether its day had begun before: it is then counted already. */
  begun = false;
}

/** Which duties of each type are at work, and so which trucks and drivers are free. */
export class Garage {
  /** By type: its duties, with those at work first. */
  readonly duties: number[][] = [];
  readonly working: Int32Array;
  /** By truck index. */
  readonly vehicles: Vehicle[];
  tripCount = 0;
  /** Trucks at work, apart from those whose day had begun before. */
  truckCount = 0;
  /** By driver: how many duties they have at work. That is one at most, except while a step is rolled back. */
  private readonly drives: Int32Array;
  /** By duty. */
  private readonly place: Int32Array;
  private readonly tripsOf: Int32Array;
  private readonly kmOf: Float64Array;

  constructor(private readonly fleet: Fleet) {
    this.drives = new Int32Array(1 + fleet.duties.reduce((last, { driver }) => Math.max(last, driver), 0));
    this.working = new Int32Array(fleet.types.length);
    this.place = new Int32Array(fleet.duties.length);
    this.tripsOf = new Int32Array(fleet.duties.length);
    this.kmOf = new Float64Array(fleet.duties.length);
    this.vehicles = fleet.dutiesOf.map(() => new Vehicle());
    for (const { truck } of fleet.terms.begun) if (this.vehicles[truck]) this.vehicles[truck].begun = true;
    this.keepOnly(null);
  }

  /** Lists only the trucks that have a 1 in `kept`, or with null all of them. */
  keepOnly(kept: Uint8Array | null): void {
    for (const { index, trucks } of this.fleet.types) {
      const listed = trucks
        .filter((truck) => kept === null || kept[truck] === 1)
        .flatMap((truck) => this.fleet.dutiesOf[truck]);
      const working = listed.filter((duty) => this.tripsOf[duty] > 0);
      this.duties[index] = working.concat(listed.filter((duty) => this.tripsOf[duty] === 0));
      this.working[index] = working.length;
      for (const [place, duty] of this.duties[index].entries()) this.place[duty] = place;
    }
  }

  get mayAddTrip(): boolean {
    return this.tripCount < this.fleet.mostTrips;
  }

  /** Whether a duty's truck has a trip to spare, and its driver has no other duty. */
  hasTripAndDriver(duty: number): boolean {
    const { truck, driver, type } = this.fleet.duties[duty];
    return (
      this.vehicles[truck].trips < type.maxTrips &&
      (this.tripsOf[duty] > 0 || driver === NO_DRIVER || this.drives[driver] === 0)
    );
  }

  /** Whether it has, and its truck is out already or one more may go. */
  mayExtend(duty: number): boolean {
    const { trips, begun } = this.vehicles[this.fleet.duties[duty].truck];
    return this.hasTripAndDriver(duty) && (trips > 0 || begun || this.truckCount < this.fleet.mostTrucks);
  }

  /**
   * Adds to `found` idle duties of the type that could begin now and make the visit. Without drivers, one stands for
   * all. With them, it is a few unlike drivers on a few trucks, unless `all` are wanted.
   */
  findIdle(type: TruckType, visit: Visit | null, all: boolean, random: Random, found: number[]): void {
    if (!this.fleet.hasDrivers) {
      const next = this.duties[type.index][this.working[type.index]];
      if (next !== undefined && this.mayExtend(next)) found.push(next);
      return;
    }
    const { trucks } = type;
    let [out, idle] = all ? [Infinity, Infinity] : [SETTINGS.candidates.sharedTrucksTried, 1];
    for (let at = 0, first = random.below(trucks.length); at < trucks.length && out + idle > 0; at++) {
      const truck = trucks[(first + at) % trucks.length];
      const { trips } = this.vehicles[truck];
      if (trips >= type.maxTrips || (trips > 0 ? out : idle) === 0) continue;
      if (!this.findDrivers(truck, visit, all, random, found)) continue;
      if (trips > 0) out--;
      else idle--;
    }
  }

  /** Takes note of a tour as it is now. Returns by how much that changes the fixed costs that duties share. */
  note(tour: Tour): number {
    const { duty, count, km, vehicle } = tour;
    if (count !== this.tripsOf[duty] || this.fleet.hasDrivers) return this.noteTrips(tour);
    vehicle.km = km;
    return 0;
  }

  private noteTrips({ duty, type, count, km, vehicle }: Tour): number {
    const before = this.tripsOf[duty];
    this.tripsOf[duty] = count;
    this.kmOf[duty] = km;
    this.tripCount += count - before;
    vehicle.trips += count - before;
    const turns = before > 0 !== count > 0;
    if (turns) this.turn(duty, count > 0);
    let total = 0;
    for (let at = 0; at < vehicle.working.length; at++) total += this.kmOf[vehicle.working[at]];
    vehicle.km = total;
    if (!turns || vehicle.trips !== count) return 0;
    if (!vehicle.begun) this.truckCount += count > 0 ? 1 : -1;
    return count > 0 ? type.truckFixed : -type.truckFixed;
  }

  private turn(duty: number, toWork: boolean): void {
    const { truck, driver, type } = this.fleet.duties[duty];
    const { working } = this.vehicles[truck];
    if (toWork) working.push(duty);
    else {
      working[working.indexOf(duty)] = working[working.length - 1];
      working.pop();
    }
    if (driver !== NO_DRIVER) this.drives[driver] += toWork ? 1 : -1;
    const duties = this.duties[type.index];
    const border = toWork ? this.working[type.index]++ : --this.working[type.index];
    const other = duties[border];
    duties[this.place[duty]] = other;
    this.place[other] = this.place[duty];
    duties[border] = duty;
    this.place[duty] = border;
  }

  /** False when there is none. */
  private findDrivers(truck: number, visit: Visit | null, all: boolean, random: Random, found: number[]): boolean {
    const { duties, dutiesOf } = this.fleet;
    const own = dutiesOf[truck];
    const from = found.length;
    const most = all ? Infinity : from + SETTINGS.candidates.driversTried;
    for (let at = 0, first = random.below(own.length); at < own.length && found.length < most; at++) {
      const duty = own[(first + at) % own.length];
      const { type, driver } = duties[duty];
      if (this.drives[driver] > 0) continue;
      if (visit && (type.shiftStart > visit.deadline || type.shiftEnd < visit.earliest || !type.admits(visit)))
        continue;
      let isLikeOne = false;
      for (let other = from; other < found.length; other++) isLikeOne ||= duties[found[other]].type === type;
      if (!isLikeOne && this.mayExtend(duty)) found.push(duty);
    }
    return found.length > from;
  }
}
