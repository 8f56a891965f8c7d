import type { TruckType } from "../../../domain/routing/truck-type";
import type { Fleet } from "../day/fleet";

/** Which trucks of each type are at work, and how many trips they make. */
export class Garage {
  /** By type: its trucks, with those at work first. */
  readonly trucks: number[][] = [];
  readonly working: Int32Array;
  tripCount = 0;
  /** Trucks at work, apart from those whose day had begun before: they are counted already. */
  truckCount = 0;
  private readonly place: Int32Array;
  private readonly tripsOf: Int32Array;

  constructor(private readonly fleet: Fleet) {
    this.working = new Int32Array(fleet.types.length);
    this.place = new Int32Array(fleet.typeOf.length);
    this.tripsOf = new Int32Array(fleet.typeOf.length);
    this.keepOnly(null);
  }

  /** Lists only the trucks that have a 1 in `kept`, or with null all of them. */
  keepOnly(kept: Uint8Array | null): void {
    for (const { index, trucks } of this.fleet.types) {
      const listed = trucks.filter((truck) => kept === null || kept[truck] === 1);
      const working = listed.filter((truck) => this.tripsOf[truck] > 0);
      this.trucks[index] = working.concat(listed.filter((truck) => this.tripsOf[truck] === 0));
      this.working[index] = working.length;
      for (const [place, truck] of this.trucks[index].entries()) this.place[truck] = place;
    }
  }

  get mayAddTrip(): boolean {
    return this.tripCount < this.fleet.mostTrips;
  }

  /** An idle truck of the type, or -1 when there is none or no more may go out. */
  idleTruck(type: TruckType): number {
    const trucks = this.trucks[type.index];
    if (this.working[type.index] === trucks.length) return -1;
    if (this.truckCount >= this.fleet.mostTrucks && type.paidFrom === Infinity) return -1;
    return trucks[this.working[type.index]];
  }

  setTrips(truck: number, type: TruckType, trips: number): void {
    const before = this.tripsOf[truck];
    if (before === trips) return;
    this.tripsOf[truck] = trips;
    this.tripCount += trips - before;
    if (before > 0 && trips > 0) return;
    if (type.paidFrom === Infinity) this.truckCount += trips > 0 ? 1 : -1;
    const trucks = this.trucks[type.index];
    const border = trips > 0 ? this.working[type.index]++ : --this.working[type.index];
    const other = trucks[border];
    trucks[this.place[truck]] = other;
    this.place[other] = this.place[truck];
    trucks[border] = truck;
    this.place[truck] = border;
  }
}
