import type { Concession } from "../findings/remedies";

// Nobody keeps a driver out for six hours to bring a bucketful. What a remedy asks for is counted in hours, and each
// hour must bring back a share of a truckload.

const LOAD_SHARE_AN_HOUR = 0.01;

export const HOURS_ASKED = { trip: 1, driver: 4, truck: 4 };

/** `load` is what a truck holds. */
export const isWorthAsking = (litres: number, hours: number, load: number) =>
  litres >= hours * LOAD_SHARE_AN_HOUR * load;

export function hoursAskedBy(change: Concession): number {
  const { code, andTrip } = change;
  const own = code === "trip" || code === "driver" || code === "truck" ? HOURS_ASKED[code] : 0;
  return own + ("minutes" in change ? change.minutes / 60 : 0) + (andTrip ? HOURS_ASKED.trip : 0);
}
