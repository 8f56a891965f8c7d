import { contextOf, sum } from "../evaluate/context";
import type { FuelEvaluation } from "../evaluate/report";
import { loadingSitesOf } from "../model/defaults";
import type { FuelProblem, Truck } from "../model/fuel";
import type { Site } from "../model/site";
import type { OrderLitres } from "./build-route";

/** A terminal's allocation of a product: Infinity for no limit, and 0 if it has none. */
export function allocationOf({ supply }: Site, product: string): number {
  const offer = supply?.find((one) => one.product === product);
  return supply ? (offer ? (offer.litres ?? Infinity) : 0) : Infinity;
}

/** What a plan leaves of it. */
export function supplyLeft({ lifted }: FuelEvaluation, terminal: Site, product: string): number {
  const row = lifted.find((one) => one.terminal === terminal.id && one.product === product);
  return Math.max(0, allocationOf(terminal, product) - (row?.litres ?? 0));
}

/** Where a new trip best loads: of the truck's terminals, one that lacks the least of its cargo, and of those the cheapest. */
export function terminalFor(
  problem: FuelProblem,
  truck: Truck,
  cargo: OrderLitres[],
  leftOf: (terminal: Site, product: string) => number,
): Site {
  const context = contextOf(problem);
  const parts = cargo.flatMap(({ order, litres }) => {
    const known = context.orders.get(order);
    return known ? { ...known, litres } : [];
  });
  const choices = loadingSitesOf(truck).map((id) => {
    const terminal = context.site(id);
    const lacking = sum([...new Set(parts.map(({ product }) => product))], (product) =>
      Math.max(0, sum(parts, (part) => (part.product === product ? part.litres : 0)) - leftOf(terminal, product)),
    );
    const km = (from: string, to: string) => (from === to ? 0 : (context.leg(from, to)?.km ?? 1e9));
    const fuel = sum(
      parts,
      ({ product, litres }) => litres * (terminal.supply?.find((one) => one.product === product)?.pricePerLitre ?? 0),
    );
    const cost = fuel + (truck.cost?.perKm ?? 1) * (km(truck.terminal, id) + km(id, parts[0]?.station ?? id));
    return { terminal, lacking: terminal.bays === 0 ? Number.MAX_VALUE : Math.floor(lacking), cost };
  });
  return choices.sort((a, b) => a.lacking - b.lacking || a.cost - b.cost)[0].terminal;
}
