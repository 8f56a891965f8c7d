/** The largest problem that is accepted. Anything beyond is refused before it is looked at. */
export const LIMITS = {
  orders: 50_000,
  tasks: 5_000,
  exchangePoints: 200,
  trailerTypes: 50,
  sites: 50_000,
  /** Routing benchmarks offer a truck for each customer. */
  trucks: 50_000,
  drivers: 50_000,
  tanks: 50_000,
  extras: 5_000,
  days: 42,
  products: 30,
  /** On one truck. */
  axles: 12,
  /** On one truck. Packing is exact, and its work grows steeply with this. */
  compartments: 12,
  /** Any quantity, time, distance or price. Larger ones would lose whole units when they are added up. */
  number: 1e15,
  /** A rate, speed, density or size. Others are divided by these, and a smaller one could make that infinite. */
  smallest: 1e-6,
  /** Full loads for one order, or on one truck, in a day. The work of a first plan grows with the square of this. */
  loads: 500,
  /** Just under the longest text that JavaScript can hold. */
  fileBytes: 500_000_000,
} as const;
