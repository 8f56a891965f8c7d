import { Tanker } from "../loading/tanker";
import { DEFAULT_KG_PER_LITRE, DEFAULT_PRICES, type FuelProblem, type Prices, type Truck } from "../model/fuel";
import { Demand } from "./demand";
import { Distances } from "./distances";
import { Place } from "./place";
import { orderAlongCurve } from "./site-order";
import { type Progress, TruckType } from "./truck-type";

const indexById = (items: { id: string }[]) => new Map(items.map((item, index) => [item.id, index]));

function remembered<Value>(memory: Map<string, Value>, key: string, make: () => Value): Value {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key) as Value;
}

/** A fuel problem compiled for the engine: everything by index, and every default filled in. */
export class Day {
  readonly places: Place[];
  readonly distances: Distances;
  readonly demands: Demand[];
  readonly prices: Prices;
  readonly productCount: number;
  readonly oneVisitPerStation: boolean;
  readonly truckIndex: Map<string, number>;
  private readonly siteIndex: Map<string, number>;
  private readonly orderIndex: Map<string, number>;
  /** Only products that are ordered, so that a day of one product is as quick as a problem with only one. */
  private readonly productIndex: Map<string, number>;
  private readonly meanKgPerLitre: number;
  private readonly tankers = new Map<string, Tanker>();
  private readonly access = new Map<string, Uint8Array | null>();
  private readonly guardedPlaces: Place[];

  constructor(
    readonly problem: FuelProblem,
    tabled = true,
  ) {
    const givenPrices = Object.entries(problem.prices ?? {}).filter(([, price]) => price !== undefined);
    this.prices = { ...DEFAULT_PRICES, ...Object.fromEntries(givenPrices) };
    this.oneVisitPerStation = problem.keepTogether === "station";
    const order = orderAlongCurve(problem.sites);
    const sites = order.map((given) => problem.sites[given]);
    this.places = sites.map((site, index) => new Place(index, site));
    this.guardedPlaces = this.places.filter((place) => place.site.requires?.length);
    this.distances = new Distances(sites, order, problem.travel, tabled);
    this.siteIndex = indexById(sites);
    this.truckIndex = indexById(problem.trucks);
    this.orderIndex = indexById(problem.orders);

    const ordered = new Set(problem.orders.map((order) => order.product));
    const products = problem.products.filter((product) => ordered.has(product.id));
    const densities = products.map((product) => product.kgPerLitre ?? DEFAULT_KG_PER_LITRE);
    this.productIndex = indexById(products);
    this.productCount = products.length;
    this.meanKgPerLitre = densities.reduce((total, density) => total + density, 0) / densities.length || 1;
    this.demands = problem.orders.map((order, index) => {
      const product = this.productIndex.get(order.product) as number;
      return new Demand(index, order, this.placeOf(order.station), product, densities[product], this.prices);
    });
  }

  demandOf(orderId: string): Demand | undefined {
    return this.demands[this.orderIndex.get(orderId) ?? -1];
  }

  typeOf(truck: Truck, index: number, notBefore = 0, progress?: Progress): TruckType {
    const terminal = this.placeOf(truck.terminal);
    return new TruckType(index, truck, terminal, this.tankerOf(truck), this.accessOf(truck), notBefore, progress);
  }

  private placeOf(siteId: string): Place {
    return this.places[this.siteIndex.get(siteId) as number];
  }

  private tankerOf(truck: Truck): Tanker {
    const key = JSON.stringify([truck.compartments, truck.metered, truck.singleProduct, truck.payloadKg]);
    return remembered(this.tankers, key, () => new Tanker(truck, [...this.productIndex.keys()], this.meanKgPerLitre));
  }

  private accessOf({ tags = [] }: Truck): Uint8Array | null {
    return remembered(this.access, JSON.stringify(tags), () => {
      const has = new Set(tags);
      const barred = this.guardedPlaces.filter(({ site }) => !site.requires?.every((tag) => has.has(tag)));
      if (barred.length === 0) return null;
      const mayEnter = new Uint8Array(this.places.length).fill(1);
      for (const place of barred) mayEnter[place.index] = 0;
      return mayEnter;
    });
  }
}
