// Our own versions of the papers' examples. Only Lin publishes all his data; the others are drawn to their shape.
import type { FuelProblem, Order, Truck } from "../../../domain/model/fuel";
import type { Site } from "../../../domain/model/site";
import { Random } from "../../search/random";

const numbered = <Item>(count: number, make: (number: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index + 1));
const fuelProblem = (rest: Omit<FuelProblem, "version" | "kind">): FuelProblem => ({
  version: 1,
  kind: "fuel",
  ...rest,
});
const rounded = (value: number, decimals: number) => Number(value.toFixed(decimals));

/** The trucks' litres in the 2005 paper's Tables 2 to 4. */
export const SINGAPORE_FLEETS = {
  loose: [15_000, 14_000, 13_000, 12_000, 11_000],
  tight: [13_000, 12_000, 12_000, 11_500, 10_500],
  under: [13_000, 12_000, 11_000, 10_000, 9000],
};
const SINGAPORE = { stations: 29, litres: 57_600, leastOrder: 800 };

/** The 2005 paper's fleets and total demand, on 29 invented stations in Singapore. */
export function singaporeExample(fleet: keyof typeof SINGAPORE_FLEETS): FuelProblem {
  const random = new Random(2005);
  const stations = numbered(SINGAPORE.stations, (number): Site => {
    const [angle, reach] = [random.between(0, 2 * Math.PI), Math.sqrt(random.next())];
    // An ellipse that lies within the main island.
    const [lat, lon] = [1.36 + 0.055 * reach * Math.sin(angle), 103.82 + 0.115 * reach * Math.cos(angle)];
    return { id: `S${number}`, name: `Station ${number}`, lat: rounded(lat, 4), lon: rounded(lon, 4) };
  });
  const orders = stations.map(
    ({ id }): Order => ({ id, station: id, product: "petrol", litres: SINGAPORE.leastOrder }),
  );
  for (let left = SINGAPORE.litres - SINGAPORE.stations * SINGAPORE.leastOrder; left > 0; left -= 400)
    random.pick(orders).litres += 400;
  return fuelProblem({
    name: `Singapore, ${fleet === "under" ? "under-capacity" : fleet} fleet`,
    products: [{ id: "petrol", name: "Petrol" }],
    sites: [{ id: "T", name: "Terminal", lat: 1.31, lon: 103.72 }, ...stations],
    travel: { kind: "straight", detour: 1.3, speedKmh: 40 },
    trucks: SINGAPORE_FLEETS[fleet].map((litres, index) => ({
      id: `Truck ${index + 1}`,
      terminal: "T",
      compartments: [{ litres }],
    })),
    orders,
  });
}

/**
 * Like Kaabachi's Table 2: trucks of 1,800 to 2,400 with a dedicated compartment for each of two or three products,
 * and one visit for each station. As there, a truck holds a quarter or a fifth of the demand of 15 stations.
 */
export function kaabachiExample(stations: number, seed = 1): FuelProblem {
  const random = new Random(1000 * stations + seed);
  const products = numbered(2 + (seed % 2), (number) => ({ id: `p${number}`, name: `Product ${number}` }));
  const compartment = random.pick([1800, 2100, 2400]) / products.length;
  const place = () => ({ x: rounded(random.between(0, 200), 1), y: rounded(random.between(0, 200), 1) });
  const sites = numbered(stations, (number) => ({ id: `S${number}`, name: `Station ${number}`, ...place() }));
  const compartments = products.map(({ id }) => ({ litres: compartment, product: id }));
  return fuelProblem({
    name: `Kaabachi, ${stations} stations`,
    products,
    sites: [{ id: "T", name: "Depot", x: 100, y: 100 }, ...sites],
    travel: { kind: "straight", speedKmh: 60 },
    trucks: numbered(Math.ceil(stations / 3) + 1, (number) => ({ id: `Truck ${number}`, terminal: "T", compartments })),
    orders: sites.flatMap(({ id: station }) =>
      products.map(({ id: product }) => ({
        id: `${station}-${product}`,
        station,
        product,
        litres: Math.round(compartment * random.between(0.1, 0.45)),
      })),
    ),
    keepTogether: "station",
    // The paper's model must deliver everything.
    prices: { shortLitre: 10_000 },
  });
}

const TANKER_COMPARTMENT = 8000;

/**
 * Like Rudy and Żelazny's network: an off-centre refinery, one-way distances, and unmetered tankers with four equal
 * compartments. Their demands are not given. These average seven compartments, as the paper's worked example does.
 */
export function rudyExample(stations: number, seed = 1): FuelProblem {
  const random = new Random(1000 * stations + seed);
  const place = () => ({ x: rounded(random.between(0, 600), 1), y: rounded(random.between(0, 520), 1) });
  const sites = [
    { id: "T", name: "Refinery", x: 360, y: 340 },
    ...numbered(stations, (number) => ({ id: `S${number}`, name: `Station ${number}`, ...place() })),
  ];
  const road = (from: (typeof sites)[0], to: (typeof sites)[0]) =>
    rounded(Math.hypot(from.x - to.x, from.y - to.y) * random.between(1.2, 1.3), 1);
  const products = [
    { id: "diesel", name: "Diesel" },
    { id: "petrol", name: "Petrol" },
  ];
  const tanker = (number: number): Truck => ({
    id: `Tanker ${number}`,
    terminal: "T",
    metered: false,
    maxTrips: 15,
    compartments: numbered(4, () => ({ litres: TANKER_COMPARTMENT })),
  });
  return fuelProblem({
    name: `Rudy and Żelazny, ${stations} stations`,
    products,
    sites,
    travel: { kind: "matrix", speedKmh: 60, km: sites.map((from) => sites.map((to) => road(from, to))) },
    trucks: numbered(Math.ceil(stations / 5), tanker),
    orders: sites.slice(1).flatMap(({ id: station }) =>
      products.map(({ id: product }) => ({
        id: `${station}-${product}`,
        station,
        product,
        litres: 100 * (1 + random.below((6 * TANKER_COMPARTMENT) / 100)),
      })),
    ),
    keepTogether: "none",
    // The paper's plans deliver everything, however far the station and small the rest of its order.
    prices: { shortLitre: 1000 },
  });
}
