import { TUNE } from "./tune";

/**
 * The price of a litre too many on a trip. Passing through overloaded solutions lets the search trade stops between
 * full trips. The price rises while too few of the solutions are valid, and falls while too many are.
 */
export class OverloadPrice {
  price: number;
  private steps = 0;
  private validSteps = 0;
  private periodsWithNoneValid = 0;

  /** `period` is the number of steps between changes: enough for an overload anywhere to have been looked at. */
  constructor(
    private readonly startingPrice: number,
    private readonly period: number,
  ) {
    this.price = startingPrice;
  }

  reset(): void {
    this.price = this.startingPrice;
    this.periodsWithNoneValid = 0;
  }

  record(valid: boolean, progress: number): void {
    if (valid) this.validSteps++;
    if (++this.steps < this.period) return;
    this.periodsWithNoneValid = this.validSteps === 0 ? this.periodsWithNoneValid + 1 : 0;
    const wanted = TUNE.validShare + (TUNE.validEnd - TUNE.validShare) * progress;
    if (this.periodsWithNoneValid > TUNE.patience) this.price *= 1.3;
    else if (this.validSteps < wanted * this.steps) this.price *= TUNE.priceStep;
    else this.price = Math.max(this.price / TUNE.priceStep, this.startingPrice / 100);
    this.steps = 0;
    this.validSteps = 0;
  }
}
