import type { DaySales } from "../../domain/forecast/records";
import { addDays, instantOf, weekdayOf } from "../../domain/model/calendar";
import { arranged } from "../../domain/tanks/forecast";
import { type Delivery, type ReadingInput, safeLitres, type TankState } from "../../domain/tanks/tank";
import type { Random } from "../../engine/search/random";

export const DAYS_OF_READINGS = 21;
/** From Monday. */
const WEEKDAYS = [0.98, 0.92, 0.96, 1.06, 1.3, 1.08, 0.7];
/** A gauge is read at these hours, and this share of a day is sold before the next. */
const GAUGE = [
  { hour: 18, until: 24, share: 0.22 },
  { hour: 12, until: 18, share: 0.38 },
  { hour: 6, until: 12, share: 0.34 },
  { hour: 0, until: 6, share: 0.06 },
];

/** An invented tank's readings and sales until this midnight, which agree with the deliveries of the demo's days. */
export function pastOf(
  tank: TankState,
  daily: number,
  deliveries: Delivery[],
  clock: { today: string; timeZone: string },
  random: Random,
) {
  const instant = (day: string, hour: number) => instantOf(day, hour * 60, clock.timeZone).getTime();
  const midnight = instant(clock.today, 0);
  const deliveredIn = (from: number, until: number, among = deliveries) =>
    among.filter(({ at }) => at > from && at <= until).reduce((sum, { litres }) => sum + litres, 0);
  const roomNeeded = deliveredIn(midnight - 1, Infinity);
  const daysInHand = random.between(3.2, 6) - deliveredIn(midnight - 1, Infinity, arranged(deliveries)) / daily;

  const sales: DaySales[] = [];
  const spells = Array.from({ length: DAYS_OF_READINGS }, (_, ago) => addDays(clock.today, -1 - ago)).flatMap((day) => {
    const sold = daily * WEEKDAYS[weekdayOf(day) - 1] * random.between(0.9, 1.1);
    sales.push({ tank: tank.id, day, litres: sold });
    return GAUGE.map(({ hour, until, share }) => {
      const at = instant(day, hour);
      return { at, fall: sold * share - deliveredIn(at, instant(day, until), arranged(deliveries)) };
    });
  });

  /** How far below its level after some spells it was, at most, in those before. */
  function deepest(after: number): number {
    let [change, lowest] = [0, 0];
    for (const { fall } of spells.slice(after)) {
      change += fall;
      lowest = Math.min(lowest, change);
    }
    return -lowest;
  }
  const wanted = Math.max(tank.reserve + daily * Math.max(1.2, daysInHand), tank.reserve + deepest(0));
  let litres = Math.max(daily, Math.min(wanted, safeLitres(tank) - roomNeeded));

  // Worked backwards. Where the tank would have been too full, a load from outside the plans had just filled it.
  const reading = (at: number): ReadingInput => ({
    tank: tank.id,
    at: new Date(at).toISOString(),
    litres: Math.round(litres),
  });
  const readings = [reading(midnight)];
  let isConsistent = true;
  for (const [index, { at, fall }] of spells.entries()) {
    litres += fall;
    if (litres > safeLitres(tank))
      litres = Math.min(tank.reserve + daily + deepest(index + 1), safeLitres(tank) - 2 * daily);
    isConsistent &&= litres >= tank.reserve / 2;
    litres = Math.max(tank.reserve / 2, litres);
    readings.push(reading(at));
  }
  return { readings, sales, isConsistent };
}
