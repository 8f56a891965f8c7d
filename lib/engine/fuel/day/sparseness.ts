import { type Distances, GAP_KM } from "../../../domain/routing/distances";
import { SETTINGS } from "../settings";
import type { OrderBook } from "./order-book";

/**
 * By site index: how much hotter than average a step around the station should be. Moves cost less in a town than
 * in the country, so one temperature for both leaves the town molten while the country is frozen.
 */
export function sparsenessOf(distances: Distances, { stations, neighbours }: OrderBook): Float64Array {
  const rank = Math.min(SETTINGS.step.neighbourRank, neighbours.length - 1);
  const spacings = stations.map((site) => distances.km(site, neighbours.of(site)[rank]));
  const floor = SETTINGS.step.spacingFloor * mean(spacings);
  const sparseness = new Float64Array(distances.count).fill(1);
  if (floor === 0 || spacings.includes(GAP_KM)) return sparseness;
  const roots = spacings.map((spacing) => Math.sqrt(spacing + floor));
  const meanRoot = mean(roots);
  for (const [at, site] of stations.entries()) sparseness[site] = roots[at] / meanRoot;
  return sparseness;
}

const mean = (values: number[]) => values.reduce((total, value) => total + value, 0) / values.length;
