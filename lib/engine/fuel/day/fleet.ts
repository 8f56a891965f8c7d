import { mayDrive } from "../../../domain/evaluate/context";
import { truckKind } from "../../../domain/model/truck-kind";
import type { Reservation } from "../../../domain/routing/booking";
import type { FuelDay } from "../../../domain/routing/day";
import type { DaySite } from "../../../domain/routing/day-site";
import { ANY_TRUCK } from "../../../domain/routing/demand";
import type { Progress } from "../../../domain/routing/progress";
import type { DutyTerms, TruckType } from "../../../domain/routing/truck-type";
import { SETTINGS } from "../settings";
import { Terminals } from "./terminals";

export const NO_DRIVER = -1;

/** A truck and a driver, by index, who could make a route together. */
export interface Pair {
  truck: number;
  driver: number;
}

/** A route whose first trips, or with `closed` all of them, can no longer change. */
export interface Begun extends Pair {
  progress: Progress;
  reservation: Reservation;
  closed: boolean;
}

/** What an earlier plan and the caller leave the engine free to do with the trucks. */
export interface FleetTerms {
  notBefore: number;
  begun: Begun[];
  /** The pairs of the earlier plan. */
  pairs: Pair[];
  /** Trucks with a locked trip. */
  spokenFor: Set<number>;
  mostTrucks: number;
  mostTrips: number;
}

export interface Duty extends Pair {
  type: TruckType;
}

/** The day's trucks, sorted into types, and the duties that they could do. */
export class Fleet {
  /** With drivers, these stand for a truck with whoever suits best, and each duty has a type of its own. */
  readonly types: TruckType[] = [];
  /** Without drivers a duty has its truck's index, and a truck that can make no trip leaves a hole. */
  readonly duties: Duty[] = [];
  /** By truck index. */
  readonly dutiesOf: number[][] = [];
  readonly terminals: Terminals;
  readonly mostTrucks: number;
  readonly mostTrips: number;
  /** Whether the clock can break a rule or change a cost. When it cannot, the search never looks at it. */
  readonly timed: boolean;
  readonly hasWindows: boolean;
  readonly hasDrivers: boolean;
  readonly roams: boolean;
  /** Whether routes wait for each other, at a bay or for a truck, so that each must book its times. */
  readonly queues: boolean;
  /** Whether routes depend on anything but orders: they share bays, trucks or allocations, or one must go on. */
  readonly coupled: boolean;
  /** By product: its price at the cheapest terminal. Null where fuel has no price. */
  readonly leastPrices: number[] | null;
  private ids = 0;

  constructor(
    private readonly day: FuelDay,
    readonly terms: FleetTerms,
  ) {
    this.hasDrivers = day.problem.drivers !== undefined;
    this.sortTrucks();
    const types = this.hasDrivers ? this.pairDrivers() : this.types;
    this.terminals = new Terminals(day.distances, this.types);
    this.mostTrucks = terms.mostTrucks;
    this.mostTrips = terms.mostTrips;
    this.hasWindows = day.demands.some((demand) => demand.latest < Infinity);
    this.roams = types.some((type) => type.roams);
    const terminals = [...new Set(this.types.flatMap((type) => type.terminals))];
    const priceAt = ({ offers }: DaySite, product: number) =>
      offers?.[product].litres === 0 ? Infinity : (offers?.[product].price ?? 0);
    const prices = terminals
      .find(({ offers }) => offers)
      ?.offers?.map((_, product) => Math.min(...terminals.map((terminal) => priceAt(terminal, product))));
    this.leastPrices = prices?.map((price) => (price < Infinity ? price : 0)) ?? null;
    this.queues = this.hasDrivers || terminals.some(({ bays }) => bays < day.problem.trucks.length);
    this.coupled =
      this.queues ||
      this.types.some(({ mustGoOn }) => mustGoOn) ||
      day.offers.some(({ litres }) => litres > 0 && litres < Infinity);
    this.timed =
      this.queues ||
      day.prices.waitMinute > 0 ||
      day.demands.some(
        ({ deadline, place, timePriced }) => timePriced || Math.min(deadline, place.closes) < Infinity,
      ) ||
      terminals.some(({ closes }) => closes < Infinity) ||
      types.some((type) => type.perMinute > 0 || Math.min(type.shiftEnd, type.maxMinutes) < Infinity);
  }

  /** The price of leaving an average truckload short. */
  get truckloadShort(): number {
    const { types, day } = this;
    return (
      (day.prices.shortLitre * types.reduce((total, type) => total + type.tanker.volume, 0)) / Math.max(1, types.length)
    );
  }

  private termsOf(truck: number, own?: Begun): DutyTerms {
    const begun = this.terms.begun.filter((route) => route.truck === truck).map(({ progress }) => progress);
    const total = (key: "km" | "trips") => begun.reduce((sum, progress) => sum + progress[key], 0);
    const used = begun.length > 0 ? { km: total("km"), trips: total("trips") } : undefined;
    return { notBefore: this.terms.notBefore, progress: own?.progress, used, shared: this.hasDrivers };
  }

  private sortTrucks(): void {
    const { day, terms, hasDrivers } = this;
    const lockedTo = new Set(day.demands.map((demand) => demand.truck).filter((truck) => truck !== ANY_TRUCK));
    const begunBy = new Map(terms.begun.map((route) => [route.truck, route]));
    const passes = [...new Set(day.problem.drivers?.flatMap((driver) => driver.tags ?? []))];
    const known = new Map<string, TruckType>();
    day.problem.trucks.forEach((truck, index) => {
      const own = hasDrivers ? undefined : begunBy.get(index);
      if (own?.closed) return;
      const alone = begunBy.has(index) || terms.spokenFor.has(index) || lockedTo.has(index);
      const key = alone ? `${index}` : truckKind(truck);
      const type = known.get(key) ?? day.typeOf(truck, this.types.length, this.ids++, this.termsOf(index, own), passes);
      if (type.maxTrips <= 0 || type.terminals.length === 0) return;
      if (type.trucks.length === 0) this.types.push(type);
      known.set(key, type);
      type.trucks.push(index);
      this.dutiesOf[index] = hasDrivers ? [] : [index];
      if (!hasDrivers) this.duties[index] = { truck: index, driver: NO_DRIVER, type };
    });
  }

  /** Makes the duties, and returns their types. */
  private pairDrivers(): TruckType[] {
    const { day, terms } = this;
    const { trucks, drivers = [] } = day.problem;
    const known = new Map<string, TruckType>();
    // One truck of each type, then a second of each, and so on: any run of these has trucks of many types.
    const inTurn = this.types
      .flatMap((kind) => kind.trucks.map((truck, nth) => ({ kind, truck, nth })))
      .sort((a, b) => a.nth - b.nth);
    for (const [index, driver] of drivers.entries()) {
      const own = terms.begun.find((route) => route.driver === index);
      if (own?.closed) continue;
      const allowed = inTurn.filter(({ truck }) => (own?.truck ?? truck) === truck && mayDrive(driver, trucks[truck]));
      const wanted = terms.pairs.filter((pair) => pair.driver === index).map((pair) => pair.truck);
      const most = SETTINGS.candidates.mostTrucksForDriver;
      const driverKey = own ? index : JSON.stringify({ ...driver, id: "", name: "", trucks: [] });
      for (const [at, { kind, truck }] of allowed.entries()) {
        if ((at + index * most) % allowed.length >= most && !wanted.includes(truck)) continue;
        const key = `${kind.index} ${driverKey}`;
        const type =
          known.get(key) ?? day.typeOf(trucks[truck], kind.index, this.ids++, { ...this.termsOf(truck, own), driver });
        if (type.shiftStart > type.shiftEnd) continue;
        known.set(key, type);
        type.trucks = kind.trucks;
        this.dutiesOf[truck].push(this.duties.length);
        this.duties.push({ truck, driver: index, type });
      }
    }
    for (const kind of this.types) kind.fixed = Infinity;
    for (const { index, fixed } of known.values()) this.types[index].fixed = Math.min(this.types[index].fixed, fixed);
    return [...known.values()];
  }
}
