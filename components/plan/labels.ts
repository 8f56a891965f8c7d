import { productColour, truckColour } from "@/components/ui/colours";
import { formatWindow } from "@/lib/client/format";
import { contextOf } from "@/lib/domain/evaluate/context";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import { nameOf } from "@/lib/domain/model/words";

function makeLabels(problem: FuelProblem) {
  const context = contextOf(problem);
  const trucks = new Map(problem.trucks.map((truck, index) => [truck.id, index]));
  const products = new Map(problem.products.map((product, index) => [product.id, index]));
  return {
    site: (id: string) => context.siteName(id),
    product: (id: string) => context.productName(id),
    truck: (id: string) => nameOf(context.trucks.get(id) ?? { id }),
    driver: (id: string) => nameOf(context.drivers.get(id) ?? { id }),
    /** "Rigid 3", or "Rigid 3 with Ana". */
    route: ({ truck, driver }: { truck: string; driver?: string }) =>
      nameOf(context.trucks.get(truck) ?? { id: truck }) +
      (driver ? ` with ${nameOf(context.drivers.get(driver) ?? { id: driver })}` : ""),
    /** A minute of the plan, as the clocks then read. */
    clock: context.style.clock,
    window: (earliest?: number, latest?: number) => formatWindow(earliest, latest, context.style.clock),
    truckColour: (id: string) => truckColour(trucks.get(id) ?? 0),
    productColour: (id: string) => productColour(products.get(id) ?? 0),
  };
}

export type Labels = ReturnType<typeof makeLabels>;
const remembered = new WeakMap<FuelProblem, Labels>();

/** The names and colours of a problem's sites, products and trucks, by id. */
export function labelsOf(problem: FuelProblem): Labels {
  const labels = remembered.get(problem) ?? makeLabels(problem);
  remembered.set(problem, labels);
  return labels;
}
