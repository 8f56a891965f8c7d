import { Visit } from "../../domain/routing/visit";
import type { Place } from "./place";
import type { Places } from "./places";
import { Stop } from "./route";
import { type Schedule, servedBy } from "./schedule";
import { SETTINGS } from "./settings";
import type { FirmOrder, Station } from "./week";

/** More places than for a tank, since an order's window and product rule many out. */
const PLACES_TRIED = 6;

/** Puts in as much of a customer's own order as pays: whole if it can be, and else in parts. */
export function serveOrder(schedule: Schedule, places: Places, station: Station, { day, demand }: FirmOrder): void {
  const { week } = schedule;
  const { loader } = week.days[day].fuel;
  const maySplit = week.splittable.has(demand);
  places.barred.length = 0;

  /** The most of what is missing that a place takes. */
  function litresAt({ duty, trip, stop, terminal, joins }: Place, missing: number): number {
    const { tanker } = duty.type;
    const visits = stop < 0 ? [] : (schedule.routeOf(duty)?.trips[trip].visits ?? []);
    const byWeight = visits.reduce((kg, visit) => kg - visit.kg, tanker.payloadKg) / demand.kgPerLitre;
    const room = Math.min(
      loader.room(tanker, visits, demand.product),
      byWeight,
      schedule.supplyLeft(day, terminal, demand.product),
    );
    const litres = room >= missing - 1e-6 ? missing : Math.floor(room);
    if (!tanker.guarded || litres <= 0) return litres;
    const added = Visit.of(demand, litres);
    const load = (visits as readonly Visit[]).toSpliced(
      Math.max(0, stop),
      joins ? 1 : 0,
      joins?.joinedBy(added) ?? added,
    );
    return loader.mostThatIsSafe(tanker, load, demand, litres);
  }

  for (let failures = 0; failures <= 2 * SETTINGS.retries; ) {
    const served = servedBy(schedule.services[station.index].stops, demand);
    const missing = demand.litres - served;
    if (missing < 1e-6 || (served > 0 && !maySplit)) return;
    const want = {
      station,
      day,
      litres: missing,
      least: 1,
      due: demand.latest,
      from: demand.earliest,
      until: demand.deadline,
      most: PLACES_TRIED,
    };
    const offers = places.find(want).map((place) => {
      const litres = litresAt(place, missing);
      const price = place.perLitre + (place.terminal.offers?.[demand.product].price ?? 0);
      const cost =
        place.cost +
        price * litres +
        demand.timeCost(Math.max(place.earliest, Math.min(place.latest, demand.due || 0)));
      const isEnough = litres >= Math.min(1, missing) && served + litres >= demand.minLitres - 1e-6;
      return {
        place,
        litres,
        gain: isEnough ? demand.unservedCost(served) - demand.shortCost(missing - litres) - cost : 0,
      };
    });
    const best = offers.reduce<(typeof offers)[number] | undefined>(
      (most, offer) => (offer.gain > (most?.gain ?? 0) ? offer : most),
      undefined,
    );
    if (!best) return;
    const { joins } = best.place;
    const others = joins?.firm.filter((delivery) => delivery.demand !== demand) ?? [];
    const litres = best.litres + (joins ? servedBy([joins], demand) : 0);
    if (!places.take(best.place, new Stop(station, day, [...others, { demand, litres }], joins?.portion))) failures++;
  }
}
