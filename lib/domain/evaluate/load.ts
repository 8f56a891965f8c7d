import type { Truck } from "../model/fuel";
import type { Drop, Trip } from "../model/fuel-plan";
import { kgText, listText, litresText } from "../model/words";
import { type Context, sum, TOLERANCE } from "./context";
import type { CompartmentReport, DropReport, Place, Rule } from "./report";

/** Records a broken rule. `what` goes on from the name of the truck and trip. */
export type Fault = (rule: Rule, what: string, place?: Place) => void;

/** The litres that a drop counts for: none when they are no positive number, which is a fault of its own. */
export const litresOf = ({ litres }: Drop) => (litres > 0 && Number.isFinite(litres) ? litres : 0);

/** What a drop comes to: the driver's figure, if there is one. That is in whole litres, so it may confirm a fraction. */
export function receivedOf(drop: Drop): number {
  const { actualLitres } = drop;
  return actualLitres === undefined || Math.abs(actualLitres - drop.litres) < 1 ? litresOf(drop) : actualLitres;
}

interface Load {
  compartments: CompartmentReport[];
  dropsByStop: DropReport[][];
  exactLitres: number;
  kg: number;
}

/** Judges what a truck carries on one trip. `shown` gives a drop's whole litres. */
export function judgeLoad(
  context: Context,
  truck: Truck,
  trip: Trip,
  shown: (drop: Drop) => number,
  fault: Fault,
): Load {
  const compartments = truck.compartments.map(
    ({ litres, product }, index): CompartmentReport => ({
      index,
      capacity: Math.round(litres),
      dedicatedTo: product,
      litres: 0,
      kg: 0,
      drops: [],
    }),
  );
  const exact = compartments.map(() => 0);

  const dropsByStop = trip.stops.map(({ station, drops }, stop) =>
    drops.map((drop) => {
      const { order, compartment: index, actualLitres } = drop;
      const place = { stop, station, order };
      const product = context.orders.get(order)?.product ?? "";
      const litres = litresOf(drop);
      if (litres === 0)
        fault(
          "bad-number",
          `a drop at ${context.siteName(station)} has ${litresText(drop.litres)}, but needs more than 0`,
          place,
        );
      const kg = litres * context.kgPerLitre(product);
      const report = {
        order,
        station,
        product,
        compartment: index,
        stop,
        litres: litres && shown(drop),
        kg,
        actualLitres,
      };
      const compartment = compartments[index];
      if (!compartment) {
        fault("unknown-id", `there is no compartment ${index + 1}; the truck has ${compartments.length}`, place);
        return report;
      }
      exact[index] += litres;
      compartment.litres += report.litres;
      compartment.kg += kg;
      compartment.product ??= product || undefined;
      compartment.drops.push(report);
      return report;
    }),
  );

  const productsIn = (drops: DropReport[]) => {
    const products: string[] = [];
    for (const { product } of drops) if (product && !products.includes(product)) products.push(product);
    return products;
  };
  const named = (products: string[]) => listText(products.map((product) => context.productName(product)));

  for (const report of compartments) {
    const { index, dedicatedTo, drops } = report;
    if (drops.length === 0) continue;
    const faultHere = (rule: Rule, what: string) =>
      fault(rule, `compartment ${index + 1} ${what}`, { compartment: index });
    const size = truck.compartments[index].litres;
    if (exact[index] > size + TOLERANCE)
      faultHere("overflow", `is given ${litresText(exact[index])}, but holds ${litresText(size)}`);
    else report.capacity = Math.max(report.capacity, report.litres);
    const products = productsIn(drops);
    if (products.length > 1) faultHere("mixed-products", `mixes ${named(products)}`);
    const foreign = dedicatedTo === undefined ? [] : products.filter((product) => product !== dedicatedTo);
    if (dedicatedTo !== undefined && foreign.length > 0)
      faultHere("dedicated", `is kept for ${context.productName(dedicatedTo)}, but is given ${named(foreign)}`);
    if (truck.metered === false && drops.length > 1)
      faultHere("unmetered", `is shared by ${drops.length} drops, but with no meter it must be emptied in one`);
  }

  const allDrops = dropsByStop.flat();
  if (truck.singleProduct && productsIn(allDrops).length > 1)
    fault("single-product", `carries ${named(productsIn(allDrops))}, but may take only one product at a time`);
  const kg = sum(allDrops, (drop) => drop.kg);
  if (truck.payloadKg !== undefined && kg > truck.payloadKg + TOLERANCE)
    fault("payload", `the load weighs ${kgText(kg)}, but the payload is ${kgText(truck.payloadKg)}`);
  return { compartments, dropsByStop, exactLitres: sum(trip.stops, (stop) => sum(stop.drops, litresOf)), kg };
}
