import { DEFAULT_TRUCK_COST, type Truck } from "../model/fuel";
import type { Drop, Route, Trip } from "../model/fuel-plan";
import { nameOf } from "../model/words";
import { type Context, handlingMinutes, isOpen, sum, TOLERANCE, withDefaults } from "./context";
import { brokenRule, type Fault } from "./fault";
import { judgeLoad, litresOf } from "./load";
import { Logbook } from "./logbook";
import type { BrokenRule, CostParts, RouteReport, StopReport, TripReport } from "./report";
import { hoursOf, judgeDeliveries, judgeSite, meanSatisfaction } from "./stop";

export const noCosts = (): CostParts => ({
  fixed: 0,
  distance: 0,
  hours: 0,
  trips: 0,
  outsourcing: 0,
  shortfall: 0,
  waiting: 0,
  lateness: 0,
  dissatisfaction: 0,
});

export const totalOf = (parts: CostParts) => sum(Object.values(parts), (part) => part);
export const shareOf = (part: number, whole: number, ofNothing = 0) => (whole > 0 ? part / whole : ofNothing);

/** What judging one truck's day needs, and adds to as it goes. */
interface TruckDay {
  context: Context;
  truck: Truck;
  log: Logbook;
  costs: CostParts;
  shown: (drop: Drop) => number;
}

/** A time that is no number is a fault, and is read as the first moment possible so that the rest can be judged. */
function timeOf(time: number, log: Logbook, fault: Fault): number {
  if (Number.isFinite(time)) return time;
  fault({ code: "bad-number/time", at: time });
  return log.clock;
}

/** The way home of a truck that broke down is timed and costed as usual, but nobody chose it, so it breaks no rule. */
const isStranded = (trip?: Trip) => trip?.left === true && trip.brokeDown === true;

function judgeTrip(
  { context, truck, log, costs, shown }: TruckDay,
  trip: Trip,
  index: number,
  fault: Fault,
): TripReport {
  const terminal = context.site(truck.terminal);
  const atTerminal = { trip: index, site: terminal.id };
  const load = judgeLoad(context, truck, trip, shown, fault);
  if (trip.stops.length === 0) fault({ code: "empty/trip" });

  const loadedAt = timeOf(trip.start, log, fault);
  if (loadedAt < log.clock - TOLERANCE)
    fault({ code: index === 0 ? "shift/start" : "too-early/loading", at: loadedAt, limit: log.clock });
  if (!isOpen(terminal, loadedAt)) fault({ code: "closed/loading", at: loadedAt, ...hoursOf(terminal) });
  if (index === 0) log.clock = loadedAt;
  log.waitUntil(loadedAt, atTerminal);
  log.spend("loading", handlingMinutes(terminal, load.exactLitres), atTerminal);
  const departure = log.clock;

  const stops = trip.stops.map((stop, at): StopReport => {
    const { station } = stop;
    const site = context.site(station);
    const faultHere: Fault = (breach, place) => fault(breach, { stop: at, station, ...place });
    const where = { trip: index, stop: at, site: station };
    if (!context.sites.has(station)) faultHere({ code: "unknown-id/station", id: station });
    if (stop.drops.length === 0) faultHere({ code: "empty/stop", site: nameOf(site) });

    const { km, driveMinutes, rests } = log.drive(where, stop.rests, fault);
    const arrival = log.clock;
    const start = timeOf(stop.start, log, faultHere);
    if (start < arrival - TOLERANCE)
      faultHere({ code: "too-early/unloading", site: nameOf(site), at: start, limit: arrival });
    judgeSite(truck, site, start, faultHere);
    const drops = load.dropsByStop[at];
    const deliveries = judgeDeliveries(context, { station, start, loadedAt, drops }, costs, faultHere);
    const waitMinutes = Math.max(0, start - arrival);
    costs.waiting += context.prices.waitMinute * waitMinutes;
    log.waitUntil(start, where);
    log.spend("unloading", handlingMinutes(site, sum(stop.drops, litresOf)), where);
    return {
      station,
      km,
      driveMinutes,
      rests,
      arrival,
      start,
      end: log.clock,
      waitMinutes,
      lateMinutes: deliveries.reduce((most, delivery) => Math.max(most, delivery.lateMinutes), 0),
      satisfaction: meanSatisfaction(deliveries),
      litres: sum(drops, (drop) => drop.litres),
      deliveries,
      drops,
    };
  });

  const back = log.drive(atTerminal, trip.rests, isStranded(trip) ? () => undefined : fault);
  const litres = sum(stops, (stop) => stop.litres);
  const capacity = sum(load.compartments, (compartment) => compartment.capacity);
  return {
    start: loadedAt,
    departure,
    end: log.clock,
    km: sum(stops, (stop) => stop.km) + back.km,
    brokeDown: isStranded(trip),
    back,
    litres,
    capacity,
    fill: shareOf(litres, capacity),
    kg: load.kg,
    compartments: load.compartments,
    stops,
  };
}

function judgeLimits(truck: Truck, day: { trips: number; km: number; start: number; end: number }, fault: Fault) {
  const { maxTrips = 1, maxKm = Infinity, maxMinutes = Infinity } = truck;
  const shiftEnd = truck.shift?.[1] ?? Infinity;
  const minutes = day.end - day.start;
  if (day.trips === 0) fault({ code: "empty/route" });
  if (day.trips > maxTrips) fault({ code: "max-trips", count: day.trips, limit: maxTrips });
  if (day.km > maxKm + TOLERANCE) fault({ code: "max-km", km: day.km, limit: maxKm });
  if (minutes > maxMinutes + TOLERANCE) fault({ code: "max-minutes", minutes, limit: maxMinutes });
  if (day.end > shiftEnd + TOLERANCE) fault({ code: "shift/end", at: day.end, limit: shiftEnd });
}

/** Judges all that can be told from one truck's route. What an order gets in all is judged over the whole plan. */
export function judgeRoute(context: Context, truck: Truck, route: Route, shown: (drop: Drop) => number): RouteReport {
  const broken: BrokenRule[] = [];
  const faultIn =
    (trip?: number): Fault =>
    (breach, place) =>
      broken.push(brokenRule({ ...breach, on: { truck: nameOf(truck), trip } }, { truck: truck.id, trip, ...place }));
  const [log, costs] = [new Logbook(context, truck), noCosts()];
  const day = { context, truck, log, costs, shown };
  const trips = route.trips.map((trip, index) => judgeTrip(day, trip, index, faultIn(index)));
  const [start, end, km] = [trips[0]?.start ?? log.clock, log.clock, log.km];
  const stranded = isStranded(route.trips.at(-1)) ? trips.at(-1) : undefined;
  const driven = stranded ? { km: km - stranded.back.km, end: stranded.stops.at(-1)?.end ?? start } : { km, end };
  judgeLimits(truck, { trips: trips.length, start, ...driven }, faultIn());

  const rates = withDefaults(DEFAULT_TRUCK_COST, truck.cost);
  costs.fixed = trips.length > 0 ? rates.fixed : 0;
  costs.distance = rates.perKm * km;
  costs.hours = (rates.perHour * (end - start)) / 60;
  costs.trips = rates.perTrip * trips.length;
  const litres = sum(trips, (trip) => trip.litres);
  const capacity = sum(trips, (trip) => trip.capacity);
  return {
    truck,
    trips,
    spans: log.spans,
    start,
    end,
    km,
    litres,
    capacity,
    fill: shareOf(litres, capacity),
    driveMinutes: log.driveMinutes,
    waitMinutes: sum(trips, (trip) => sum(trip.stops, (stop) => stop.waitMinutes)),
    cost: totalOf(costs),
    costParts: costs,
    broken,
  };
}
