import type { FuelProblem, Order, TimeWindow, Truck } from "../../domain/model/fuel";
import type { Site } from "../../domain/model/site";
import { Random } from "../search/random";

export interface DayShape {
  orders: number;
  seed?: number;
  /** By default one for each eight orders, which is enough. About half as many leave the day short. */
  trucks?: number;
  keepTogether?: FuelProblem["keepTogether"];
}

const PRODUCTS = [
  { id: "diesel", name: "Diesel", kgPerLitre: 0.84 },
  { id: "95", name: "Petrol 95", kgPerLitre: 0.745 },
  { id: "98", name: "Petrol 98", kgPerLitre: 0.755 },
];
const ORDERS_PER_TRUCK = 8;
/** Larger days get more terminals and more land, so that each is as crowded as a small one. */
const ORDERS_PER_TERMINAL = 200;
const TERMINAL_SPACING_KM = 70;
const TOWNS_PER_TERMINAL = 6;
const SOUTH_WEST = { lat: 47, lon: 1 };
const KM_PER_DEGREE = { lat: 111.2, lon: 75.8 };

const compartments = (...sizes: number[]) => sizes.map((litres) => ({ litres }));
const LARGE_COST = { fixed: 170, perKm: 1.25, perHour: 32, perTrip: 10 };
const SMALL_COST = { fixed: 110, perKm: 0.85, perHour: 27, perTrip: 10 };

const TRUCK_TYPES: Omit<Truck, "id" | "terminal">[] = [
  { compartments: compartments(6000, 5000, 4000, 3000), payloadKg: 14_200, tags: ["short"], cost: SMALL_COST },
  { compartments: compartments(10_000, 8000, 6000, 6000, 5000), payloadKg: 26_500, cost: LARGE_COST },
  { compartments: compartments(8000, 7000, 6000, 5000, 4000, 3000), metered: false, cost: LARGE_COST },
  {
    compartments: [{ litres: 8000, product: "diesel" }, ...compartments(6000, 4000)],
    tags: ["short"],
    maxKm: 450,
    cost: SMALL_COST,
  },
  { compartments: compartments(16_000, 14_000), singleProduct: true, payloadKg: 24_500, cost: LARGE_COST },
];

interface Point {
  east: number;
  north: number;
}

/** An invented day of any size under every fuel rule. The same shape and seed always give the same day. */
export function generateFuelDay({ orders: count, seed = 1, trucks, keepTogether }: DayShape): FuelProblem {
  const random = new Random(seed);
  const regions = Math.max(1, Math.ceil(count / ORDERS_PER_TERMINAL));
  const columns = Math.ceil(Math.sqrt(regions));
  const centres = Array.from({ length: regions }, (_, region) => ({
    east: (region % columns) * TERMINAL_SPACING_KM,
    north: Math.floor(region / columns) * TERMINAL_SPACING_KM,
  }));
  const towns = centres.map((centre) => Array.from({ length: TOWNS_PER_TERMINAL }, () => near(centre, 35, random)));

  const sites = centres.map(terminalAt);
  const orders: Order[] = [];
  for (let number = 1; orders.length < count; number++) {
    const region = number % regions;
    const point = random.chance(0.7) ? near(random.pick(towns[region]), 6, random) : near(centres[region], 40, random);
    const station = stationAt(point, number, random);
    sites.push(station);
    orders.push(...ordersOf(station, random).slice(0, count - orders.length));
  }

  const fleetSize = trucks ?? Math.ceil(count / ORDERS_PER_TRUCK) + 1;
  return {
    version: 1,
    kind: "fuel",
    name: `Generated day of ${count} orders`,
    products: PRODUCTS.map((product) => ({ ...product })),
    sites,
    travel: { kind: "straight", detour: 1.3, speedKmh: 50 },
    trucks: Array.from({ length: fleetSize }, (_, index) => truckOf(index, regions)),
    orders,
    keepTogether,
    prices: { waitMinute: 0.1 },
  };
}

function near({ east, north }: Point, km: number, random: Random): Point {
  return { east: east + random.between(-km, km), north: north + random.between(-km, km) };
}

function positionOf({ east, north }: Point) {
  const degrees = (value: number) => Math.round(value * 1e5) / 1e5;
  return {
    lat: degrees(SOUTH_WEST.lat + north / KM_PER_DEGREE.lat),
    lon: degrees(SOUTH_WEST.lon + east / KM_PER_DEGREE.lon),
  };
}

function terminalAt(point: Point, index: number): Site {
  const handling = { stopMinutes: 15, litresPerMinute: 1800 };
  return { id: `D${index + 1}`, name: `Terminal ${index + 1}`, ...positionOf(point), ...handling, open: [[240, 1260]] };
}

function stationAt(point: Point, number: number, random: Random): Site {
  const handling = { stopMinutes: 10, litresPerMinute: 700 };
  const station: Site = { id: `S${number}`, name: `Station ${number}`, ...positionOf(point), ...handling };
  if (random.chance(0.1)) station.requires = ["short"];
  if (random.chance(0.1)) {
    station.open = [
      [360, 720],
      [780, 1200],
    ];
  }
  return station;
}

function ordersOf(station: Site, random: Random): Order[] {
  const window = windowOf(random);
  const grades = PRODUCTS.slice(0, 1 + random.below(3));
  return random.shuffle(grades).map(({ id: product }) => {
    const mostHundreds = product === "98" || station.requires ? 35 : 85;
    const litres = 100 * (15 + random.below(mostHundreds));
    const order: Order = { id: `${station.id}-${product}`, station: station.id, product, litres };
    if (window) order.window = { ...window };
    else if (random.chance(0.1)) order.readyAt = 540;
    if (random.chance(0.15)) order.minLitres = 1000;
    if (random.chance(0.1)) order.priority = random.chance(0.3) ? "critical" : "high";
    if (random.chance(0.05)) order.outsourcePrice = 120 + litres / 50;
    return order;
  });
}

function windowOf(random: Random): TimeWindow | undefined {
  const earliest = 450 + 30 * random.below(14);
  const latest = earliest + 150 + 30 * random.below(6);
  const draw = random.next();
  if (draw < 0.5) return undefined;
  if (draw < 0.75) return { earliest, latest };
  return draw < 0.88 ? { earliest, latest, soft: true } : { earliest, due: earliest + 60, latest };
}

function truckOf(index: number, regions: number): Truck {
  const inRegion = Math.floor(index / regions);
  return {
    id: `T${index + 1}`,
    terminal: `D${(index % regions) + 1}`,
    ...structuredClone(TRUCK_TYPES[inRegion % TRUCK_TYPES.length]),
    shift: inRegion % 2 === 0 ? [300, 1140] : [420, 1320],
    maxMinutes: 720,
    maxTrips: 4,
    rest: { afterDrivingMinutes: 270, minutes: 45 },
  };
}
