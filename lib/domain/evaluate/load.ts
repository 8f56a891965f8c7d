import type { Truck } from "../model/fuel";
import type { Drop, Trip } from "../model/fuel-plan";
import { type Context, mayHold, sum, TOLERANCE } from "./context";
import type { Fault } from "./fault";
import type { CompartmentReport, DropReport } from "./report";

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
        fault({ code: "bad-number/litres", site: context.siteName(station), litres: drop.litres }, place);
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
        fault({ code: "unknown-id/compartment", compartment: index, count: compartments.length }, place);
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
  const named = (products: string[]) => products.map((product) => context.productName(product));

  for (const report of compartments) {
    const { index, drops } = report;
    if (drops.length === 0) continue;
    const place = { compartment: index };
    const compartment = truck.compartments[index];
    const { litres: size, minLitres = 0 } = compartment;
    if (exact[index] < minLitres - TOLERANCE)
      fault({ code: "least-fill", ...place, litres: exact[index], limit: minLitres }, place);
    if (exact[index] > size + TOLERANCE)
      fault({ code: "overflow", ...place, litres: exact[index], limit: size }, place);
    else report.capacity = Math.max(report.capacity, report.litres);
    const products = productsIn(drops);
    if (products.length > 1) fault({ code: "mixed-products", ...place, names: named(products) }, place);
    const foreign = products.filter((product) => !mayHold(compartment, product));
    if (foreign.length > 0) {
      const keptFor = [...context.products.keys()].filter((product) => mayHold(compartment, product));
      fault({ code: "dedicated", ...place, keptFor: named(keptFor), names: named(foreign) }, place);
    }
    if (truck.metered === false && drops.length > 1) fault({ code: "unmetered", ...place, count: drops.length }, place);
  }

  const allDrops = dropsByStop.flat();
  if (truck.singleProduct && productsIn(allDrops).length > 1)
    fault({ code: "single-product", names: named(productsIn(allDrops)) });
  const kg = sum(allDrops, (drop) => drop.kg);
  if (truck.payloadKg !== undefined && kg > truck.payloadKg + TOLERANCE)
    fault({ code: "payload", kg, limit: truck.payloadKg });
  return { compartments, dropsByStop, exactLitres: sum(trip.stops, (stop) => sum(stop.drops, litresOf)), kg };
}
