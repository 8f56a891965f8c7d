import { groupBy, isSame } from "../model/collections";

interface Mergeable {
  problem: object;
  plan: { routes: { truck: string }[]; outsourced: string[]; lockedOrders?: object[]; notBefore?: number };
}

const CLASH = Symbol("clash");

/** Whichever side changed it, unless both did, and differently. */
function pick<Part>(base: Part, mine: Part, theirs: Part): Part | typeof CLASH {
  if (isSame(mine, base) || isSame(mine, theirs)) return theirs;
  return isSame(theirs, base) ? mine : CLASH;
}

/** Their set, with my additions and without my removals. */
function mergedSet<Item>(base: Item[] = [], mine: Item[] = [], theirs: Item[] = []): Item[] {
  if (isSame(theirs, base)) return mine;
  const has = (items: Item[], item: Item) => items.some((other) => isSame(other, item));
  const added = mine.filter((item) => !has(base, item) && !has(theirs, item));
  return [...theirs.filter((item) => has(mine, item) || !has(base, item)), ...added];
}

/**
 * Two people's changes to one plan, truck by truck. Nothing if both changed the same truck, or the day itself. The
 * result has still to be judged: each may have given the same order to a different truck.
 */
export function mergedByTruck<Solved extends Mergeable>(base: Solved, mine: Solved, theirs: Solved) {
  const sides = [base, mine, theirs].map(({ plan }) => groupBy(plan.routes, ({ truck }) => truck));
  const trucks = new Set([...sides[2].keys(), ...sides[1].keys()]);
  const picked = [...trucks].map((truck) => pick(sides[0].get(truck), sides[1].get(truck), sides[2].get(truck)));
  const problem = pick(base.problem, mine.problem, theirs.problem);
  if (problem === CLASH || picked.includes(CLASH)) return undefined;
  const notBefore = pick(base.plan.notBefore, mine.plan.notBefore, theirs.plan.notBefore);
  if (notBefore === CLASH) return undefined;

  const locks = mergedSet(base.plan.lockedOrders, mine.plan.lockedOrders, theirs.plan.lockedOrders);
  // Routes that only one side changed keep their order, so that an undo gives back the very plan that was published.
  const whole = pick(base.plan.routes, mine.plan.routes, theirs.plan.routes);
  const plan = {
    ...theirs.plan,
    routes: whole === CLASH ? picked.flatMap((routes) => (routes === CLASH ? [] : (routes ?? []))) : whole,
    outsourced: mergedSet(base.plan.outsourced, mine.plan.outsourced, theirs.plan.outsourced),
    // The reasons for shortfall and any proof were about one side's plan.
    ...{ lockedOrders: locks.length > 0 ? locks : undefined, notBefore, shortfall: undefined, proof: undefined },
  };
  return { problem, plan } as Pick<Solved, "problem" | "plan">;
}
