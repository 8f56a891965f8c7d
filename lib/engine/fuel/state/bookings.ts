import { TOLERANCE } from "../../../domain/loading/tolerance";
import { type Booking, book, clash } from "../../../domain/routing/booking";
import type { Random } from "../../search/random";
import { SETTLED } from "./reservations";
import type { Solution } from "./solution";
import type { Tour } from "./tour";

// On a day with bays or drivers, a step costs each tour as if it were alone. Only a step that is good enough so books
// its tours' times among the others', and pays for any waiting that this adds.

/** More tours than this are not worth moving for one. */
const MOST_RIVALS = 3;

/** The cheapest times that the others leave a tour. With `alone`, as if there were no others. */
function timesFor({ costing, reservations }: Solution, tour: Tour, alone = false): Booking | null {
  costing.describe(tour);
  return book(costing.timetable, tour.type, alone ? undefined : reservations.besides(tour));
}

function hold(solution: Solution, tour: Tour, booking: Booking): void {
  solution.setBooking(tour, booking, booking.cost - tour.timeCost, solution.costing.fingerprintOf(tour));
}

function isBooked({ costing }: Solution, tour: Tour): boolean {
  const { booking, timeCost, delay } = tour;
  return (
    booking !== null &&
    Math.abs(booking.cost - timeCost - delay) < TOLERANCE &&
    tour.bookedAs === costing.fingerprintOf(tour)
  );
}

/** Books a touched tour without moving any other. False when they leave it no times. */
export function rebook(solution: Solution, tour: Tour): boolean {
  if (tour.count === 0 || isBooked(solution, tour)) return true;
  const booking = timesFor(solution, tour);
  if (booking) hold(solution, tour, booking);
  return booking !== null;
}

/** Books the tours that this step has changed. False when one has no times, or they add `slack` to the cost. */
export function bookTouched(solution: Solution, slack: number, random: Random): boolean {
  const { touchedTours, tours } = solution;
  const limit = solution.drivingCost + slack;
  for (let at = 0, count = touchedTours.size; at < count; at++) {
    const tour = tours[touchedTours.items[at]];
    const isPlaced = rebook(solution, tour);
    if ((!isPlaced || tour.delay > TOLERANCE) && !jumpQueue(solution, tour, isPlaced, random) && !isPlaced)
      return false;
    if (solution.drivingCost >= limit) return false;
  }
  return true;
}

/** Lets a tour go before those that are in its way, if they can all make room and the waiting is then less. */
function jumpQueue(solution: Solution, tour: Tour, isPlaced: boolean, random: Random): boolean {
  const wish = timesFor(solution, tour, true);
  const rivals = wish ? rivalsOf(solution, tour, wish, random) : [];
  if (rivals.length === 0 || rivals.length > MOST_RIVALS) return false;
  const all = [tour, ...rivals.map((duty) => solution.refresh(duty))];
  const before = all.map(({ booking, delay, bookedAs }) => ({ booking, delay, bookedAs }));
  const toBeat = isPlaced ? solution.drivingCost - TOLERANCE : Infinity;
  for (const each of all) solution.setBooking(each, null, 0, 0);
  if (all.every((each) => rebook(solution, each) && solution.drivingCost < toBeat)) return true;
  for (const [at, { booking, delay, bookedAs }] of before.entries())
    solution.setBooking(all[at], booking, delay, bookedAs);
  return false;
}

/** The duties that have the truck during a wish, and one for each of its loadings that finds the bays full. */
function rivalsOf(
  { reservations: { bays }, tours }: Solution,
  { duty, vehicle }: Tour,
  wish: Booking,
  random: Random,
): number[] {
  const rivals = vehicle.working.filter(
    (other) => other !== duty && tours[other].booking && clash(wish, tours[other].booking),
  );
  for (const loading of wish.loadings) {
    if (bays.isFree(loading, duty)) continue;
    const there = bays.rivalsOf(loading, duty).filter((other) => other !== SETTLED);
    if (there.length > 0 && !there.some((other) => rivals.includes(other))) rivals.push(random.pick(there));
  }
  return rivals;
}
