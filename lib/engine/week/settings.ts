/** Every figure that tunes the week's search. */
export const SETTINGS = {
  /** Temperatures, as shares of what the first plan's routes cost for each stop, for each stop that its trips have. */
  hot: 0.11,
  cold: 0.003,
  /** Longer trips than this count as so long. */
  longTrip: 20,
  /** A start plan is kept in mind: the search begins cooler, and each visit on another day costs this share of a stop. */
  hotFromStart: 0.02,
  changedVisit: 0.25,

  /** Of the steps: those that move one trip, and those that take out single stops and not whole stations, on short and on long trips. */
  tripShare: 0.15,
  stopShare: [0.2, 0.6],
  /** Of the steps that take out stations: those that take all of one trip's, however many. */
  wholeTripShare: 0.05,
  mostStations: [4, 20],
  mostStops: [6, 16],
  longestString: 10,
  neighbours: 60,
  blink: 0.01,

  /** How many places on a day, and how many partial schedules after a day, the dynamic programme keeps. */
  placesADay: 7,
  labels: 16,
  /** So many kinds of idle truck and driver are tried for a new route. */
  openings: 6,
  /** How often a station is planned again after a place has turned out not to work. */
  retries: 3,
  /** Minutes by which a stop that is late already may be later still, so that its route can change around it. */
  mostSlack: 90,

  bulk: {
    /** Its tables grow with the square of the stations. */
    mostStations: 1000,
    mostTrips: 4,
    /** An outline allows for a drop at any hour, so a tank may sell only this share of its room while trucks drive. */
    mostSoldInShift: 0.1,
    /** Outlines get this share of the budget, or only the first if they have not beaten the first plan by then. */
    share: 0.95,
    trial: 0.2,
    stepsPerIteration: 10,
    /** A round has so many steps for each station and day. Late ones refine the best outline, and are only warm. */
    roundStepsPerCell: 250,
    hot: 0.13,
    cold: 0.005,
    warm: 0.03,
    warmFrom: 0.75,

    /** The price of a litre too many starts at so many times its cost by road, and is steered to this share of overloaded steps. */
    firstOverloadPrice: 5,
    overloadedShare: 0.7,
    steering: 0.001,
    /** How often a step counts only part of a new run's cost. */
    openingRate: 0.3,

    /** The share of steps that move stops within a day, and how many at most. */
    oneDayShare: 0.3,
    mostStops: 14,
    /** The others take out a whole trip's stations, or so many at most: in strings, or else neighbours. */
    wholeTripShare: 0.03,
    stringShare: 0.6,
    mostStationsOut: 10,
    /** How often a trip loses a second string. */
    recutRate: 0.3,
  },
};

/** A setting for trips of so many stops, between its values for trips of one and for long ones. */
export const scaled = ([short, long]: number[], stops: number) =>
  short + ((long - short) * (stops - 1)) / (SETTINGS.longTrip - 1);
