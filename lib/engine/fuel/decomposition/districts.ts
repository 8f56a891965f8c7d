import type { Random } from "../../search/random";
import type { OrderBook } from "../day/order-book";
import type { Solution } from "../state/solution";

export const NOBODY = -1;

/** Which member of a decomposition may change each truck's day, and which may plan what each station still lacks. */
export interface Districts {
  ofTruck: Int32Array;
  ofSite: Int32Array;
}

/** A working truck, or a station that no truck visits. */
interface Holding {
  truck: number;
  sites: number[];
}

/**
 * Divides a solution into districts with about as many stops each, so that changes to different districts always fit
 * together. Members with the same solution and the same random numbers draw the same districts.
 */
export function drawDistricts(solution: Solution, book: OrderBook, count: number, random: Random): Districts {
  const { day, tours, trips, sites } = solution;
  const ofTruck = new Int32Array(day.problem.trucks.length).fill(NOBODY);
  const ofSite = new Int32Array(day.places.length).fill(NOBODY);
  const tripsOf = (truck: number) => tours[truck].trips.slice(0, tours[truck].count).map((id) => trips[id]);
  const working = tours.filter((tour) => tour.count > 0).map(({ duty }) => duty);
  const holdings: Holding[] = [
    ...working.map((truck) => ({
      truck,
      sites: tripsOf(truck).flatMap((trip) => trip.toList().map(({ site }) => site)),
    })),
    ...book.stations.filter((site) => sites.countAt(site) === 0).map((site) => ({ truck: NOBODY, sites: [site] })),
  ];

  const divide = (some: Holding[], first: number, parts: number) => {
    if (parts > 1 && some.length > 1) {
      const fewer = Math.floor(parts / 2);
      const [near, far] = cutAcross(solution, some, fewer / parts, random);
      divide(near, first, fewer);
      divide(far, first + fewer, parts - fewer);
      return;
    }
    for (const holding of some) {
      if (holding.truck !== NOBODY) ofTruck[holding.truck] = first;
      for (const site of holding.sites) ofSite[site] = first;
    }
  };
  divide(holdings, 0, count);

  // An idle truck is of most use to a district that works from its terminal.
  const workingFrom = new Map<number, number[]>();
  for (const truck of working) {
    const { home } = tours[truck].type;
    if (!workingFrom.get(home)?.push(truck)) workingFrom.set(home, [truck]);
  }
  for (const { duty: truck, type } of tours.filter((tour) => tour.count === 0)) {
    const mates = workingFrom.get(type.home);
    ofTruck[truck] = mates ? ofTruck[random.pick(mates)] : random.below(count);
  }

  // Two districts could each fill the same gap in a split order, or together cut it below its minimum.
  for (const truck of working) {
    const deliveries = tripsOf(truck).flatMap((trip) => trip.toList().flatMap((visit) => visit.deliveries));
    const contested = deliveries.some(
      ({ demand }) =>
        demand.splittable &&
        ofSite[demand.place.index] !== ofTruck[truck] &&
        (demand.minLitres > 0 || solution.ledger.lacks(demand) > 0),
    );
    if (contested) ofTruck[truck] = NOBODY;
  }
  return { ofTruck, ofSite };
}

/** Cuts in a random direction, with `share` of the stops on the near side. It needs only distances, and no map. */
function cutAcross({ day }: Solution, holdings: Holding[], share: number, random: Random): [Holding[], Holding[]] {
  const [one, other] = [random.pick(random.pick(holdings).sites), random.pick(random.pick(holdings).sites)];
  const side = (site: number) => day.distances.km(one, site) - day.distances.km(other, site);
  const sorted = holdings
    .map((holding) => ({
      holding,
      side: holding.sites.reduce((sum, site) => sum + side(site), 0) / holding.sites.length,
    }))
    .sort((a, b) => a.side - b.side)
    .map(({ holding }) => holding);
  let stops = share * sorted.reduce((sum, { sites }) => sum + sites.length, 0);
  let cut = 0;
  while (stops > 0 && cut < sorted.length - 1) stops -= sorted[cut++].sites.length;
  return [sorted.slice(0, cut), sorted.slice(cut)];
}
