import type { FuelProblem } from "../../../domain/model/fuel";

/** Table 2: each vehicle's kilograms and cubic metres. */
const VEHICLES = [
  [1000, 6],
  [1500, 8],
  [2000, 14],
  [2000, 14],
];

/** Table 3, as packages of 50, 100 and 150 litres, and Table 5, as the earliest, due and latest hours. */
const CUSTOMERS = [
  { packages: [9, 5, 8], hours: [8.5, 9, 10] },
  { packages: [8, 9, 2], hours: [9, 10, 11] },
  { packages: [5, 2, 3], hours: [10, 11, 11.5] },
  { packages: [2, 4, 6], hours: [12.5, 13, 14] },
  { packages: [3, 4, 9], hours: [13, 14, 15] },
  { packages: [1, 3, 5], hours: [14, 15, 16] },
  { packages: [2, 3, 1], hours: [15, 16, 17] },
  { packages: [4, 6, 3], hours: [16, 17, 17.5] },
];

/** Table 4. */
const KM = [
  [0, 10, 15, 8, 5, 10, 15, 20, 10],
  [10, 0, 5, 5, 10, 15, 20, 15, 15],
  [15, 5, 0, 10, 15, 20, 5, 10, 5],
  [8, 5, 10, 0, 20, 5, 8, 5, 20],
  [5, 10, 15, 20, 0, 8, 10, 20, 15],
  [10, 15, 20, 5, 8, 0, 5, 15, 20],
  [15, 20, 5, 8, 10, 5, 0, 20, 15],
  [20, 15, 10, 5, 20, 15, 20, 0, 8],
  [10, 15, 5, 20, 15, 20, 15, 8, 0],
];

/** Lin's paper supplier, from the paper's tables. As there, a truck may come late, at a price. */
export function linExample(): FuelProblem {
  const customerId = (index: number) => `C${index + 1}`;
  return {
    version: 1,
    kind: "fuel",
    name: "Lin, 8 customers",
    products: [{ id: "paper", name: "Paper", kgPerLitre: 0.1 }],
    sites: [{ id: "T", name: "Distribution centre" }, ...CUSTOMERS.map((_, index) => ({ id: customerId(index) }))],
    travel: { kind: "matrix", speedKmh: 10, km: KM },
    trucks: VEHICLES.map(([payloadKg, cubicMetres], index) => ({
      id: `VH${index + 1}`,
      terminal: "T",
      payloadKg,
      compartments: [{ litres: 1000 * cubicMetres }],
    })),
    orders: CUSTOMERS.map(({ packages: [small, medium, large], hours: [earliest, due, latest] }, index) => ({
      id: customerId(index),
      station: customerId(index),
      product: "paper",
      litres: 50 * small + 100 * medium + 150 * large,
      window: { earliest: 60 * earliest, due: 60 * due, latest: 60 * latest, soft: true },
    })),
  };
}
