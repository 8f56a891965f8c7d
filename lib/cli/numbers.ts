import { InvalidArgumentError } from "commander";

export const MOST_SECONDS = 7 * 24 * 3600;
export const MOST_THREADS = 256;

const DECIMAL = /^-?(\d+\.?\d*|\.\d+)(e\d+)?$/i;

/** Reads a flag's value as a number within bounds. */
export function numberFrom(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = DECIMAL.test(text.trim()) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`);
  };
}

export function wholeNumberFrom(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = DECIMAL.test(text.trim()) ? Number(text) : Number.NaN;
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}
