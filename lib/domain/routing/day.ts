import { Loader } from "../loading/loader";
import { Tanker } from "../loading/tanker";
import { loadingSitesOf, resolveProblem, resolveTruck } from "../model/defaults";
import type { FuelProblem, Prices, Truck } from "../model/fuel";
import { LOADING_FIELDS, truckKind } from "../model/truck-kind";
import { DaySite, type Offer } from "./day-site";
import { Demand } from "./demand";
import { Distances } from "./distances";
import { orderAlongCurve } from "./site-order";
import { type DutyTerms, TruckType } from "./truck-type";

const indexById = (items: { id: string }[]) => new Map(items.map((item, index) => [item.id, index]));

function remembered<Key, Value>(memory: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key) as Value;
}

/** A fuel problem compiled for the engine: everything by index, and every default filled in. */
export class FuelDay {
  readonly places: DaySite[];
  readonly distances: Distances;
  readonly demands: Demand[];
  readonly prices: Prices;
  readonly loader = new Loader();
  readonly keepTogether: FuelProblem["keepTogether"];
  readonly oneVisitPerStation: boolean;
  readonly truckIndex: Map<string, number>;
  readonly driverIndex: Map<string, number>;
  /** Of all terminals that list their supply. */
  readonly offers: Offer[] = [];
  private readonly siteIndex: Map<string, number>;
  private readonly orderIndex: Map<string, number>;
  /** Only products that are ordered, so that a day of one product is as quick as a problem with only one. */
  private readonly productIndex: Map<string, number>;
  private readonly meanKgPerLitre: number;
  private readonly tankers = new Map<Truck | string, Tanker>();
  private readonly access = new Map<string, Uint8Array | null>();
  private readonly guardedPlaces: DaySite[];

  /** `distances` says whether to table them, or has those of another day with the same sites. */
  constructor(
    readonly problem: FuelProblem,
    distances: boolean | Distances = true,
  ) {
    const resolved = resolveProblem(problem);
    this.prices = resolved.prices;
    this.keepTogether = resolved.keepTogether;
    this.oneVisitPerStation = problem.keepTogether === "station";
    const order = orderAlongCurve(problem.sites);
    const sites = order.map((given) => resolved.sites[given]);
    this.places = sites.map((site, index) => new DaySite(index, site));
    this.guardedPlaces = this.places.filter((place) => place.site.requires.length);
    this.distances =
      distances instanceof Distances ? distances : new Distances(sites, order, problem.travel, distances);
    this.siteIndex = indexById(sites);
    this.truckIndex = indexById(problem.trucks);
    this.driverIndex = indexById(problem.drivers ?? []);
    this.orderIndex = indexById(problem.orders);

    const ordered = new Set(problem.orders.map((order) => order.product));
    const products = resolved.products.filter((product) => ordered.has(product.id));
    const densities = products.map((product) => product.kgPerLitre);
    this.productIndex = indexById(products);

    this.meanKgPerLitre = densities.reduce((total, density) => total + density, 0) / densities.length || 1;
    for (const place of this.places.filter(({ site }) => site.supply)) {
      place.offers = products.map(({ id }, product) => {
        const listed = place.site.supply?.find((offer) => offer.product === id);
        const { litres = Infinity, pricePerLitre: price = 0 } = listed ?? { litres: 0 };
        return { index: this.offers.length + product, price, litres };
      });
      this.offers.push(...place.offers);
    }
    this.demands = resolved.orders.map((order, index) => {
      const product = this.productIndex.get(order.product) as number;
      return new Demand(index, order, this.placeOf(order.station), product, densities[product], this.prices);
    });
  }

  demandOf(orderId: string): Demand | undefined {
    return this.demands[this.orderIndex.get(orderId) ?? -1];
  }

  /** `tags` are those of whoever may drive it, where no one driver is meant. */
  typeOf(truck: Truck, index: number, id: number, terms: DutyTerms = {}, tags = terms.driver?.tags ?? []): TruckType {
    const station = terms.progress?.wayHome?.station;
    const terminals = [...new Set(loadingSitesOf(truck))].map((site) => this.placeOf(site));
    const parts = {
      home: this.placeOf(truck.terminal).index,
      terminals: terminals.filter(({ bays }) => bays > 0),
      tanker: this.tankerOf(truck),
      mayEnter: this.accessOf([...(truck.tags ?? []), ...tags]),
      lastStop: station === undefined ? undefined : this.siteIndex.get(station),
    };
    return new TruckType(index, id, resolveTruck(truck), parts, terms);
  }

  placeOf(siteId: string): DaySite {
    return this.places[this.siteIndex.get(siteId) as number];
  }

  tankerOf(truck: Truck): Tanker {
    const make = () =>
      new Tanker(resolveTruck(truck), [...this.productIndex.keys()], this.meanKgPerLitre, this.tankers.size);
    return remembered(this.tankers, truck, () => remembered(this.tankers, truckKind(truck, LOADING_FIELDS), make));
  }

  accessOf(tags: string[]): Uint8Array | null {
    return remembered(this.access, JSON.stringify(tags), () => {
      const has = new Set(tags);
      const barred = this.guardedPlaces.filter(({ site }) => !site.requires.every((tag) => has.has(tag)));
      if (barred.length === 0) return null;
      const mayEnter = new Uint8Array(this.places.length).fill(1);
      for (const place of barred) mayEnter[place.index] = 0;
      return mayEnter;
    });
  }
}

const days = new WeakMap<FuelProblem, FuelDay>();

/** The problem compiled once, for questions about single routes. A search changes its day, and so makes its own. */
export function dayOf(problem: FuelProblem): FuelDay {
  if (!days.has(problem)) days.set(problem, new FuelDay(problem, false));
  return days.get(problem) as FuelDay;
}
