import type { OrderInput } from "../../domain/model/order-book";
import { Random } from "../../engine/search/random";
import { DIESEL, PETROL_95, PETROL_98 } from "./fleet";
import { DEMO_STATIONS } from "./stations";

/** How often a station orders each grade on an ordinary day, and between which quantities. */
const HABITS = [
  { product: PETROL_95, chance: 0.8, least: 4000, most: 8000 },
  { product: DIESEL, chance: 0.55, least: 3000, most: 7000 },
  { product: PETROL_98, chance: 0.35, least: 2000, most: 4000 },
];
const ORDER_STEP = 500;

/** The orders of an invented day. The same seed gives the same orders. A `demand` of 1 is an ordinary day. */
export function demoOrders(day: string, seed = 1, demand = 1): OrderInput[] {
  const random = new Random(seed);
  // A busy day has both more orders and larger ones.
  const scale = Math.sqrt(demand);
  return DEMO_STATIONS.flatMap(({ id: station, requires }) =>
    HABITS.filter(({ chance }) => random.chance(chance * scale)).map(({ product, least, most }) => {
      const forecourt = requires ? 0.7 : 1;
      const litres = Math.round((random.between(least, most) * scale * forecourt) / ORDER_STEP) * ORDER_STEP;
      const urgency = random.next();
      const priority = urgency < 0.03 ? "critical" : urgency < 0.14 ? "high" : undefined;
      const minLitres = urgency > 0.88 ? least / 2 : undefined;
      return { day, station, product, litres, minLitres, priority };
    }),
  );
}
