import type { Axle, Driver, FuelProblem, Order, TimeWindow, Truck } from "../lib/domain/model/fuel";
import { straightKm } from "../lib/domain/model/roads";
import type { Period, Site, Travel } from "../lib/domain/model/site";
import { Random } from "../lib/engine/search/random";

const PRODUCTS = [
  { id: "diesel", kgPerLitre: 0.84 },
  { id: "95", kgPerLitre: 0.75 },
  { id: "98", kgPerLitre: 0.76 },
  { id: "kerosene" },
];
const TAGS = ["rigid", "permit"];

export const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));

/** Draws the parts of one problem. Each problem uses each rule never, now and then, or nearly always. */
class Dice extends Random {
  private readonly odds = new Map<string, number>();

  uses(rule: string): boolean {
    if (!this.odds.has(rule)) this.odds.set(rule, this.pick([0, 0, 0.3, 0.3, 0.9]));
    return this.chance(this.odds.get(rule) ?? 0);
  }

  maybe<Value>(rule: string, make: () => Value): Value | undefined {
    return this.uses(rule) ? make() : undefined;
  }

  amount(low: number, high: number, step: number): number {
    return this.uses("fractions") ? this.between(low, high) : low + step * this.below((high - low) / step + 1);
  }
}

function drawSite(dice: Dice, id: string, onGlobe: boolean, kind: "terminal" | "station"): Site {
  const [east, north] = [dice.between(0, 80), dice.between(0, 80)];
  const hours = (): Period[] => {
    const opens = dice.amount(0, 480, 30);
    const closes = opens + dice.amount(120, 480, 30);
    return dice.chance(0.5)
      ? [[opens, closes + 600]]
      : [
          [opens, closes],
          [closes + 90, closes + 700],
        ];
  };
  return {
    id,
    ...(onGlobe ? { lat: 48 + north / 111, lon: 16 + east / 74 } : { x: east, y: north }),
    stopMinutes: dice.maybe("stop time", () => dice.amount(5, 30, 5)),
    litresPerMinute: dice.maybe("pumping", () => dice.amount(200, 1000, 100)),
    open: dice.maybe(`${kind} hours`, hours),
    requires: kind === "station" ? dice.maybe("access", () => TAGS.filter(() => dice.chance(0.4))) : undefined,
  };
}

function drawTravel(dice: Dice, sites: Site[]): Travel {
  if (dice.chance(0.5)) return { kind: "straight", detour: dice.pick([undefined, 1.3]), speedKmh: dice.pick([40, 60]) };
  const [stretch, missing] = [dice.pick([1.2, 3]), dice.pick([0, 0, 0.1, 0.3])];
  const km = sites.map((from) =>
    sites.map((to) => (from !== to && dice.chance(missing) ? null : straightKm(from, to) * dice.between(1, stretch))),
  );
  if (dice.chance(0.5)) return { kind: "matrix", km, speedKmh: 60 };
  const minutes = km.map((row) => row.map((cell) => (cell === null ? null : cell * dice.between(0.7, 1.6))));
  return { kind: "matrix", km, minutes };
}

function drawTruck(dice: Dice, id: string, terminals: Site[], products: string[]): Truck {
  const compartments = times(1 + dice.below(5), () => ({
    litres: dice.amount(1000, 8000, 500),
    product: dice.maybe("dedicated", () => dice.pick(products)),
  }));
  const volume = compartments.reduce((total, { litres }) => total + litres, 0);
  const shiftStart = dice.amount(0, 600, 30);
  return {
    id,
    terminal: dice.pick(terminals).id,
    compartments,
    metered: dice.maybe("unmetered", () => false),
    singleProduct: dice.maybe("single product", () => true),
    payloadKg: dice.maybe("payload", () => Math.round(volume * dice.between(0.45, 0.85))),
    shift: dice.maybe("shift", (): Period => [shiftStart, shiftStart + dice.amount(240, 1200, 30)]),
    maxMinutes: dice.maybe("hours", () => dice.amount(180, 720, 30)),
    maxKm: dice.maybe("distance", () => dice.amount(100, 500, 10)),
    maxTrips: dice.maybe("trips", () => 2 + dice.below(3)),
    rest: dice.maybe("rest", () => ({
      afterDrivingMinutes: dice.amount(45, 270, 15),
      minutes: dice.amount(15, 45, 15),
    })),
    tags: TAGS.filter(() => dice.chance(0.6)),
    cost: {
      fixed: dice.maybe("fixed cost", () => dice.amount(50, 300, 50)),
      perKm: dice.pick([undefined, 0.8, 1.5]),
      perHour: dice.maybe("hourly cost", () => dice.amount(10, 60, 10)),
      perTrip: dice.maybe("trip cost", () => dice.amount(10, 50, 10)),
    },
  };
}

function drawWindow(dice: Dice): TimeWindow {
  const earliest = dice.amount(0, dice.uses("past midnight") ? 1440 : 720, 30);
  const latest = earliest + dice.amount(0, 360, 30);
  const soft = dice.maybe("soft", () => true);
  if (dice.uses("due"))
    return { earliest, due: earliest + (latest - earliest) * dice.pick([0, 0.25, 0.5, 1]), latest, soft };
  return dice.pick([{ earliest, latest, soft }, { earliest, latest, soft }, { earliest }, { latest, soft }]);
}

function drawOrder(dice: Dice, id: string, stations: Site[], products: string[]): Order {
  const litres =
    dice.uses("oversize") && dice.chance(0.3) ? dice.amount(10_000, 40_000, 1000) : dice.amount(300, 7000, 100);
  return {
    id,
    station: dice.pick(stations).id,
    product: dice.pick(products),
    litres,
    minLitres: dice.maybe("minimum", () => litres * dice.pick([0.25, 0.5, 1])),
    priority: dice.maybe("priority", () => dice.pick(["high", "critical"] as const)),
    window: dice.maybe("windows", () => drawWindow(dice)),
    readyAt: dice.maybe("release", () => dice.amount(0, 600, 30)),
    outsourcePrice: dice.maybe("outsourcing", () => dice.amount(50, 2000, 50)),
  };
}

/** A fuel problem that mixes all the rules, with up to 25 orders unless told. A seed always gives the same problem. */
export function randomProblem(seed: number, size: { orders?: number; trucks?: number } = {}): FuelProblem {
  const dice = new Dice(seed);
  const { orders = 1 + dice.below(25), trucks = 1 + dice.below(2 + orders / 4) } = size;
  const products = PRODUCTS.slice(0, 1 + dice.below(PRODUCTS.length));
  const productIds = products.map(({ id }) => id);
  const onGlobe = dice.chance(0.3);
  const terminals = times(dice.pick([1, 1, 2, 3]), (index) => drawSite(dice, `D${index + 1}`, onGlobe, "terminal"));
  const stations = times(Math.ceil(orders * dice.between(0.4, 1)), (index) =>
    drawSite(dice, `S${index + 1}`, onGlobe, "station"),
  );
  const sites = dice.shuffle([...terminals, ...stations]);
  const customers = dice.chance(0.1) ? sites : stations;
  const problem: FuelProblem = {
    version: 1,
    kind: "fuel",
    name: `Random problem ${seed}`,
    products,
    sites,
    travel: drawTravel(dice, sites),
    trucks: times(trucks, (index) => drawTruck(dice, `T${index + 1}`, terminals, productIds)),
    orders: times(orders, (index) => drawOrder(dice, `o${index + 1}`, customers, productIds)),
    keepTogether: dice.pick([undefined, "order", "station", "none"] as const),
    prices: {
      shortLitre: dice.pick([undefined, undefined, 0.05, 100]),
      unevenLitre: dice.pick([undefined, undefined, 0, 5]),
      lateMinute: dice.pick([undefined, 0.1, 5]),
      waitMinute: dice.pick([undefined, undefined, 0.5]),
      dissatisfaction: dice.pick([undefined, 200]),
    },
  };
  // As it would come from a file, with no key left undefined.
  return JSON.parse(JSON.stringify(problem));
}

/** The two axles of a truck whose compartments lie in a row, the last one overhanging. */
function drawAxles(dice: Dice, { compartments }: Truck): Axle[] {
  const kg = 0.8 * compartments.reduce((total, { litres }) => total + litres, 0);
  const front = compartments.map((_, at) => 1 - (1.3 * (at + 0.5)) / compartments.length);
  const maxKg = () => 3000 + Math.round(kg * dice.between(0.3, 0.8));
  return [
    { emptyKg: 3000, minKg: dice.pick([undefined, 2900, 3000]), maxKg: maxKg(), shares: front },
    { emptyKg: 3000, maxKg: maxKg(), shares: front.map((share) => 1 - share) },
  ];
}

function drawDriver(dice: Dice, id: string, trucks: Truck[]): Driver {
  const from = dice.amount(0, 720, 60);
  return {
    id,
    terminal: dice.pick(trucks).terminal,
    shift: [from, from + dice.amount(240, 1200, 60)],
    maxMinutes: dice.maybe("driver's hours", () => dice.amount(180, 600, 30)),
    maxDrivingMinutes: dice.maybe("driving", () => dice.amount(90, 400, 10)),
    rest: dice.maybe("driver's rest", () => ({ afterDrivingMinutes: dice.amount(45, 270, 15), minutes: 30 })),
    tags: dice.maybe("passes", () => TAGS.filter(() => dice.chance(0.5))),
    trucks: dice.maybe("licence", () => trucks.filter(() => dice.chance(0.6)).map((truck) => truck.id)),
    cost: { fixed: dice.pick([undefined, 40, 90]), perHour: dice.pick([undefined, 20, 35]) },
  };
}

/** A `randomProblem` that also mixes in supply, bays, yards, drivers and safe loads. */
export function randomDistributor(seed: number, size: { orders?: number; trucks?: number } = {}): FuelProblem {
  const problem = randomProblem(seed, size);
  const dice = new Dice(seed + 1e6);
  const products = problem.products.map(({ id }) => id);
  const terminals = problem.sites.filter(({ id }) => id.startsWith("D"));
  for (const terminal of terminals) {
    terminal.bays = dice.maybe("bays", () => dice.pick([1, 1, 2]));
    if (terminal.bays) terminal.stopMinutes ??= 30;
    terminal.supply = dice.maybe("supply", () =>
      products
        .filter(() => dice.chance(0.8))
        .map((product) => ({
          product,
          litres: dice.chance(0.5) ? dice.amount(1000, 25_000, 500) : undefined,
          pricePerLitre: dice.pick([undefined, 0.004, 0.02]),
        })),
    );
  }
  for (const truck of problem.trucks) {
    const some = () => dice.shuffle(terminals.map(({ id }) => id)).slice(dice.below(terminals.length));
    truck.loadsAt = dice.chance(0.6) ? some() : undefined;
    truck.maxTrips ??= dice.pick([undefined, 3]);
    truck.axles = dice.maybe("axles", () => drawAxles(dice, truck));
    for (const compartment of truck.compartments) {
      const { litres, product } = compartment;
      if (!product) compartment.products = dice.maybe("products", () => products.slice(dice.below(products.length)));
      compartment.minLitres = dice.maybe("least fill", () => litres * dice.pick([0.1, 0.3]));
      compartment.avoid = dice.maybe("band", (): Period => [0.2 * litres, 0.8 * litres]);
    }
  }
  if (dice.chance(0.5))
    problem.drivers = times(1 + dice.below(2 * problem.trucks.length + 1), (at) =>
      drawDriver(dice, `P${at + 1}`, problem.trucks),
    );
  return JSON.parse(JSON.stringify(problem));
}
