import type { RouteReport } from "../evaluate/report";
import { TOLERANCE } from "../loading/tolerance";
import type { Period } from "../model/site";
import type { Bays, Loading } from "./bays";
import type { FuelDay } from "./day";
import type { Itinerary } from "./itinerary";
import type { Timetable } from "./timetable";
import type { TruckType } from "./truck-type";

/** What a route takes from the others: its truck from leaving home to being back, and a bay for each loading. */
export interface Reservation {
  readonly leaves: number;
  readonly back: number;
  readonly loadings: readonly Loading[];
}

/** A route's times, settled. It never changes, so solutions and their backups share it. */
export interface Booking extends Reservation {
  /** Of hours, waiting, lateness and dissatisfaction. */
  readonly cost: number;
  /** By call. */
  readonly starts: readonly number[];
  readonly rests: readonly number[];
}

/** What other routes have taken. `owner` is this route's own number in `bays`. */
export interface Others {
  bays: Bays;
  owner: number;
  /** Those with the same truck. */
  turns: readonly Reservation[];
}

export function reservationOf(day: FuelDay, { start, end, trips }: RouteReport): Reservation {
  const loadings = trips.map((trip) => ({
    terminal: day.placeOf(trip.terminal),
    from: trip.start,
    to: trip.departure,
  }));
  return { leaves: start, back: end, loadings: loadings.filter(({ terminal }) => terminal) };
}

export const clash = (one: Reservation, other: Reservation) =>
  one.leaves < other.back - 10 * TOLERANCE && other.leaves < one.back - 10 * TOLERANCE;

/** The times that the itinerary's calls have now. */
export function bookingOf({ calls, count }: Itinerary, type: TruckType, cost: number): Booking {
  const [starts, rests, loadings]: [number[], number[], Loading[]] = [[], [], []];
  for (let at = 0; at < count; at++) {
    const { base, offset, terminal, handling } = calls[at];
    // Takes the noise of sums out of a time, so that 08:00 is not written as 479.99999999999994.
    const from = Math.round((base + offset) * 1e9) / 1e9;
    starts.push(from);
    rests.push(calls[at].rests);
    if (terminal) loadings.push({ terminal, from, to: from + handling });
  }
  const minutesOf = (at: number) => calls[at].handling + calls[at].drive + rests[at] * type.restMinutes;
  const leaves = Math.min(type.startedAt, loadings[0].from - (calls[0].terminal ? 0 : minutesOf(0)));
  return { leaves, back: starts[count - 1] + minutesOf(count - 1), loadings, cost, starts, rests };
}

/** The cheapest times for the timetable's itinerary that leave others what they have taken. Null if none cost less than `limit`. */
export function book(timetable: Timetable, type: TruckType, others?: Others, limit = Infinity): Booking | null {
  const { itinerary } = timetable;
  const times = (below: number) => {
    const cost = timetable.plan(type, below);
    return cost < below ? bookingOf(itinerary, type, cost) : null;
  };
  if (!others) return times(limit);

  const { bays, owner } = others;
  const { calls, count } = itinerary;
  let best: Booking | null = null;
  for (const [from, until] of freePeriods(type, others.turns, itinerary.driving + itinerary.handling)) {
    itinerary.from = from;
    itinerary.until = until;
    let booking = times(best?.cost ?? limit);
    // Most routes find their bays free, and a timetable among many periods is slow.
    if (booking && !booking.loadings.every((loading) => bays.isFree(loading, owner))) {
      for (let at = 0; at < count; at++) {
        const call = calls[at];
        const [soonest, latest] = [Math.max(from, call.earliest), Math.min(until, call.deadline)];
        if (call.terminal) call.periods = bays.startPeriods(call.terminal, owner, call.handling, soonest, latest);
      }
      booking = times(best?.cost ?? limit);
      for (let at = 0; at < count; at++) calls[at].periods = (calls[at].terminal ?? calls[at]).periods;
    }
    best = booking ?? best;
  }
  itinerary.from = type.shiftStart;
  itinerary.until = type.shiftEnd;
  return best;
}

/** The parts of the shift, of at least so many minutes, in which no other route has the truck. */
function freePeriods(type: TruckType, turns: readonly Reservation[], minutes: number): Period[] {
  const free: Period[] = [];
  const hasBegun = type.startedAt < Infinity;
  let from = type.shiftStart;
  for (const { leaves, back } of turns.length > 1 ? turns.toSorted((a, b) => a.leaves - b.leaves) : turns) {
    if (hasBegun && leaves < type.startedAt) continue;
    free.push([from, Math.min(leaves, type.shiftEnd)]);
    from = Math.max(from, back);
  }
  free.push([from, type.shiftEnd]);
  // A route that has begun cannot lend its truck and have it back.
  return free.filter(([start, end], at) => end - start >= minutes - TOLERANCE && (at === 0 || !hasBegun));
}
