import type { Route, Trip } from "../model/fuel-plan";
import type { Site } from "../model/site";
import { nameOf } from "../model/words";
import { type Context, TOLERANCE } from "./context";
import { brokenRule, type Fault } from "./fault";
import { litresOf } from "./load";
import type { BrokenRule, LiftReport } from "./report";

/** Adds a trip's exact litres to those of each product. */
function addProducts(context: Context, trip: Trip, litres = new Map<string, number>()) {
  for (const drop of trip.stops.flatMap((stop) => stop.drops)) {
    const product = context.orders.get(drop.order)?.product;
    if (product !== undefined) litres.set(product, (litres.get(product) ?? 0) + litresOf(drop));
  }
  return litres;
}

/** What a trip's fuel costs at its terminal, which must have each product. */
export function liftingCost(context: Context, terminal: Site, trip: Trip, fault: Fault): number {
  if (!terminal.supply) return 0;
  let cost = 0;
  for (const [product, litres] of addProducts(context, trip)) {
    const offer = terminal.supply.find((supply) => supply.product === product);
    if (!offer) fault({ code: "terminal/no-product", site: nameOf(terminal), product: context.productName(product) });
    cost += litres * (offer?.pricePerLitre ?? 0);
  }
  return cost;
}

/** What all routes together lift of each product that a terminal lists, which must be within its allocation. */
export function judgeAllocations(context: Context, routes: Route[], broken: BrokenRule[]): LiftReport[] {
  const terminals = context.problem.sites.filter((site) => site.supply);
  const lifted = new Map(terminals.map(({ id }) => [id, new Map<string, number>()]));
  for (const { truck, trips } of routes)
    for (const trip of trips) {
      const here = lifted.get(trip.terminal ?? context.trucks.get(truck)?.terminal ?? "");
      if (here) addProducts(context, trip, here);
    }
  return terminals.flatMap(({ id: terminal, supply = [] }) =>
    supply.map(({ product, litres: allocation, pricePerLitre = 0 }) => {
      const litres = lifted.get(terminal)?.get(product) ?? 0;
      if (allocation !== undefined && litres > allocation + TOLERANCE) {
        const names = { site: context.siteName(terminal), product: context.productName(product) };
        broken.push(brokenRule({ code: "allocation", ...names, litres, limit: allocation }, { station: terminal }));
      }
      return { terminal, product, litres: Math.round(litres), allocation, pricePerLitre };
    }),
  );
}
