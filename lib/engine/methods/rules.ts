import { type Context, mayVisit, sum, volumeFor } from "../../domain/evaluate/context";
import type { Compartment, FuelProblem, Order, Truck } from "../../domain/model/fuel";
import { truckKind } from "../../domain/model/truck-kind";
import { customersOf, fitsTruck } from "./common/customers";

interface Rule {
  /** Goes on from "It cannot handle". */
  name: string;
  isIn(problem: FuelProblem, context: Context): boolean;
}

const anyTruck = (test: (truck: Truck) => unknown) => (problem: FuelProblem) => problem.trucks.some(test);
const anyCompartment = (test: (compartment: Compartment) => unknown) =>
  anyTruck(({ compartments }) => compartments.some(test));
const anyOrder = (test: (order: Order) => unknown) => (problem: FuelProblem) => problem.orders.some(test);
const severalProducts = ({ orders }: FuelProblem) => orders.some(({ product }) => product !== orders[0].product);
const severalAtStation = ({ orders }: FuelProblem) =>
  new Set(orders.map(({ station }) => station)).size < orders.length;
const hasTimeLimit = ({ shift, maxMinutes }: Truck) => shift !== undefined || maxMinutes !== undefined;

/** Whether the time of day can make a plan invalid, or change its cost. */
export function isTimed({ sites, trucks, orders }: FuelProblem): boolean {
  return (
    sites.some(({ open }) => open) ||
    trucks.some((truck) => hasTimeLimit(truck) || truck.cost?.perHour) ||
    orders.some(({ window, readyAt }) => window || readyAt)
  );
}

/** What a problem may ask for. A method refuses each that it does not list as supported. */
export const RULES = {
  mixedFleet: {
    name: "trucks that differ from each other",
    isIn: ({ trucks }) => new Set(trucks.map((truck) => truckKind(truck))).size > 1,
  },
  mixedLoads: {
    name: "several products in one trip",
    isIn: (problem) =>
      severalProducts(problem) && problem.trucks.some((truck) => truck.compartments.length > 1 && !truck.singleProduct),
  },
  flexibleCompartments: {
    name: "compartments that may take any of several products",
    isIn: (problem) =>
      severalProducts(problem) && problem.trucks.some((truck) => truck.compartments.some(({ product }) => !product)),
  },
  unlikeCompartments: {
    name: "compartments that are dedicated or differ in size",
    isIn: anyTruck(({ compartments }) =>
      compartments.some((one) => one.product || one.litres !== compartments[0].litres),
    ),
  },
  singleProduct: {
    name: "one product in each trip",
    isIn: (problem) => severalProducts(problem) && problem.trucks.some((truck) => truck.singleProduct),
  },
  unmetered: { name: "trucks with no meter", isIn: anyTruck(({ metered }) => metered === false) },
  payload: {
    name: "weight limits",
    isIn: ({ trucks, products }, context) =>
      trucks.some((truck) => products.some(({ id }) => context.room(truck, id) < volumeFor(truck, id))),
  },
  severalTrips: { name: "several trips a day", isIn: anyTruck(({ maxTrips = 1 }) => maxTrips > 1) },
  workingLimits: {
    name: "limits on hours or distance",
    isIn: anyTruck((truck) => hasTimeLimit(truck) || truck.maxKm !== undefined),
  },
  rests: { name: "drivers' rests", isIn: anyTruck(({ rest }) => rest) },
  windows: {
    name: "time windows",
    isIn: anyOrder(({ window = {} }) => window.earliest || window.latest !== undefined),
  },
  softDueTimes: {
    name: "due times in soft windows",
    isIn: anyOrder(({ window }) => window?.soft && window.due !== undefined),
  },
  openingHours: { name: "opening hours", isIn: ({ sites }) => sites.some(({ open }) => open) },
  releaseTimes: { name: "orders that are not ready at once", isIn: anyOrder(({ readyAt }) => readyAt) },
  minimumDrops: { name: "minimum drops", isIn: anyOrder(({ minLitres }) => minLitres) },
  topUps: { name: "top-ups that give way to other orders", isIn: anyOrder(({ topUp }) => topUp) },
  outsourcing: { name: "outsourcing", isIn: anyOrder(({ outsourcePrice }) => outsourcePrice !== undefined) },
  access: {
    name: "stations that only some trucks may enter",
    isIn: ({ sites, trucks }) => sites.some((site) => site.requires && trucks.some((truck) => !mayVisit(truck, site))),
  },
  missingRoads: {
    name: "missing roads",
    isIn: ({ travel }) =>
      travel.kind === "matrix" && [...travel.km, ...(travel.minutes ?? [])].some((row) => row.includes(null)),
  },
  oneVisit: {
    name: "one visit for a station's several orders",
    isIn: (problem) => problem.keepTogether === "station" && severalAtStation(problem),
  },
  wholeOrders: { name: "orders that must arrive in one stop", isIn: ({ keepTogether }) => keepTogether !== "none" },
  freeSplitting: { name: "orders that may be split at will", isIn: ({ keepTogether }) => keepTogether === "none" },
  timedOrdersApart: {
    name: "time rules at stations that may get several visits",
    isIn: (problem) => problem.keepTogether !== "station" && severalAtStation(problem) && isTimed(problem),
  },
  oversizeOrders: {
    name: "orders that no truck can take whole",
    isIn: ({ keepTogether, orders, trucks }, context) =>
      keepTogether !== "station" &&
      orders.some((order) => {
        const site = context.site(order.station);
        const someFits = trucks.some((truck) => mayVisit(truck, site) && context.room(truck, order.product) > 0);
        return someFits && !context.fitsWhole(order);
      }),
  },
  oversizeStations: {
    name: "stations that order more than one truck holds",
    isIn: (problem, context) =>
      customersOf(context, "station").some(
        (customer) => !problem.trucks.some((truck) => fitsTruck(context, truck, customer)),
      ),
  },
  shortage: {
    name: "a fleet that is too small for the orders",
    isIn: ({ orders, trucks }) =>
      sum(orders, ({ litres }) => litres) >
      sum(trucks, ({ compartments, maxTrips = 1 }) => maxTrips * sum(compartments, ({ litres }) => litres)),
  },
  supply: {
    name: "terminals' supply, allocations and prices",
    isIn: ({ sites }) => sites.some(({ supply }) => supply),
  },
  bays: { name: "loading bays", isIn: ({ sites }) => sites.some(({ bays }) => bays !== undefined) },
  otherTerminals: {
    name: "loading away from a truck's home",
    isIn: anyTruck(({ loadsAt, terminal }) => loadsAt?.some((site) => site !== terminal)),
  },
  drivers: { name: "drivers", isIn: ({ drivers }) => drivers !== undefined },
  allowedProducts: {
    name: "lists of the products that a compartment may hold",
    isIn: anyCompartment(({ products }) => products),
  },
  leastFills: { name: "least fills of compartments", isIn: anyCompartment(({ minLitres }) => minLitres) },
  bands: { name: "part loads that must not be driven", isIn: anyCompartment(({ avoid }) => avoid) },
  axles: { name: "axle loads", isIn: anyTruck(({ axles }) => axles?.length) },
} satisfies Record<string, Rule>;

export type RuleName = keyof typeof RULES;

/** The fields that `RULES` covers, or that every method keeps. */
const KNOWN_FIELDS = {
  problem:
    "version kind name products sites travel trucks orders keepTogether prices drivers clockChange calendar extras",
  site: "id name lat lon x y stopMinutes litresPerMinute open requires trailers supply bays",
  truck:
    "id name terminal loadsAt compartments metered singleProduct payloadKg axles shift maxMinutes maxKm maxTrips rest tags cost",
  compartment: "litres product products minLitres avoid",
  order: "id station product litres minLitres priority topUp window readyAt outsourcePrice carrier",
};

export type Part = keyof typeof KNOWN_FIELDS;

/** Any other field that the problem uses, so that one that the model gains is refused and not ignored. */
export function unknownFields(problem: FuelProblem): { part: Part; field: string; name: string }[] {
  const { sites: site, trucks: truck, orders: order } = problem;
  const parts = { problem: [problem], site, truck, order, compartment: truck.flatMap((one) => one.compartments) };
  return (Object.keys(KNOWN_FIELDS) as Part[]).flatMap((part) => {
    const entries = parts[part].flatMap((one: object) => Object.entries(one));
    const used = new Set(entries.filter(([, value]) => value !== undefined).map(([field]) => field));
    return [...used]
      .filter((field) => !KNOWN_FIELDS[part].split(" ").includes(field))
      .map((field) => ({ part, field, name: `the ${part} field "${field}"` }));
  });
}
