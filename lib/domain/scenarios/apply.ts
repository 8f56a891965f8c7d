import { outsideBans } from "../calendar/calendar-day";
import { withAxles } from "../model/chassis";
import { isSame } from "../model/differences";
import type { FuelProblem, Order, TimeWindow, Truck } from "../model/fuel";
import { InputError } from "../model/input-error";
import { driversFor, withNightShift } from "./change-drivers";
import { changeFleet, given } from "./change-fleet";
import { withAllocations, withMovedPrices, withRackShut } from "./change-supply";
import type { Change, ChangeOf } from "./scenario";

/** The day as it would be after the changes. The problem that it is given is left as it is. */
export function applyChanges(problem: FuelProblem, changes: Change[]): FuelProblem {
  const trucks = changeFleet(problem.trucks, changes).map(withAxles);
  const drivers = driversFor(
    problem,
    trucks,
    changes.filter((change) => change.kind === "close-terminal"),
  );
  const changed = changes.reduce(changeDay, { ...problem, trucks, ...(drivers && { drivers }) });
  checkFleet(changed, changes);
  return { ...changed, trucks: changed.trucks.map((truck) => asPlanned(problem, truck)) };
}

/** A new or changed truck as a day's problem has it: bound by the driving bans, and from a yard free to load anywhere. */
export function asPlanned({ sites, calendar }: FuelProblem, truck: Truck): Truck {
  const isAtYard = !truck.loadsAt && sites.find(({ id }) => id === truck.terminal)?.supply?.length === 0;
  const racks = isAtYard ? sites.filter(({ supply }) => supply?.length).map(({ id }) => id) : [];
  const built = { ...withAxles(truck), ...(racks.length > 0 && { loadsAt: racks }) };
  return outsideBans(built, calendar?.bans) ?? { ...built, maxTrips: 0 };
}

function changeDay(problem: FuelProblem, change: Change, step: number): FuelProblem {
  switch (change.kind) {
    case "close-terminal":
      // Trucks from other bases may have loaded there.
      return problem.trucks.some(({ loadsAt }) => loadsAt?.includes(change.terminal)) &&
        problem.sites.some(({ id }) => id === change.terminal)
        ? withRackShut(problem, change.terminal)
        : problem;
    case "shut-rack":
      return withRackShut(problem, change.terminal);
    case "allocation":
      return withAllocations(problem, change);
    case "rack-prices":
      return withMovedPrices(problem, change);
    case "night-shift":
      return withNightShift(problem, change, step);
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
  for (const { id, name = id, terminal, compartments, axles, loadsAt = [] } of trucks) {
    if (loadsAt.some((site) => !siteIds.has(site)))
      throw new InputError(`${name} loads at a terminal that has been removed.`);
    if (axles?.some(({ shares }) => shares.length !== compartments.length))
      throw new InputError(
        `The axle figures of ${name} are for another number of compartments. Add it as a new truck instead.`,
      );
    if (!siteIds.has(terminal)) throw new InputError(`${name} is at a terminal that has been removed.`);
    if (closed.includes(terminal)) throw new InputError(`${name} is at a terminal that the scenario closes.`);
    if (
      compartments.flatMap((each) => each.products ?? each.product ?? []).some((product) => !productIds.has(product))
    ) {
      throw new InputError(`${name} has a compartment for a product that has been removed.`);
    }
  }
}

export type Applicable = { name: string; changes: Change[]; adopted?: Change[] };

const FLEET_CHANGES: Change["kind"][] = [
  "add-trucks",
  "remove-trucks",
  "compartments",
  "meters",
  "shift",
  "trips",
  "scale-capacity",
  "truck-costs",
];

/** A scenario's changes, but for those that its adoption has already made to the live fleet. */
export function changesToMake({ changes, adopted = [] }: Omit<Applicable, "name">): Change[] {
  const made = adopted.filter(({ kind }) => FLEET_CHANGES.includes(kind));
  return changes.filter((change) => {
    const index = made.findIndex((other) => isSame(other, change));
    if (index >= 0) made.splice(index, 1);
    return index < 0;
  });
}

/** As `applyChanges`, with the scenario's name in any refusal. */
export function applyScenario(problem: FuelProblem, { name, ...scenario }: Applicable) {
  try {
    return applyChanges(problem, changesToMake(scenario));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}
