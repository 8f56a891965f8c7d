import { TUNE } from "./tune";

/**
 * The price of a litre too many on a trip. Passing through overloaded solutions lets the search trade stops between
 * full trips. The price rises while too few of the solutions are valid, and falls while too many are.
 */
export class OverloadPrice {
  price: number;
  private steps = 0;
  private validSteps = 0;

  constructor(private readonly startingPrice: number) {
    this.price = startingPrice;
  }

  record(valid: boolean): void {
    if (valid) this.validSteps++;
    if (++this.steps < TUNE.pricePeriod) return;
    const tooFewValid = this.validSteps < TUNE.validShare * this.steps;
    this.price = tooFewValid
      ? this.price * TUNE.priceStep
      : Math.max(this.price / TUNE.priceStep, this.startingPrice / 100);
    this.price = Math.min(this.price, this.startingPrice * 1e6);
    this.steps = 0;
    this.validSteps = 0;
  }
}
