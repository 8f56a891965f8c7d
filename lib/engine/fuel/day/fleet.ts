import { truckKind } from "../../../domain/model/truck-kind";
import type { FuelDay } from "../../../domain/routing/day";
import { ANY_TRUCK } from "../../../domain/routing/demand";
import type { Progress, TruckType } from "../../../domain/routing/truck-type";
import { Terminals } from "./terminals";

/** What an earlier plan and the caller leave the engine free to do with the trucks. */
export interface FleetTerms {
  notBefore: number;
  /** By truck index: how far its day has come. */
  progress: Map<number, Progress>;
  /** Trucks whose day is settled. */
  unavailable: Set<number>;
  /** Trucks with a locked trip. */
  spokenFor: Set<number>;
  mostTrucks: number;
  mostTrips: number;
}

/** The day's trucks, sorted into types. */
export class Fleet {
  readonly types: TruckType[] = [];
  /** By truck index. A truck that can make no trip has none. */
  readonly typeOf: (TruckType | undefined)[] = [];
  readonly terminals: Terminals;
  readonly mostTrucks: number;
  readonly mostTrips: number;
  /** Whether the clock can break a rule or change a cost. When it cannot, the search never looks at it. */
  readonly timed: boolean;
  readonly hasWindows: boolean;

  constructor(day: FuelDay, terms: FleetTerms) {
    const lockedTo = new Set(day.demands.map((demand) => demand.truck).filter((truck) => truck !== ANY_TRUCK));
    const known = new Map<string, TruckType>();
    day.problem.trucks.forEach((truck, index) => {
      if (terms.unavailable.has(index)) return;
      const alone = terms.progress.has(index) || terms.spokenFor.has(index) || lockedTo.has(index);
      const key = alone ? `${index}` : truckKind(truck);
      const type = known.get(key) ?? day.typeOf(truck, this.types.length, terms.notBefore, terms.progress.get(index));
      if (type.maxTrips <= 0) return;
      if (type.trucks.length === 0) this.types.push(type);
      known.set(key, type);
      type.trucks.push(index);
      this.typeOf[index] = type;
    });
    this.terminals = new Terminals(day.distances, this.types);
    this.mostTrucks = terms.mostTrucks;
    this.mostTrips = terms.mostTrips;
    this.hasWindows = day.demands.some((demand) => demand.latest < Infinity);
    this.timed =
      day.prices.waitMinute > 0 ||
      day.demands.some(
        ({ deadline, place, timePriced }) => timePriced || Math.min(deadline, place.closes) < Infinity,
      ) ||
      this.types.some(
        (type) => type.perMinute > 0 || Math.min(type.shiftEnd, type.maxMinutes, type.terminal.closes) < Infinity,
      );
  }
}
