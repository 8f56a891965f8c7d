import type { Visit } from "../../../domain/routing/visit";
import { SETTINGS } from "../settings";
import type { Solution } from "../state/solution";

/**
 * Sorts drafted trips into those that their nearest home's trucks have trips and time for, and the rest. Those that
 * save most shortfall for their share of a truck's day come first.
 */
export function triage({ day, fleet }: Solution, drafts: Visit[][]): { first: Visit[][]; last: Visit[][] } {
  const { distances } = day;
  const trips = drafts.map((visits) => {
    const { types } = fleet.terminals.near(visits[0].site)[0];
    const [{ home, terminals, longestDay, maxTrips }] = types;
    let [minutes, litres, worth, here] = [0, 0, 0, home];
    for (const visit of visits) {
      minutes += distances.minutes(here, visit.site, distances.km(here, visit.site)) + visit.minutes;
      litres += visit.litres;
      for (const { demand } of visit.deliveries) worth += demand.absentCost;
      here = visit.site;
    }
    minutes += distances.minutes(here, home, distances.km(here, home)) + terminals[0].handlingMinutes(litres);
    // However short it is, a trip takes one of the few that a truck may make.
    return { visits, home, litres, minutes, merit: worth / litres / Math.max(minutes / longestDay, 0.5 / maxTrips) };
  });

  const left = new Map<number, { litres: number; litreMinutes: number }>();
  for (const { home, trucks, tanker, maxTrips, longestDay } of fleet.types) {
    const { litres = 0, litreMinutes = 0 } = left.get(home) ?? {};
    const capacity = trucks.length * tanker.capacity * SETTINGS.firstPlan.usableRoom;
    left.set(home, {
      litres: litres + capacity * maxTrips,
      litreMinutes: litreMinutes + capacity * longestDay * SETTINGS.firstPlan.usableTime,
    });
  }
  const [first, last]: (typeof trips)[] = [[], []];
  for (const trip of trips.sort((a, b) => b.merit - a.merit)) {
    const own = left.get(trip.home) ?? { litres: 0, litreMinutes: 0 };
    own.litres -= trip.litres;
    own.litreMinutes -= trip.litres * trip.minutes;
    (own.litres >= 0 && own.litreMinutes >= 0 ? first : last).push(trip);
  }
  // The fullest are the hardest to fit in late.
  first.sort((a, b) => b.litres - a.litres);
  return { first: first.map(({ visits }) => visits), last: last.map(({ visits }) => visits) };
}
