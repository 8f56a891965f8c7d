import { mayDrive, missingTags, volumeFor } from "../evaluate/context";
import type { Concession } from "../findings/remedies";
import { loadingSitesOf } from "../model/defaults";
import type { Driver, Order, Truck } from "../model/fuel";
import type { ShortfallCause } from "../model/fuel-plan";
import type { Period, Site } from "../model/site";
import { nameOf } from "../model/words";
import type { Crew, PlanFacts } from "./plan-facts";
import type { Terms } from "./terms";

/** One thing that a dispatcher could ask to have changed, by some amount. */
export interface Lever {
  /** It is tried first for shortfall of these causes. */
  mends: ShortfallCause[];
  /** The amounts that are tried are multiples of `step` up to `most`. Without them, it is all or nothing. */
  range?: { step: number; most: number };
  pull(amount: number): Partial<Terms>;
  tell(amount: number): Concession;
}

/** Nobody would ask a station or a driver to move by more than half a day. */
const minutesUpTo = (most = Infinity) => ({ step: 5, most: Math.min(most, 720) });

function orderLevers({ order, station }: Terms): Lever[] {
  const changed = (change: Partial<Order>) => ({ order: { ...order, ...change } });
  const { window = {}, readyAt } = order;
  const { earliest, latest, soft } = window;
  const levers: Lever[] = [];
  if (latest !== undefined && !soft)
    levers.push({
      mends: ["window", "closed"],
      range: minutesUpTo(),
      pull: (minutes) => changed({ window: { ...window, latest: latest + minutes } }),
      tell: (minutes) => ({ code: "window-later", minutes, at: latest + minutes }),
    });
  if (earliest)
    levers.push({
      mends: ["window", "closed", "hours"],
      range: minutesUpTo(earliest),
      pull: (minutes) => changed({ window: { ...window, earliest: earliest - minutes } }),
      tell: (minutes) => ({ code: "window-earlier", minutes, at: earliest - minutes }),
    });
  if (readyAt)
    levers.push({
      mends: ["window", "closed", "hours"],
      range: minutesUpTo(readyAt),
      pull: (minutes) => changed({ readyAt: readyAt - minutes }),
      tell: (minutes) => ({ code: "ready-earlier", minutes, at: readyAt - minutes }),
    });
  if (order.minLitres)
    levers.push({
      mends: ["minimum", "weight"],
      pull: () => changed({ minLitres: 0 }),
      tell: () => ({ code: "no-minimum", litres: order.minLitres ?? 0 }),
    });
  const { open } = station;
  if (open?.length)
    levers.push({
      mends: ["closed"],
      range: minutesUpTo(),
      pull: (minutes) => ({ station: { ...station, open: open.map(([from, to]): Period => [from, to + minutes]) } }),
      tell: (minutes) => ({ code: "open-longer", site: nameOf(station), minutes }),
    });
  return levers;
}

function limitLevers(truck: Truck): Lever[] {
  const changed = (change: Partial<Truck>) => ({ truck: { ...truck, ...change } });
  const { shift, maxMinutes, maxKm, payloadKg } = truck;
  const name = nameOf(truck);
  const levers: Lever[] = [];
  if (shift) {
    const [from, to] = shift;
    levers.push(
      {
        mends: ["hours"],
        range: minutesUpTo(),
        pull: (minutes) => changed({ shift: [from, to + minutes] }),
        tell: (minutes) => ({ code: "shift-later", truck: name, minutes, at: to + minutes }),
      },
      {
        mends: ["hours", "window", "closed"],
        range: minutesUpTo(from),
        pull: (minutes) => changed({ shift: [from - minutes, to] }),
        tell: (minutes) => ({ code: "shift-earlier", truck: name, minutes, at: from - minutes }),
      },
    );
  }
  if (maxMinutes !== undefined)
    levers.push({
      mends: ["hours"],
      range: minutesUpTo(),
      pull: (minutes) => changed({ maxMinutes: maxMinutes + minutes }),
      tell: (minutes) => ({ code: "work-longer", truck: name, minutes }),
    });
  if (maxKm !== undefined)
    levers.push({
      mends: ["distance"],
      range: { step: 5, most: 1000 },
      pull: (km) => changed({ maxKm: maxKm + km }),
      tell: (km) => ({ code: "drive-further", truck: name, km }),
    });
  if (payloadKg !== undefined)
    levers.push({
      mends: ["weight"],
      range: { step: 10, most: 40_000 },
      pull: (kg) => changed({ payloadKg: payloadKg + kg }),
      tell: (kg) => ({ code: "payload", truck: name, kg }),
    });
  return levers;
}

/** A driver's limits on work and driving are mostly the law's, so only the shift is offered. */
function driverLevers(driver: Driver): Lever[] {
  const [name, [from, to]] = [nameOf(driver), driver.shift];
  return [
    {
      mends: ["drivers"],
      range: minutesUpTo(),
      pull: (minutes) => ({ driver: { ...driver, shift: [from, to + minutes] } }),
      tell: (minutes) => ({ code: "driver-later", driver: name, minutes, at: to + minutes }),
    },
    {
      mends: ["drivers", "window", "closed"],
      range: minutesUpTo(from),
      pull: (minutes) => ({ driver: { ...driver, shift: [from - minutes, to] } }),
      tell: (minutes) => ({ code: "driver-earlier", driver: name, minutes, at: from - minutes }),
    },
  ];
}

function terminalLevers(facts: PlanFacts, { truck, order }: Terms): Lever[] {
  const { context, problem } = facts;
  const own = loadingSitesOf(truck);
  const short = facts.exactShort(order);
  const levers: Lever[] = [];
  for (const terminal of own.map((id) => context.site(id))) {
    const { supply = [], bays } = terminal;
    const [site, offer] = [nameOf(terminal), supply.find(({ product }) => product === order.product)];
    if (offer && facts.supplyLeft(terminal, order.product) < short)
      levers.push({
        mends: ["allocation"],
        range: { step: 10, most: short + 10 },
        pull: (litres) => ({
          terminal: {
            ...terminal,
            supply: supply.map((one) => (one === offer ? { ...one, litres: (one.litres ?? 0) + litres } : one)),
          },
        }),
        tell: (litres) => ({ code: "allocation", site, product: context.productName(order.product), litres }),
      });
    if (bays !== undefined)
      levers.push({
        mends: ["bays"],
        pull: () => ({ terminal: { ...terminal, bays: bays + 1 } }),
        tell: () => ({ code: "bay", site }),
      });
  }
  if (own.some((id) => facts.supplyLeft(context.site(id), order.product) >= short)) return levers;
  const used = new Set(problem.trucks.flatMap(loadingSitesOf));
  const km = ({ id }: Site) => context.leg(id, order.station)?.km ?? Infinity;
  const [nearest] = problem.sites
    .filter(
      (site) =>
        (site.supply || used.has(site.id)) && !own.includes(site.id) && facts.supplyLeft(site, order.product) >= 1,
    )
    .sort((a, b) => km(a) - km(b));
  if (nearest)
    levers.push({
      mends: ["supply", "allocation"],
      pull: () => ({ truck: { ...truck, loadsAt: [...own, nearest.id] } }),
      tell: () => ({ code: "load-at", truck: nameOf(truck), site: nameOf(nearest) }),
    });
  return levers;
}

/** A truck that may not enter, or cannot take the grade, has only one lever worth pulling. */
function fittingLever(facts: PlanFacts, { truck, driver, order, station }: Terms): Lever | undefined {
  const tags = missingTags(truck, station, driver);
  if (tags.length > 0)
    return {
      mends: ["access"],
      pull: () => ({ truck: { ...truck, tags: [...(truck.tags ?? []), ...tags] } }),
      tell: () => ({ code: "tags", truck: nameOf(truck), names: tags }),
    };
  if (volumeFor(truck, order.product) > 0) return undefined;
  // Those that the plan uses least are given up first, and of those the largest.
  const trips = facts.reportsOn(truck).flatMap((route) => route.trips);
  const uses = (index: number) => trips.filter(({ compartments }) => compartments[index].litres > 0).length;
  const inTurn = [...truck.compartments.keys()].sort(
    (a, b) => uses(a) - uses(b) || truck.compartments[b].litres - truck.compartments[a].litres,
  );
  const freed = (count: number) => inTurn.slice(0, count).sort((a, b) => a - b);
  return {
    mends: ["compartment"],
    range: { step: 1, most: inTurn.length },
    pull: (count) => ({
      truck: {
        ...truck,
        compartments: truck.compartments.map((one, index) =>
          freed(count).includes(index) ? { ...one, product: undefined, products: undefined } : one,
        ),
      },
    }),
    tell: (count) => ({
      code: "any-product",
      truck: nameOf(truck),
      product: facts.context.productName(order.product),
      compartments: freed(count),
    }),
  };
}

const withExtraTrip = (truck: Truck) => ({ ...truck, maxTrips: (truck.maxTrips ?? 1) + 1 });

function extraTripLever(truck: Truck): Lever {
  return {
    mends: ["fleet-full", "one-visit", "weight", "minimum", "safe-load"],
    pull: () => ({ truck: withExtraTrip(truck) }),
    tell: () => ({ code: "trip", truck: nameOf(truck) }),
  };
}

/** For a truck that would be too full to take the order even with its obstacle gone. */
export function andExtraTrip(lever: Lever, truck: Truck): Lever {
  return {
    ...lever,
    pull(amount) {
      const terms = lever.pull(amount);
      return { ...terms, truck: withExtraTrip(terms.truck ?? truck) };
    },
    tell: (amount) => ({ ...lever.tell(amount), andTrip: true }),
  };
}

/** Each single change that might let this truck bring more of this order, the mildest first. */
export function leversFor(facts: PlanFacts, terms: Terms): Lever[] {
  const fitting = fittingLever(facts, terms);
  if (fitting) return [fitting];
  const { truck, driver, order, keepTogether } = terms;
  const levers = [
    ...orderLevers(terms),
    ...limitLevers(truck),
    ...(driver ? driverLevers(driver) : []),
    ...terminalLevers(facts, terms),
  ];
  if (!facts.hasSpareTrip(terms)) levers.push(extraTripLever(truck));
  if (!facts.maySplit(order) && (keepTogether === "station" || facts.delivered.has(order.id)))
    levers.push({
      mends: ["one-visit", "safe-load"],
      pull: () => ({ keepTogether: "none" }),
      tell: () => ({ code: "split" }),
    });
  return levers;
}

function unusedId(taken: Map<string, unknown>, like: string): string {
  let id = `${like}+`;
  while (taken.has(id)) id += "+";
  return id;
}

/** The last resorts, where the crew's own day is too full: another driver for a truck that stays at home, and another truck. */
export function extraCrewLevers({ context }: PlanFacts, { truck, driver }: Crew, undriven?: Truck): Lever[] {
  const hired = driver && {
    ...driver,
    id: unusedId(context.drivers, driver.id),
    name: "that driver",
    trucks: undefined,
  };
  const another: Lever = {
    mends: [],
    pull: () => ({
      truck: { ...truck, id: unusedId(context.trucks, truck.id), name: "that truck", maxTrips: truck.maxTrips || 1 },
      driver: hired,
    }),
    tell: () => ({ code: "truck", truck: nameOf(truck), ...(driver && { driver: nameOf(driver) }) }),
  };
  if (!driver || !hired) return [another];
  const idle = undriven && mayDrive(hired, undriven) ? undriven : truck;
  return [
    {
      mends: [],
      pull: () => ({ truck: idle, driver: hired }),
      tell: () => ({ code: "driver", driver: nameOf(driver) }),
    },
    another,
  ];
}
