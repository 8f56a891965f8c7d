/** How a step puts visits back. It is drawn before the step, and holds until its end. */
export interface Tactics {
  /** The prices of a litre too many on a trip, and of a minute too many in a day. Infinity forbids it. */
  readonly overloadPrice: number;
  readonly overtimePrice: number;
  /** What each trip is charged beside its cost, so that trips are saved until a whole truck can be. */
  readonly tripToll: number;
  /** Without drivers, the price of occupancy does the same. */
  readonly occupancyPrice: number;
  /** How often to pass over a good place, so that the same ruin need not lead to the same trips. */
  readonly blinkRate: number;
  /** Whether to open trips on the trucks that are cheapest when full. */
  readonly fillsTrucks: boolean;
  /** Whether to try every trip and truck, however long that takes. */
  readonly everywhere: boolean;
  /** Whether orders may be cut to make room for others. */
  readonly mayCut: boolean;
  /** Whether a place may cost more than leaving the order out, since others may come to share the cost. */
  readonly bold: boolean;
  /** Whether each place is costed with its wait for bays and trucks, and not only the step as a whole. */
  readonly eager: boolean;
  /** Whether each place must leave its load safe, and not only the step as a whole. */
  readonly careful: boolean;
}

/** Each visit takes its best place, whole, and no rule bends. */
export const GREEDY: Tactics = {
  overloadPrice: Infinity,
  overtimePrice: Infinity,
  tripToll: 0,
  occupancyPrice: 0,
  blinkRate: 0,
  fillsTrucks: true,
  everywhere: false,
  mayCut: false,
  bold: false,
  eager: true,
  careful: true,
};
