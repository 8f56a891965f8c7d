import { TUNE } from "./tune";

/**
 * The price of a litre too many on a trip. Passing through overloaded solutions lets the search trade stops between
 * full trips. The price is steered so that a few trucks are overloaded early in a round, and hardly any at its end.
 */
export class OverloadPrice {
  price: number;
  private wanted = 1;
  private gain = 0;

  constructor(private readonly startingPrice: number) {
    this.price = startingPrice;
  }

  /** `done` is the share of the round that is over, and `steps` its length. */
  aim(trucks: number, done: number, steps: number): void {
    const early = Math.max(TUNE.overEnd, TUNE.overShare * trucks);
    this.wanted = early * (TUNE.overEnd / early) ** Math.min(1, done / TUNE.overUntil);
    this.gain = Math.min(0.01, TUNE.priceGain / steps);
  }

  record(overloadedTrucks: number): void {
    const error = Math.min(3, overloadedTrucks / this.wanted - 1);
    this.price = Math.max(this.price * (1 + this.gain * error), this.startingPrice / 30);
  }
}
