import type { FuelProblem } from "../model/fuel";

type Priced = Pick<FuelProblem, "sites" | "products">;

const tidy = (price: number) => Number(price.toFixed(8));

/**
 * Moves each product's cheapest price from its terminals to its `basePrice`. The search then sees only what choosing a
 * terminal costs, and the fuel's own value cannot tip it towards a shortfall or a carrier.
 */
export function lessCheapest<Day extends Priced>(problem: Day): Day {
  const cheapest = new Map<string, number>();
  for (const { product, pricePerLitre } of problem.sites.flatMap(({ supply = [] }) => supply))
    if (pricePerLitre !== undefined) cheapest.set(product, Math.min(pricePerLitre, cheapest.get(product) ?? Infinity));
  if (cheapest.size === 0) return problem;
  const products = problem.products.map((product) => {
    const least = cheapest.get(product.id);
    return least === undefined ? product : { ...product, basePrice: tidy((product.basePrice ?? 0) + least) };
  });
  return { ...withPrices(problem, (price, product) => price - (cheapest.get(product) ?? 0)), products };
}

/** The problem with whole rack prices at its terminals: the reverse of `lessCheapest`. */
export function withRackPrices<Day extends Priced>(problem: Day): Day {
  const base = new Map(problem.products.map(({ id, basePrice = 0 }) => [id, basePrice]));
  const products = problem.products.map(({ basePrice: _base, ...product }) => product);
  return { ...withPrices(problem, (price, product) => price + (base.get(product) ?? 0)), products };
}

/** Changes each price that is known. */
export function withPrices<Day extends Priced>(
  problem: Day,
  change: (price: number, product: string, terminal: string) => number,
): Day {
  const sites = problem.sites.map((site) => {
    const supply = site.supply?.map((offer) =>
      offer.pricePerLitre === undefined
        ? offer
        : { ...offer, pricePerLitre: tidy(change(offer.pricePerLitre, offer.product, site.id)) },
    );
    return supply ? { ...site, supply } : site;
  });
  return { ...problem, sites };
}
