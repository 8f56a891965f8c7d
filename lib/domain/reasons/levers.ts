import { missingTags, volumeFor } from "../evaluate/context";
import type { Concession } from "../findings/remedies";
import type { Order, Truck } from "../model/fuel";
import type { ShortfallCause } from "../model/fuel-plan";
import type { Period } from "../model/site";
import { nameOf } from "../model/words";
import type { PlanFacts } from "./plan-facts";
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

/** A truck that may not enter, or cannot take the grade, has only one lever worth pulling. */
function fittingLever({ context }: PlanFacts, { truck, order, station }: Terms): Lever | undefined {
  const tags = missingTags(truck, station);
  if (tags.length > 0)
    return {
      mends: ["access"],
      pull: () => ({ truck: { ...truck, tags: [...(truck.tags ?? []), ...tags] } }),
      tell: () => ({ code: "tags", truck: nameOf(truck), names: tags }),
    };
  if (volumeFor(truck, order.product) > 0) return undefined;
  return {
    mends: ["compartment"],
    pull: () => ({ truck: { ...truck, compartments: truck.compartments.map(({ litres }) => ({ litres })) } }),
    tell: () => ({ code: "any-product", truck: nameOf(truck), product: context.productName(order.product) }),
  };
}

const withExtraTrip = (truck: Truck) => ({ ...truck, maxTrips: (truck.maxTrips ?? 1) + 1 });

function extraTripLever(truck: Truck): Lever {
  return {
    mends: ["fleet-full", "one-visit", "weight", "minimum"],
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
  const { truck, order, keepTogether } = terms;
  const levers = [...orderLevers(terms), ...limitLevers(truck)];
  if (!facts.hasSpareTrip(truck)) levers.push(extraTripLever(truck));
  if (!facts.maySplit(order) && (keepTogether === "station" || facts.delivered.has(order.id)))
    levers.push({ mends: ["one-visit"], pull: () => ({ keepTogether: "none" }), tell: () => ({ code: "split" }) });
  return levers;
}

/** The last resort, where the truck's own day is too full. */
export function extraTruckLever({ context }: PlanFacts, truck: Truck): Lever {
  let id = `${truck.id}+`;
  while (context.trucks.has(id)) id += "+";
  return {
    mends: [],
    pull: () => ({ truck: { ...truck, id, name: "that truck", maxTrips: truck.maxTrips || 1 } }),
    tell: () => ({ code: "truck", truck: nameOf(truck) }),
  };
}
