import type { Axle, Compartment, Driver, FuelProblem, Truck } from "../../domain/model/fuel";
import type { Period, Site } from "../../domain/model/site";
import { Random } from "../search/random";
import { type DayShape, generateFuelDay } from "./fuel-day";

export interface DistributorShape extends DayShape {
  /** The allocations of each product together, over what is ordered of it. Below 1, the day is short. */
  supply?: number;
}

const SHIFTS: Period[] = [
  [240, 900],
  [360, 1020],
  [780, 1440],
];
const TRUCKS_PER_BAY = 6;
const ORDERS_PER_TRUCK = 10;
const DRIVERS_PER_TRUCK = 1.6;
/** Above this, a compartment with no baffles must be driven at most a fifth or at least four fifths full. */
const MOST_UNBAFFLED_LITRES = 7500;

/** An invented day under every fuel rule, and those of supply, bays, yards, drivers and safe loads too. */
export function generateDistributorDay({ supply = 1.3, ...shape }: DistributorShape): FuelProblem {
  const day = generateFuelDay({ trucks: Math.ceil(shape.orders / ORDERS_PER_TRUCK) + 2, ...shape });
  const random = new Random((shape.seed ?? 1) + 1);
  const homes = new Set(day.trucks.map((truck) => truck.terminal));
  const terminals = day.sites.filter(({ id }) => homes.has(id));
  const yards = terminals.map(
    ({ id, lat = 0, lon = 0 }): Site => ({ id: `Y${id}`, name: `Yard ${id}`, lat: lat + 0.08, lon, supply: [] }),
  );

  for (const terminal of terminals) {
    terminal.bays = Math.ceil(day.trucks.length / terminals.length / TRUCKS_PER_BAY);
    terminal.supply = day.products.map(({ id: product }) => {
      const ordered = day.orders.reduce((total, order) => total + (order.product === product ? order.litres : 0), 0);
      return {
        product,
        litres: Math.round((supply * ordered) / terminals.length),
        pricePerLitre: random.below(6) / 1000,
      };
    });
  }
  for (const station of day.sites)
    if (!homes.has(station.id) && !station.requires && random.chance(0.03)) station.requires = ["pass"];

  const trucks = day.trucks.map(({ shift: _, maxMinutes: __, rest: ___, ...truck }, index): Truck => {
    const own = terminals.findIndex(({ id }) => id === truck.terminal);
    const isInYard = Math.floor(index / terminals.length) % 4 === 3;
    return {
      ...truck,
      terminal: isInYard ? yards[own].id : truck.terminal,
      loadsAt: [own, own ^ 1].flatMap((at) => terminals[at]?.id ?? []),
      compartments: truck.compartments.map((compartment, at) => guarded(compartment, at, truck.metered === false)),
      axles: axlesOf(truck),
      maxTrips: 6,
      cost: { ...truck.cost, perHour: 4 },
    };
  });
  const drivers = Array.from(
    { length: Math.ceil(DRIVERS_PER_TRUCK * trucks.length) },
    (_, index): Driver => ({
      id: `P${index + 1}`,
      terminal: trucks[index % trucks.length].terminal,
      shift: SHIFTS[index < trucks.length ? random.below(2) : 2],
      maxMinutes: 600,
      maxDrivingMinutes: 540,
      rest: { afterDrivingMinutes: 270, minutes: 45 },
      ...(random.chance(0.4) && { tags: ["pass"] }),
      cost: { fixed: 50, perHour: random.pick([26, 29]) },
    }),
  );
  return {
    ...day,
    name: `Generated distributor's day of ${shape.orders} orders`,
    sites: [...day.sites, ...yards],
    trucks,
    drivers,
  };
}

function guarded(compartment: Compartment, at: number, hasNoBaffles: boolean): Compartment {
  const { litres } = compartment;
  return {
    ...compartment,
    minLitres: 500,
    ...(at === 3 && { products: ["95", "98"] }),
    ...(hasNoBaffles && litres > MOST_UNBAFFLED_LITRES && { avoid: [0.2 * litres, 0.8 * litres] }),
  };
}

/** The tank lies over two axles and overhangs the rear one by a tenth. Each may bear a little more than an even load gives it. */
function axlesOf({ compartments, payloadKg }: Pick<Truck, "compartments" | "payloadKg">): Axle[] {
  const volume = compartments.reduce((total, { litres }) => total + litres, 0);
  let before = 0;
  const rear = compartments.map(({ litres }) => {
    before += litres;
    return Math.round((1100 * (before - litres / 2)) / volume) / 1000;
  });
  const kg = payloadKg ?? 0.8 * volume;
  return [
    {
      name: "front",
      emptyKg: 5000,
      minKg: 4900,
      maxKg: 5000 + Math.round(0.49 * kg),
      shares: rear.map((share) => Math.round(1000 * (1 - share)) / 1000),
    },
    { name: "rear", emptyKg: 4000, maxKg: 4000 + Math.round(0.58 * kg), shares: rear },
  ];
}
