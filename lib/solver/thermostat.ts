import { TUNE } from "./tune";

/**
 * Holds the annealing at a wanted agitation: the cost that it takes on in worse steps, on average in a step, measured
 * in temperatures. Unlike a temperature, that means the same for kilometres, hours and litres short.
 */
export class Thermostat {
  /** By how much one temperature's worth of climbing moves the temperature. */
  gain = 0.01;

  constructor(public temperature: number) {}

  record(climb: number, wanted: number): void {
    this.temperature *= 1 + this.gain * (wanted - Math.min(TUNE.climbCap, climb / this.temperature));
  }
}
