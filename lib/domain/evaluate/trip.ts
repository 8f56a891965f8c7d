import { loadingSitesOf } from "../model/defaults";
import type { Driver, Truck } from "../model/fuel";
import type { Drop, Trip } from "../model/fuel-plan";
import { nameOf } from "../model/words";
import { judgeBalance } from "./balance";
import { type Context, handlingMinutes, isOpen, sum, TOLERANCE } from "./context";
import type { Fault } from "./fault";
import { judgeLoad, litresOf } from "./load";
import type { Logbook } from "./logbook";
import type { CostParts, StopReport, TripReport } from "./report";
import { hoursOf, judgeDeliveries, judgeSite, meanSatisfaction } from "./stop";
import { liftingCost } from "./supply";

export const shareOf = (part: number, whole: number, ofNothing = 0) => (whole > 0 ? part / whole : ofNothing);

/** What judging one route needs, and adds to as it goes. */
export interface Duty {
  context: Context;
  truck: Truck;
  driver?: Driver;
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
export const isStranded = (trip?: Trip) => trip?.left === true && trip.brokeDown === true;

/** `next` is where the truck goes after its last stop. */
export function judgeTrip(duty: Duty, trip: Trip, index: number, next: string, fault: Fault): TripReport {
  const { context, truck, log, costs, shown } = duty;
  const terminal = context.site(trip.terminal ?? truck.terminal);
  const atTerminal = { trip: index, site: terminal.id };
  const load = judgeLoad(context, truck, trip, shown, fault);
  const axleKg = judgeBalance(context, truck, trip, fault);
  if (!loadingSitesOf(truck).includes(terminal.id)) fault({ code: "terminal/not-allowed", site: nameOf(terminal) });
  costs.fuel += liftingCost(context, terminal, trip, fault);
  if (trip.stops.length === 0) fault({ code: "empty/trip" });

  const loadedAt = timeOf(trip.start, log, fault);
  if (loadedAt < log.clock - TOLERANCE) fault({ code: "too-early/loading", at: loadedAt, limit: log.clock });
  if (!isOpen(terminal, loadedAt)) fault({ code: "closed/loading", at: loadedAt, ...hoursOf(terminal) });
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
    judgeSite(duty, site, start, faultHere);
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

  const back = log.drive({ trip: index, site: next }, trip.rests, isStranded(trip) ? () => undefined : fault);
  const litres = sum(stops, (stop) => stop.litres);
  const capacity = sum(load.compartments, (compartment) => compartment.capacity);
  return {
    terminal: terminal.id,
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
    axleKg,
    compartments: load.compartments,
    stops,
  };
}
