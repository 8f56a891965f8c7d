import { contextOf } from "../evaluate/context";
import type { FuelProblem, Order } from "../model/fuel";
import type { CarrierInput, Zone } from "./carrier";

/** A zone that names the station comes before the narrowest band of distance. */
function zoneFor(zones: Zone[], station: string, km = Infinity): Zone | undefined {
  const bands = zones.filter(({ upToKm }) => upToKm !== undefined && km <= upToKm);
  return (
    zones.find(({ stations }) => stations?.includes(station)) ??
    bands.sort((a, b) => (a.upToKm ?? 0) - (b.upToKm ?? 0))[0]
  );
}

/** What a rate card asks for an order, to the cent. Nothing if the carrier does not go there. */
export function priceOf(card: CarrierInput, { station, litres }: Pick<Order, "station" | "litres">, km?: number) {
  const { zones = [], perKm = 0, minimum = 0 } = card;
  const zone = zoneFor(zones, station, km);
  if ((zones.length > 0 && !zone) || (perKm > 0 && km === undefined)) return undefined;
  const price = (zone?.price ?? 0) + (zone?.perLitre ?? card.perLitre ?? 0) * litres + perKm * (km ?? 0);
  return Math.round(Math.max(minimum, price) * 100) / 100;
}

/** The day with the cheapest carrier's price on each order that has none of its own. */
export function withCarrierPrices(
  problem: FuelProblem,
  carriers: (CarrierInput & { id: string })[],
  terminals: string[],
): FuelProblem {
  const working = carriers.filter(({ inService = true }) => inService);
  if (working.length === 0) return problem;
  const context = contextOf(problem);
  function kmTo({ station, product }: Order): number | undefined {
    const racks = terminals.filter((id) => context.site(id).supply?.some((each) => each.product === product) ?? true);
    const km = Math.min(...racks.map((id) => context.leg(id, station)?.km ?? Infinity));
    return km === Infinity ? undefined : km;
  }
  const orders = problem.orders.map((order) => {
    if (order.outsourcePrice !== undefined) return order;
    const km = kmTo(order);
    const [best] = working
      .map((card) => ({ card, price: priceOf(card, order, km) ?? Infinity }))
      .sort((a, b) => a.price - b.price);
    if (best.price === Infinity) return order;
    return { ...order, outsourcePrice: best.price, carrier: { id: best.card.id, name: best.card.name } };
  });
  return { ...problem, orders };
}
