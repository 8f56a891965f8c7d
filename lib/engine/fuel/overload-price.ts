import type { OrderBook } from "./day/order-book";
import type { Solution } from "./state/solution";

/** How many trucks are overloaded, on average, late in a round: most solutions are then valid. */
const OVERLOADED_AT_END = 0.3;
/** The share of the trucks that are overloaded early in a round, for rounds in turn. The tightest days need the most. */
const OVERLOADED_SHARES_AT_START = [0.12, 0.6, 0.3];
/** The share of a round over which the one turns into the other. */
const NEARLY_VALID_FROM = 0.7;
/** How fast the price is steered. Faster makes it swing, and each swing forces poor steps. */
const STEERING_PER_ROUND = 25;
/** At first, an average order too many costs as much as so many legs. */
const FIRST_PRICE_IN_LEGS = 5;
/** Where more than this share of the orders are cut, the fleet is really too small, and no overload can be worked off. */
const MOST_CUT_ORDERS = 0.02;
/** How far below its first value the price may sink, on a day when loads are not what binds. */
const LOWEST_SHARE = 1 / 30;

/**
 * The price of a litre too many on a trip. Passing through overloaded solutions lets the search trade stops between
 * full trips. The price is steered so that a few trucks are overloaded early in a round, and hardly any at its end.
 */
export class OverloadPrice {
  /** Whether this round allows overload. */
  wanted = false;
  private givenUp: boolean;
  private price = 0;
  private readonly lowest: number;
  private overloadedTrucks = 1;
  private gain = 0;

  constructor(
    private readonly solution: Solution,
    private readonly book: OrderBook,
    legCost: number,
  ) {
    const litres = book.open.reduce((total, demand) => total + demand.litres, 0);
    this.price = (FIRST_PRICE_IN_LEGS * legCost * book.open.length) / litres;
    this.lowest = this.price * LOWEST_SHARE;
    this.givenUp = book.tiny;
  }

  /** `done` is the share of the round that is over, and `steps` its length. */
  aim(done: number, steps: number, round: number): void {
    const early = Math.max(
      OVERLOADED_AT_END,
      OVERLOADED_SHARES_AT_START[round % OVERLOADED_SHARES_AT_START.length] * this.solution.garage.truckCount,
    );
    this.overloadedTrucks = early * (OVERLOADED_AT_END / early) ** Math.min(1, done / NEARLY_VALID_FROM);
    this.gain = Math.min(0.01, STEERING_PER_ROUND / steps);
  }

  /** The price for the next step. Infinity forbids overload. */
  next(): number {
    const { ledger, overloaded } = this.solution;
    const allowed = this.wanted && !this.givenUp && ledger.partial.size <= MOST_CUT_ORDERS * this.book.open.length;
    if (!allowed && overloaded.size === 0) return Infinity;
    const error = Math.min(3, overloaded.size / this.overloadedTrucks - 1);
    this.price = Math.max(this.lowest, this.price * (1 + this.gain * error));
    return this.price;
  }

  /** Whether an overload is still there although leaving its litres short would be cheaper by now. */
  isHopeless(): boolean {
    return this.solution.overload > 0 && this.price > this.solution.day.prices.shortLitre;
  }

  giveUp(): void {
    this.givenUp = true;
  }
}
