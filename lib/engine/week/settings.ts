/** Every figure that tunes the week's search. */
export const SETTINGS = {
  /** Temperatures, as shares of what the first plan's routes cost for each stop. */
  hot: 0.35,
  cold: 0.01,
  /** A start plan is kept in mind: the search begins cooler, and each visit on another day costs this share. */
  hotFromStart: 0.08,
  changedVisit: 0.25,

  /** Of the steps: those that move one trip, and those that take out single stops and not whole stations. */
  tripShare: 0.06,
  stopShare: 0.45,
  mostStations: 9,
  mostStops: 14,
  longestString: 10,
  neighbours: 60,
  blink: 0.01,

  /** How many places on a day, and how many partial schedules after a day, the dynamic programme keeps. */
  placesADay: 3,
  labels: 6,
  /** So many kinds of idle truck and driver are tried for a new route. */
  openings: 6,
  /** How often a station is planned again after a place has turned out not to work. */
  retries: 3,
  /** Minutes by which a stop that is late already may be later still, so that its route can change around it. */
  mostSlack: 90,
};
