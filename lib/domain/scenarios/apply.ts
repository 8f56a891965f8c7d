import type { FuelProblem, Order, TimeWindow } from "../model/fuel";
import { InputError } from "../model/input-error";
import { changeFleet, given } from "./change-fleet";
import type { Change, ChangeOf } from "./scenario";

/** The day as it would be after the changes. The problem that it is given is left as it is. */
export function applyChanges(problem: FuelProblem, changes: Change[]): FuelProblem {
  const changed = changes.reduce(changeDay, { ...problem, trucks: changeFleet(problem.trucks, changes) });
  checkFleet(changed, changes);
  return changed;
}

function changeDay(problem: FuelProblem, change: Change): FuelProblem {
  switch (change.kind) {
    case "scale-demand":
      return { ...problem, orders: problem.orders.map((order) => scaledOrder(order, change)) };
    case "windows":
      return {
        ...problem,
        orders: problem.orders.map(({ window, ...order }) =>
          window && change.firmness !== "none" ? { ...order, window: changedWindow(window, change) } : order,
        ),
      };
    case "prices":
      return { ...problem, prices: { ...problem.prices, ...given(change.prices) } };
    default:
      return problem;
  }
}

function scaledOrder(order: Order, { product, percent }: ChangeOf<"scale-demand">): Order {
  if (product !== undefined && product !== order.product) return order;
  const litres = Math.round((order.litres * percent) / 100);
  return {
    ...order,
    litres,
    ...(order.minLitres && { minLitres: Math.min(order.minLitres, litres) }),
    ...(order.outsourcePrice && { outsourcePrice: (order.outsourcePrice * percent) / 100 }),
  };
}

/** A window that is narrowed stops at its due time, or else at its middle. */
function changedWindow(window: TimeWindow, { widenMinutes, firmness }: ChangeOf<"windows">): TimeWindow {
  const { earliest, due, latest } = window;
  const middle = due ?? (earliest !== undefined && latest !== undefined ? (earliest + latest) / 2 : undefined);
  return {
    ...window,
    ...(earliest !== undefined && { earliest: Math.max(0, Math.min(earliest - widenMinutes, middle ?? Infinity)) }),
    ...(latest !== undefined && { latest: Math.max(latest + widenMinutes, middle ?? 0) }),
    ...(firmness !== "keep" && { soft: firmness === "soft" }),
  };
}

/** A saved scenario may outlive a terminal or a product that it names. */
function checkFleet({ trucks, sites, products }: FuelProblem, changes: Change[]): void {
  const siteIds = new Set(sites.map(({ id }) => id));
  const productIds = new Set(products.map(({ id }) => id));
  const closed = changes.flatMap((change) => (change.kind === "close-terminal" ? [change.terminal] : []));
  for (const { id, name = id, terminal, compartments } of trucks) {
    if (!siteIds.has(terminal)) throw new InputError(`${name} is at a terminal that has been removed.`);
    if (closed.includes(terminal)) throw new InputError(`${name} is at a terminal that the scenario closes.`);
    if (compartments.some(({ product }) => product !== undefined && !productIds.has(product))) {
      throw new InputError(`${name} has a compartment for a product that has been removed.`);
    }
  }
}

/** As `applyChanges`, with the scenario's name in any refusal. */
export function applyScenario(problem: FuelProblem, { name, changes }: { name: string; changes: Change[] }) {
  try {
    return applyChanges(problem, changes);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}
