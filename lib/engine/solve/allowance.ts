import { type Budget, DEFAULT_SECONDS } from "../search/run";

/** One budget that is spent on several searches in turn. Iterations are counted without the clock, to stay repeatable. */
export class Allowance {
  private readonly seconds?: number;
  private readonly iterations?: number;
  private iterationsGiven = 0;

  constructor(
    { seconds, iterations }: Budget,
    private readonly startedAt = Date.now(),
  ) {
    this.iterations = iterations;
    this.seconds = seconds ?? (iterations === undefined ? DEFAULT_SECONDS : undefined);
  }

  get secondsSpent(): number {
    return (Date.now() - this.startedAt) / 1000;
  }

  /** Infinity for a budget of iterations alone. */
  get secondsLeft(): number {
    return Math.max(0, (this.seconds ?? Infinity) - this.secondsSpent);
  }

  /** The share that is left, from 1 down to 0. */
  get left(): number {
    const { seconds, iterations } = this;
    if (seconds !== undefined && this.secondsSpent >= seconds) return 0;
    if (iterations !== undefined) return iterations === 0 ? 0 : Math.max(0, 1 - this.iterationsGiven / iterations);
    return 1 - this.secondsSpent / (seconds ?? Infinity);
  }

  /** The budget for one search: a share of the whole. */
  take(share: number): Budget {
    const secondsLeft = this.seconds === undefined ? undefined : this.secondsLeft;
    if (this.iterations === undefined) return { seconds: Math.min(secondsLeft ?? 0, share * (this.seconds ?? 0)) };
    const iterations = Math.ceil(share * this.iterations);
    this.iterationsGiven += iterations;
    return { iterations, seconds: secondsLeft };
  }
}
