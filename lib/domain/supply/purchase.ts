import { type Context, contextOf, sum } from "../evaluate/context";
import type { FuelEvaluation } from "../evaluate/report";
import { loadingSitesOf, resolveTruck } from "../model/defaults";
import type { FuelProblem } from "../model/fuel";

/** What a plan's fuel costs to buy, which is no part of its running cost. */
export interface Purchase {
  cost: number;
  /** Lifted where no price is known, and so not in the cost. */
  unpricedLitres: number;
  /** Against loading the same trips at each truck's own terminal, or from a yard its nearest. */
  savedOnPrices: number;
  /** What the driving to the chosen terminals costs, against the same. */
  extraDriving: number;
}

/** The whole price of a litre, where it is known. */
export function rackPriceOf(context: Context, terminal: string, product: string): number | undefined {
  const price = context.site(terminal).supply?.find((offer) => offer.product === product)?.pricePerLitre;
  return price === undefined ? undefined : Number((price + (context.products.get(product)?.basePrice ?? 0)).toFixed(8));
}

/** Undefined for a day with no rack prices. */
export function purchaseOf(problem: FuelProblem, { routes }: FuelEvaluation): Purchase | undefined {
  if (!problem.sites.some(({ supply }) => supply?.some(({ pricePerLitre }) => pricePerLitre !== undefined)))
    return undefined;
  const context = contextOf(problem);
  const km = (from: string, to: string) => context.leg(from, to)?.km ?? Infinity;
  const priceAt = (terminal: string, product = "") => rackPriceOf(context, terminal, product);
  const purchase = { cost: 0, unpricedLitres: 0, savedOnPrices: 0, extraDriving: 0 };
  for (const { truck, trips } of routes) {
    const [usual] = loadingSitesOf(truck).toSorted((a, b) => km(truck.terminal, a) - km(truck.terminal, b));
    let from = truck.terminal;
    for (const { terminal, compartments, stops } of trips) {
      const loads = compartments.filter(({ litres }) => litres > 0);
      const costAt = (site: string) =>
        sum(loads, ({ product, litres }) => litres * (priceAt(site, product) ?? Number.NaN));
      for (const { product, litres } of loads) {
        const price = priceAt(terminal, product);
        if (price === undefined) purchase.unpricedLitres += litres;
        else purchase.cost += price * litres;
      }
      const to = stops[0]?.station ?? from;
      const detour = km(from, terminal) + km(terminal, to) - km(from, usual) - km(usual, to);
      const saved = costAt(usual) - costAt(terminal);
      // A trip that the usual terminal could not have loaded was no choice.
      if (Number.isFinite(saved + detour)) {
        purchase.savedOnPrices += saved;
        purchase.extraDriving += detour * resolveTruck(truck).cost.perKm;
      }
      from = stops.at(-1)?.station ?? from;
    }
  }
  return purchase;
}
