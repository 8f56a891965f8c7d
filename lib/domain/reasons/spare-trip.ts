import { sum } from "../evaluate/context";
import type { Cause } from "../findings/causes";
import { loadingSitesOf } from "../model/defaults";
import type { Order } from "../model/fuel";
import type { Site } from "../model/site";
import { nameOf } from "../model/words";
import { Bays } from "../routing/bays";
import { reservationOf } from "../routing/booking";
import { dayOf } from "../routing/day";
import { approachOf, type DirectTrip, directTripObstacle, isCloser, type Obstacle } from "./direct-trip";
import { addressOf, type Crew, type PlanFacts } from "./plan-facts";

const baysOfPlans = new WeakMap<PlanFacts, Bays>();

/** When a bay is first free for a trip, beside the plan's loadings. */
function bayFreeAt(facts: PlanFacts, trip: DirectTrip, order: Order): number {
  const day = dayOf(facts.problem);
  let bays = baysOfPlans.get(facts);
  if (!bays) {
    bays = new Bays();
    for (const report of facts.evaluation.routes) bays.add(0, reservationOf(day, report).loadings);
    baysOfPlans.set(facts, bays);
  }
  const { ready, minutes } = approachOf(facts.context, trip, order);
  const free = bays
    .startPeriods(day.placeOf(trip.terminal.id), 1, minutes, ready, Infinity)
    .find(([, until]) => until >= ready);
  return Math.max(ready, free?.[0] ?? Infinity);
}

/** What stops one more trip for an order, after the crew's route and beside the plan's others. */
function obstacleInPlan(facts: PlanFacts, crew: Crew, terminal: Site, order: Order): Obstacle | undefined {
  const route = facts.reportAt(addressOf(crew));
  const turns = facts.reportsOn(crew.truck);
  // A new driver takes the truck over from whoever has it when their shift begins.
  const handover = turns.map(({ start, end }) => (!route && start <= (crew.driver?.shift[0] ?? 0) ? end : 0));
  const notBefore = Math.max(facts.plan.notBefore ?? 0, ...handover);
  const trip = { ...crew, terminal, route, notBefore, km: sum(turns, ({ km }) => km) };
  const obstacle = directTripObstacle(facts.context, trip, order);
  if (obstacle || terminal.bays === undefined) return obstacle;
  const at = bayFreeAt(facts, trip, order);
  if (!directTripObstacle(facts.context, { ...trip, bayFreeAt: at }, order)) return undefined;
  const closes = Math.max(...(terminal.open ?? []).map(([, until]) => until));
  return {
    miss: at,
    cause: { code: "bays", site: nameOf(terminal), count: terminal.bays, at: Math.ceil(at < Infinity ? at : closes) },
  };
}

/**
 * The first crew that nothing keeps from a trip for the order from one of these terminals, or else the obstacle of the
 * one that comes closest. With `onEmptyDay`, the plan's trips do not count.
 */
export function closestTrip(
  facts: PlanFacts,
  order: Order,
  crews: Crew[],
  terminals: Site[],
  onEmptyDay = false,
): { able?: Crew; cause?: Cause } {
  let best: Obstacle | undefined;
  for (const crew of crews) {
    for (const terminal of terminals.filter(({ id }) => loadingSitesOf(crew.truck).includes(id))) {
      const obstacle = onEmptyDay
        ? directTripObstacle(facts.context, { ...crew, terminal, notBefore: facts.plan.notBefore }, order)
        : obstacleInPlan(facts, crew, terminal, order);
      if (!obstacle) return { able: crew };
      if (!best || isCloser(obstacle, best)) best = obstacle;
    }
  }
  return { cause: best?.cause };
}
