import { likeliestTerminal } from "../../../domain/routing/build-route";
import type { DaySite } from "../../../domain/routing/day-site";
import type { TruckType } from "../../../domain/routing/truck-type";
import type { Visit } from "../../../domain/routing/visit";
import type { OrderBook } from "../day/order-book";
import { SETTINGS } from "../settings";
import { Costing } from "../state/costing";
import { Vehicle } from "../state/garage";
import type { Solution } from "../state/solution";
import { Tour } from "../state/tour";

interface Chain {
  visits: Visit[];
  terminal: DaySite;
  litres: number;
  kg: number;
  /** The types that can make it as a trip. */
  types: TruckType[];
}

/**
 * Drafts full trips for a day with nothing planned yet, by joining the ends of trips where that saves most distance
 * (Clarke and Wright, 1964). Each is a trip that some truck of the nearest terminal can make. Orders that no truck can
 * carry whole are left out. The fullest come first, because they are the hardest to do without when trucks run out.
 */
export function draftTrips(
  solution: Solution,
  book: OrderBook,
  cut = (visit: Visit): Visit | null => visit,
): Visit[][] {
  const { day, fleet, loader } = solution;
  // These tours are not the solution's, and wait for no others.
  const costing = fleet.queues ? new Costing(day, true, []) : solution.costing;
  const { distances } = day;
  // With drivers, a type stands for its truck with any of them.
  const idleTours = fleet.types.map((type) => new Tour(-1, type, new Vehicle()));
  const canMake = (type: TruckType, terminal: DaySite, visits: Visit[]) =>
    visits.every((visit) => type.admits(visit) && terminal.supplies(visit)) &&
    loader.overload(type.tanker, visits) === 0 &&
    costing.costWith(idleTours[type.index], 0, 0, terminal, visits, visits.length) < Infinity &&
    loader.isSafe(type.tanker, visits);

  const chainOf = new Map<Visit, Chain>();
  const visitsAt: Visit[][] = [];
  for (const site of book.stations) {
    visitsAt[site] = [];
    const types = largestOf(fleet.terminals.near(site)[0]?.types.filter((type) => type.fixed < Infinity) ?? []);
    const begin = (whole: Visit) => {
      const visit = cut(whole);
      if (!visit || types.length === 0) return false;
      const terminal = likeliestTerminal(day, types[0], [visit]);
      const able = types.filter((type) => type.terminals.includes(terminal) && canMake(type, terminal, [visit]));
      if (able.length === 0) return false;
      chainOf.set(visit, { visits: [visit], terminal, litres: visit.litres, kg: visit.kg, types: able });
      visitsAt[site].push(visit);
      return true;
    };
    if (begin(book.stationVisit[site]) || day.oneVisitPerStation) continue;
    for (const demand of book.demandsAt[site]) begin(book.orderVisit[demand.index]);
  }

  const joins: { from: Visit; to: Visit; saving: number }[] = [];
  for (const [from, { terminal }] of chainOf) {
    const home = terminal.index;
    for (const site of book.neighbours.of(from.site).subarray(0, SETTINGS.firstPlan.neighboursJoined)) {
      for (const to of visitsAt[site]) {
        if (site === from.site || chainOf.get(to)?.terminal !== terminal) continue;
        const saving = distances.km(from.site, home) + distances.km(home, site) - distances.km(from.site, site);
        if (saving > 0) joins.push({ from, to, saving });
      }
    }
  }
  joins.sort((a, b) => b.saving - a.saving);

  for (const { from, to } of joins) {
    const [first, second] = [chainOf.get(from) as Chain, chainOf.get(to) as Chain];
    if (first === second || !isEnd(first, from) || !isEnd(second, to)) continue;
    const [litres, kg] = [first.litres + second.litres, first.kg + second.kg];
    const roomy = first.types.filter((type) => type.tanker.excess(litres, kg) === 0 && second.types.includes(type));
    if (roomy.length === 0) continue;
    const head = first.visits.at(-1) === from ? first.visits : first.visits.toReversed();
    const visits = head.concat(second.visits[0] === to ? second.visits : second.visits.toReversed());
    const types = roomy.filter((type) => canMake(type, first.terminal, visits));
    if (types.length === 0) continue;
    const joined = { visits, terminal: first.terminal, litres, kg, types };
    for (const visit of visits) chainOf.set(visit, joined);
  }

  const isFull = ({ litres, types }: Chain) =>
    types.some(({ tanker }) => litres >= SETTINGS.firstPlan.leastFill * tanker.capacity);
  const chains = [...new Set(chainOf.values())].filter(isFull);
  return chains.sort((a, b) => b.litres - a.litres).map(({ visits }) => visits);
}

const isEnd = ({ visits }: Chain, visit: Visit) => visits[0] === visit || visits.at(-1) === visit;

/** One type for each of the few largest tankers: more would only repeat the same checks. */
function largestOf(types: readonly TruckType[]): TruckType[] {
  if (types.length === 1) return [types[0]];
  const byTanker = new Map(types.map((type) => [type.tanker, type]));
  return [...byTanker.values()].sort((a, b) => b.tanker.capacity - a.tanker.capacity).slice(0, 4);
}
