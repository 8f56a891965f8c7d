import type { Random } from "./random";

/** The temperature once `progress` of a run from `hot` to `cold` is done. It falls by the same factor all the way. */
export function temperatureAt(hot: number, cold: number, progress: number): number {
  return hot > 0 ? hot * (cold / hot) ** progress : 0;
}

/** By how much the next step may be worse and still be taken. Drawn first, so that a hopeless step can stop early. */
export function drawTolerance(temperature: number, random: Random): number {
  return -temperature * Math.log(1 - random.next());
}
