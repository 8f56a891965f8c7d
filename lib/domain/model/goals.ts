import type { Goals } from "./company";
import { DEFAULT_PRICES, DEFAULT_TRUCK_COST, type Truck } from "./fuel";

export type GoalPrices = Omit<Goals, "keepTogether">;

/** In every preset, delivering comes first: a litre left short costs far more than it would to carry it. */
export const GOAL_PRESETS: { name: string; meaning: string; goals: GoalPrices }[] = [
  {
    name: "Balanced",
    meaning: "The trucks' real costs, and fair regard for times.",
    goals: { prices: DEFAULT_PRICES, extraPerTruck: 0, distanceOnly: false },
  },
  {
    name: "Least distance",
    meaning: "The fewest kilometres that keep the rules.",
    goals: { prices: { ...DEFAULT_PRICES, lateMinute: 0.1, dissatisfaction: 0 }, extraPerTruck: 0, distanceOnly: true },
  },
  {
    name: "Fewest trucks",
    meaning: "Longer days, so that more trucks stay at home.",
    goals: { prices: { ...DEFAULT_PRICES, shortLitre: 100, unevenLitre: 5 }, extraPerTruck: 1000, distanceOnly: false },
  },
  {
    name: "Best service",
    meaning: "Close to each best time, even if that costs more.",
    goals: {
      prices: { shortLitre: 100, unevenLitre: 5, lateMinute: 10, waitMinute: 0, dissatisfaction: 200 },
      extraPerTruck: 0,
      distanceOnly: false,
    },
  },
];

/** A problem's prices say nothing of trucks, so the goals that concern them change each truck's costs. */
export function pricedFor({ extraPerTruck, distanceOnly }: GoalPrices, truck: Truck): Truck {
  const cost = { ...DEFAULT_TRUCK_COST, ...(distanceOnly ? {} : truck.cost) };
  return { ...truck, cost: { ...cost, fixed: cost.fixed + extraPerTruck } };
}
