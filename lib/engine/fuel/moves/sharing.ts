import { LEAST_LITRES, TOLERANCE } from "../../../domain/loading/tolerance";
import type { DaySite } from "../../../domain/routing/day-site";
import type { Demand } from "../../../domain/routing/demand";
import { Visit } from "../../../domain/routing/visit";
import { SETTINGS } from "../settings";
import type { Solution } from "../state/solution";
import type { Tour } from "../state/tour";
import type { Trip } from "../state/trip";
import type { Candidates } from "./candidates";
import type { Insertion } from "./insertion";

/** A trip as it might be, in the place of `trip`, or as a new one at `slot`. */
interface Proposal {
  tour: Tour;
  trip: Trip | null;
  slot: number;
  terminal: DaySite;
  visits: Visit[];
  /** What it would add to the solution's cost: a guess until it is rationed. */
  cost: number;
}

/** When a visit fits nowhere whole, has a trip's orders give way to it, so that all go a little short. */
export class Sharing {
  private readonly pumpingTakesTime: boolean;

  constructor(
    private readonly solution: Solution,
    private readonly insertion: Insertion,
    private readonly candidates: Candidates,
    private readonly exact: boolean,
  ) {
    this.pumpingTakesTime = solution.fleet.timed && solution.day.places.some((place) => place.minutesPerLitre > 0);
  }

  /** Finds the best trip to share. Returns it if the solution's cost would change by less than `limit`. */
  propose(visit: Visit, limit: number): Proposal | null {
    const proposals = this.roughProposals(visit).sort((a, b) => a.cost - b.cost);
    let best: Proposal | null = null;
    for (const proposal of proposals.slice(0, SETTINGS.recreate.mostRationed * (this.exact ? 3 : 1))) {
      if (this.ration(proposal) && proposal.cost < (best?.cost ?? limit)) best = proposal;
    }
    return best;
  }

  apply({ tour, trip, slot, terminal, visits }: Proposal): void {
    this.solution.rewrite(trip ?? this.solution.openTrip(tour.duty, slot, terminal), visits);
    this.solution.settle(tour.duty);
  }

  /** Shares out whatever room a trip has among its orders that are short. */
  topUp(trip: Trip): void {
    const { ledger, tours, stock } = this.solution;
    let anyShort = false;
    for (let at = 0; at < trip.count; at++) {
      for (const { demand } of trip.visits[at].deliveries)
        anyShort ||= ledger.lacks(demand) > 0 && (this.exact || stock.left(trip.terminal, demand.product) >= 1);
    }
    if (!anyShort || trip.locked) return;
    const tour = tours[trip.duty];
    const proposal = {
      tour,
      trip,
      slot: tour.slotOf(trip.id),
      terminal: trip.terminal,
      visits: trip.toList(),
      cost: 0,
    };
    if (this.ration(proposal) && proposal.cost < -TOLERANCE) this.apply(proposal);
  }

  /** The best position in each trip around the station, and in a new trip of each type, for a token of the visit. */
  private roughProposals(visit: Visit): Proposal[] {
    const { solution, insertion, candidates } = this;
    const token = new Visit(visit.deliveries.map(({ demand }) => ({ demand, litres: this.leastFor(demand) })));
    const proposals: Proposal[] = [];
    const keepBest = () => {
      const { visit: placed, duty, trip, slot, terminal, position, joins, cost } = insertion.best;
      if (placed === null || terminal === null) return;
      const tour = solution.tours[duty];
      const visits = trip?.toList() ?? [];
      visits.splice(position, joins ? 1 : 0, placed);
      const excess = tour.type.tanker.excess((trip?.litres ?? 0) + visit.litres, (trip?.kg ?? 0) + visit.kg);
      const unsupplied = visit.deliveries.reduce(
        (all, { demand, litres }) => all + Math.max(0, litres - solution.stock.left(terminal, demand.product)),
        0,
      );
      proposals.push({
        tour,
        trip,
        slot,
        terminal,
        visits,
        cost: cost + Math.max(excess, unsupplied) * solution.day.prices.shortLitre,
      });
    };

    // A litre of room outweighs any detour, so only the roomiest trips that can make the stop are worth timing.
    const most = this.exact || solution.day.offers.length > 0 ? Infinity : SETTINGS.recreate.mostRationed;
    for (const trip of this.roomiestFirst(visit)) {
      if (proposals.length >= most) break;
      insertion.begin(Infinity, "ignored");
      insertion.tryTrip(trip, token, 0);
      keepBest();
    }
    for (const type of candidates.typesFor(visit.site)) {
      for (const terminal of type.terminals) {
        insertion.begin(Infinity, "ignored");
        candidates.tryNewTrips(type, token, 0, terminal);
        keepBest();
      }
    }

    return proposals;
  }

  private roomiestFirst({ site, litres, kg }: Visit): Trip[] {
    const { solution, candidates } = this;
    const found: { trip: Trip; excess: number }[] = [];
    for (let at = 0, count = candidates.findTrips(site); at < count; at++) {
      const trip = solution.trips[candidates.trips[at]];
      const entry = { trip, excess: trip.type.tanker.excess(trip.litres + litres, trip.kg + kg) };
      let place = at;
      for (; place > 0 && found[place - 1].excess > entry.excess; place--) found[place] = found[place - 1];
      found[place] = entry;
    }
    return found.map(({ trip }) => trip);
  }

  private leastFor(demand: Demand): number {
    return Math.max(LEAST_LITRES, demand.minLitres - this.solution.ledger.served[demand.index]);
  }

  /** Gives a proposal its litres and its true cost. False when it cannot be made to work. */
  private ration(proposal: Proposal): boolean {
    const { tour, trip, terminal } = proposal;
    const { ledger, loader, stock } = this.solution;
    const aboard = trip?.toList() ?? [];
    const elsewhere = (demand: Demand) => ledger.served[demand.index] - litresOf(aboard, (one) => one === demand);
    const supplyOf = terminal.offers
      ? (product: number) => stock.left(terminal, product) + litresOf(aboard, (one) => one.product === product)
      : undefined;
    let visits = loader.ration(tour.type.tanker, proposal.visits, {
      servedElsewhere: elsewhere,
      supplyOf,
      exact: this.exact,
    });
    if (visits === null) return false;
    let cost = this.tourCost(proposal, visits);
    if (cost === Infinity && this.pumpingTakesTime) {
      visits = this.mostThatCanBePumped(proposal, visits, elsewhere);
      cost = this.tourCost(proposal, visits);
    }
    if (cost === Infinity || !loader.isSafe(tour.type.tanker, visits)) return false;

    const counted: Demand[] = [];
    for (const { deliveries } of proposal.visits) {
      for (const { demand } of deliveries) {
        if (counted.includes(demand)) continue;
        counted.push(demand);
        cost +=
          demand.unservedCost(elsewhere(demand) + litresOf(visits, (one) => one === demand)) - ledger.costOf(demand);
      }
    }
    proposal.visits = visits;
    proposal.cost = cost - tour.cost - (trip?.overload ? this.insertion.tactics.overloadPrice * trip.overload : 0);
    return true;
  }

  /** Where the clock binds before the compartments do: cuts all the deliveries, towards their minimums, alike. */
  private mostThatCanBePumped(proposal: Proposal, visits: Visit[], elsewhere: (demand: Demand) => number): Visit[] {
    const scaled = (share: number) =>
      visits.map(({ deliveries }) => {
        const cut = deliveries.map(({ demand, litres }) => {
          const least = Math.min(litres, Math.max(LEAST_LITRES, demand.minLitres - elsewhere(demand)));
          return { demand, litres: least + share * (litres - least) };
        });
        return new Visit(cut);
      });
    if (this.tourCost(proposal, scaled(0)) === Infinity) return visits;
    let [works, fails] = [0, 1];
    for (
      let halving = 0;
      halving < (this.exact ? SETTINGS.recreate.exactHalvings : SETTINGS.recreate.quickHalvings);
      halving++
    ) {
      const middle = (works + fails) / 2;
      if (this.tourCost(proposal, scaled(middle)) < Infinity) works = middle;
      else fails = middle;
    }
    return works > 0 ? scaled(works) : visits;
  }

  private tourCost({ tour, trip, slot, terminal }: Proposal, visits: Visit[]): number {
    return this.solution.costing.costWith(tour, slot, trip ? slot + 1 : slot, terminal, visits, visits.length);
  }
}

function litresOf(visits: readonly Visit[], counts: (demand: Demand) => boolean): number {
  let litres = 0;
  for (const { deliveries } of visits) {
    for (const delivery of deliveries) if (counts(delivery.demand)) litres += delivery.litres;
  }
  return litres;
}
