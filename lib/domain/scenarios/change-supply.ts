import { loadingSitesOf } from "../model/defaults";
import type { FuelProblem } from "../model/fuel";
import { InputError } from "../model/input-error";
import { lessCheapest, withPrices, withRackPrices } from "../supply/prices";
import type { ChangeOf } from "./scenario";

type Racks = { terminal?: string; product?: string };

const covers = (racks: Racks, terminal: string, product: string) =>
  (racks.terminal ?? terminal) === terminal && (racks.product ?? product) === product;

/** A change that touches nothing would pass for one that does no harm. */
function checkSome({ sites }: FuelProblem, racks: Racks, field: "litres" | "pricePerLitre", noun: string): void {
  if (
    sites.some(({ id, supply }) =>
      supply?.some((offer) => covers(racks, id, offer.product) && offer[field] !== undefined),
    )
  )
    return;
  throw new InputError(`There is no ${noun} to change. Enter one under Supply.`);
}

export function withAllocations(problem: FuelProblem, change: ChangeOf<"allocation">): FuelProblem {
  checkSome(problem, change, "litres", "allocation");
  const sites = problem.sites.map((site) => {
    const supply = site.supply?.map((offer) =>
      offer.litres !== undefined && covers(change, site.id, offer.product)
        ? { ...offer, litres: Math.floor((offer.litres * change.percent) / 100) }
        : offer,
    );
    return supply ? { ...site, supply } : site;
  });
  return { ...problem, sites };
}

export function withMovedPrices(problem: FuelProblem, change: ChangeOf<"rack-prices">): FuelProblem {
  checkSome(problem, change, "pricePerLitre", "rack price");
  const moved = (price: number, product: string, terminal: string) =>
    covers(change, terminal, product) ? Math.max(0, price + change.perLitre) : price;
  return lessCheapest(withPrices(withRackPrices(problem), moved));
}

/** A truck that could load nowhere else may now load wherever another can. */
export function withRackShut(problem: FuelProblem, terminal: string): FuelProblem {
  if (!problem.sites.some(({ id }) => id === terminal))
    throw new InputError("It shuts a terminal that has been removed.");
  const sites = problem.sites.map((site) => (site.id === terminal ? { ...site, supply: [] } : site));
  const used = new Set(problem.trucks.flatMap(loadingSitesOf));
  const open = sites.filter(({ id, supply }) => (supply ? supply.length > 0 : used.has(id))).map(({ id }) => id);
  const trucks = problem.trucks.map((truck) =>
    open.length > 0 && !loadingSitesOf(truck).some((id) => open.includes(id)) ? { ...truck, loadsAt: open } : truck,
  );
  return lessCheapest(withRackPrices({ ...problem, sites, trucks }));
}
