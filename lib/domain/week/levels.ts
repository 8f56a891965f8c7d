import { minuteOfSelling, salesUntil, type TankDelivery } from "../evaluate/week/tank";
import { MINUTES_IN_DAY } from "../model/clock";
import { resolveTank, type WeekTank } from "../model/week";

// Questions about one tank's level. Times are minutes after the week's first midnight.

/** When it is down to `level`, if it gets these deliveries and no more. Infinity if that is after `days`. */
export function fallsTo(given: WeekTank, deliveries: TankDelivery[], level: number, days: number): number {
  const tank = resolveTank(given);
  const last = deliveries.at(-1);
  const [from, litres] = last ? [last.at, last.before + last.litres] : [0, tank.litres];
  const [sold, end] = [salesUntil(tank, from) + litres - level, days * MINUTES_IN_DAY];
  if (litres <= level) return from;
  return salesUntil(tank, end) <= sold ? Infinity : minuteOfSelling(tank, sold, from, end);
}

/** Its level every so many minutes, and on both sides of each delivery. */
export function levelsOf(given: WeekTank, deliveries: TankDelivery[], days: number, step: number) {
  const tank = resolveTank(given);
  const points: { at: number; litres: number }[] = [];
  let [supply, next] = [tank.litres, 0];
  for (let at = 0; at <= days * MINUTES_IN_DAY; at += step) {
    for (; deliveries[next]?.at <= at; next++) {
      const { at: lands, before, litres } = deliveries[next];
      points.push({ at: lands, litres: before }, { at: lands, litres: before + litres });
      supply = before + litres + salesUntil(tank, lands);
    }
    points.push({ at, litres: Math.max(0, supply - salesUntil(tank, at)) });
  }
  return points;
}
