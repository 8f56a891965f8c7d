import { GAP_KM } from "../../../domain/routing/distances";
import type { Visit } from "../../../domain/routing/visit";
import type { Random } from "../../search/random";
import type { OrderBook } from "../day/order-book";
import { SETTINGS } from "../settings";
import { addSavedTrip } from "../state/snapshot";
import type { Solution } from "../state/solution";
import type { Queue } from "./queue";

/**
 * With missing roads, or a way round that is quicker than the direct one, some stations can be reached together but
 * none alone, so no single insertion ever finds them. This opens a trip along a chain of unserved stations.
 */
export function openChain(solution: Solution, book: OrderBook, queue: Queue, random: Random): void {
  const { day, fleet, garage, costing, sites } = solution;
  const type = random.pick(fleet.types);
  const working = type.maxTrips > 1 ? garage.working[type.index] : 0;
  const duties = garage.duties[type.index].slice(0, working);
  garage.findIdle(type, null, false, random, duties);
  const duty = duties[random.below(duties.length)];
  if (duty === undefined || !garage.mayAddTrip || !garage.mayExtend(duty)) return;
  const terminal = type.terminals[type.roams ? random.below(type.terminals.length) : 0];
  const tour = solution.tours[duty];
  const slot = random.below(tour.count + 1);

  const queued = queue.visits.slice(0, queue.size).flatMap(({ deliveries }) => deliveries.map(({ demand }) => demand));
  const unplaced = queued.filter((demand) => !solution.ledger.isPlanned(demand));
  const chain: Visit[] = [];
  const left = random.shuffle(unplaced.map((demand) => book.orderVisit[demand.index]));
  while (chain.length < SETTINGS.recreate.longestChain) {
    const here = chain.at(-1)?.site ?? terminal.index;
    const next = left.find(
      (visit) =>
        tour.type.admits(visit) &&
        day.distances.km(here, visit.site) < GAP_KM &&
        !chain.some(({ site }) => site === visit.site) &&
        !(day.oneVisitPerStation && sites.countAt(visit.site) > 0),
    );
    if (!next) return;
    chain.push(next);
    if (chain.length === 1 || costing.costWith(tour, slot, slot, terminal, chain, chain.length) === Infinity) continue;
    const loaded = solution.loader.ration(type.tanker, chain, {
      servedElsewhere: (demand) => demand.committedLitres,
      supplyOf: (product) => solution.stock.left(terminal, product),
    });
    if (loaded?.length) addSavedTrip(solution, duty, slot, { terminal, visits: loaded });
    return;
  }
}
