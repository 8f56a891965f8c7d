/** Every figure that tunes the search. None of them decides whether a plan keeps the rules. */
export const SETTINGS = {
  step: {
    /** How often insertion passes over a good place: the rate of Christiaens and Vanden Berghe. */
    blinkRate: 0.01,
    /** The share of ruins after which two trucks trade days. */
    tradeRate: 0.1,
    /** The share of steps that open trips on the trucks that are cheapest when full. */
    fillRate: 0.6,
    /** The share of ruins after which two trips are crossed. */
    crossRate: 0.7,
    /** A crossing that adds more than the cost of so many legs is not worth trying. */
    mostCrossLegs: 5,
    /** The share of steps that look for a chain of stations, on a day with a matrix and a shortfall. */
    chainRate: 0.1,
    /** A tiny day has so few greedy choices that some steps must pass over many of them to reach the optimum. */
    tinyDayBlinkRate: 0.3,
    /** The way out and back says little about what moving a stop costs, so legs at the terminal count only a little. */
    terminalLegWeight: 0.05,
    /** A station's spacing is the way to its neighbour of this rank. */
    neighbourRank: 8,
    /** This share of the mean spacing is added to each, so that stations at one address still get some heat. */
    spacingFloor: 0.1,
    /** Up to so many orders, every cut of an order is tried, so that the plan is the true optimum. */
    tinyDayOrders: 12,
    /** The share of ruins after which a trip is loaded at another terminal. */
    reloadRate: 0.1,
    /** The share of steps that look at bays and handovers for each place, and not just at their end: usually, and while an order is short. */
    eagerRate: 0.05,
    eagerRateWhenShort: 0.4,
    /** The share of steps in which a load may be unsafe on the way, as some are safe only when they are complete. */
    unsafeRate: 0.1,
  },
  exchange: {
    /** Exchanges pay on days with up to so many stops in a trip. */
    mostStops: 4.5,
    /** Their share of the steps of such a day. */
    rate: 0.65,
    /** Unlike a recreate, an exchange is not drawn to the best place, so it needs only this share of the heat. */
    heat: 0.5,
    /** Such a day does not recover from more heat than this, and can have that much from so many steps for each station. */
    hot: 0.7,
    stepsForFullHeat: 50,
    /** A step tries so many trips, among those to so many neighbours: a far station may pair best with one on its way. */
    tripsTried: 10,
    neighbours: 60,
    longestString: 3,
    /** The share of exchanges that offer a whole trip to some trucks, and to how many. */
    tripRate: 0.15,
    toursTried: 10,
    /** How often two neighbouring trips may just trade trucks, which mostly changes nothing. */
    wholeRate: 0.3,
  },
  clusters: {
    /** The share of steps that take up unserved orders: usually, and where the fleet is too small. */
    openRate: 0.03,
    openRateInShortage: 0.25,
    /** The share that give up a trip's or a truck's orders, where these may not pay. */
    closeRate: 0.01,
    leastOrders: 6,
    mostOrders: 400,
    /** How often a cluster takes the place of a trip: the poorest of so many. It is then about a truckload. */
    replaceRate: 0.3,
    tripsDrawn: 3,
    leastLoad: 0.9,
    mostLoad: 1.3,
  },
  occupancy: {
    /** What is charged for `occupancyOf`, and for which share of a round. The rest of it goes by the true cost. */
    price: 1,
    until: 0.7,
    /** The weight of the trips that a truck makes, beside that of its minutes. */
    tripsShare: 0.5,
    /** From 0, where all trips and minutes count alike, to 1, where the last count for nothing. */
    bend: 0.7,
  },
  rounds: {
    /** A round cools from the first of these to the second. The unit is the cost of a leg between stations. */
    hot: 1.2,
    cold: 0.1,
    /** With more than so many orders cut, the fleet is too small. A round is then as hot as this share of a truckload short. */
    shortageFrom: 8,
    heatInShortage: 0.015,
    /** Late rounds start only this hot, to refine the best plan rather than leave it. */
    warm: 0.4,
    warmFrom: 0.7,
    /** Over this last share of a round the heat goes to nothing, which settles the last loose stops. */
    quench: 0.05,
    /** Windows make detours longer, so it takes more heat to move a stop. */
    heatForWindows: 1.3,
    /** A round has this many steps times the square of the stations. Small days do best in many short rounds. */
    roundStepsPerPair: 1.3,
    /** Beyond so many stations a round grows with their cube, and windows double it: such days settle more slowly. */
    shortRoundsUpTo: 170,
    /** The last round ends at this share of the budget, to leave time for putting tours together. */
    lastCall: 0.97,
    /** The steps for each station that it takes to recover from the full heat. */
    stepsForFullHeat: 150,
    /** Beyond this, a partitioning takes longer than it is worth. */
    mostPooledStations: 450,
    /** Tours from the hot start of a round are too poor to keep. */
    poolFrom: 0.3,
    /** Multiplications that a partitioning may use for each step of the round before it: a few percent of its time. */
    partitionWorkPerStep: 300,
    /** For this share of the first round, overload waits until nothing is short: an overloaded solution cannot be shown. */
    serveFirst: 0.2,
    /** Overload helps on days with up to so many stops in a trip, and hinders beyond. */
    mostTightStops: 15,
    /** With thousands of tours, the relaxation is too weak and too slow for a partitioning to find anything. */
    poolSize: 600,
  },
  penalties: {
    /** How many trucks are overloaded, on average, late in a round: most solutions are then valid. */
    overloadedAtEnd: 0.3,
    /** The share of the trucks that are overloaded early in a round, for rounds in turn. The tightest days need the most. */
    overloadedSharesAtStart: [0.12, 0.6, 0.3],
    /** The share of a round over which the one turns into the other. */
    nearlyValidFrom: 0.7,
    /** How fast the price is steered. Faster makes it swing, and each swing forces poor steps. */
    steeringPerRound: 25,
    /** At first, an average order too many costs as much as so many legs. */
    firstPriceInLegs: 5,
    /** Where more than this share of the orders are cut, the fleet is really too small, and no overload can be worked off. */
    mostCutOrders: 0.02,
    /** How far below its first value the price may sink, on a day when loads are not what binds. */
    lowestShare: 1 / 30,
    /** With drivers, trips pay a toll for this share of a round. The rest of it goes by the true cost. */
    tollUntil: 0.85,
    /** The toll, in a trip's shares of its truck's fixed cost. */
    tollShare: 1.5,
  },
  firstPlan: {
    /** Trying every trip for every order that is left over is worth this many tries, and no more. */
    mostTriesEverywhere: 200_000,
    /** Joining stations that are not among each other's nearest saves little. */
    neighboursJoined: 25,
    /** A trip that is less full than this wastes a truck. Its stops do better in the gaps of the others. */
    leastFill: 0.4,
    /** The shares of the fleet's room and time that trips can use. Where this share of them is left over, it is too small. */
    usableRoom: 0.92,
    usableTime: 0.85,
    shortFrom: 0.1,
  },
  ruin: {
    /** The share of ruins that are centred on a station that is short. */
    shortCentreRate: 0.1,
    /** So many unserved orders join a step, however many there are. */
    mostShortQueued: 5,
    /** Longer strings are slower and no better. */
    longestString: 10,
    /** Stops removed in a step, on average. More gain less than their time costs. */
    meanRemoved: 10,
    /** A single string mostly goes back where it was. */
    leastStrings: 2,
    /** How often to pass over a nearby trip, so that a station's ruin does not always cut the same ones. */
    skipRate: 0.3,
    /** A full load to one station can seldom be bettered, and on a day of large orders most trips are such. */
    fullLoadSkipRate: 0.9,
    /** Where trips have only a stop or two, a ruin of many is slow and rarely taken, so it pays only in a long round. */
    stringsInShortRound: 4,
    mostStrings: 8,
    stepsPerStationAndString: 100,
    /** Sharing out a shortage is slower still. */
    stringsInShortage: 3,
    /** How often a string leaves some stops in its middle where they are. */
    splitStringRate: 0.5,
    /** That middle grows until a draw at this rate ends it, so it is mostly as long as it can be. */
    keptPartEndRate: 0.01,
  },
  recreate: {
    /** How often a stop's orders look for a new place together. Apart, they can fill gaps in different trips. */
    stopTogetherRate: 0.5,
    /** Where a station has one visit but need not get everything: how often all its orders are tried together. */
    stationTogetherRate: 0.7,
    /**
     * Leaving a station a few litres short can save a whole trip, and so be cheaper by the prices, but no dispatcher
     * wants it. Orders are cut only when the alternative costs more than this share of a truckload left short.
     */
    leastCutWorthMaking: 0.01,
    /** The share of steps that take a place even if leaving the order out is cheaper. */
    boldRate: 0.3,
    /** Rationing is dear, so only the likeliest few trips get it. */
    mostRationed: 2,
    /** Halvings in the search for the most that can be pumped in the time there is. */
    exactHalvings: 30,
    quickHalvings: 6,
    longestChain: 5,
  },
  candidates: {
    /** The trips of so many neighbours are tried. */
    neighboursReached: 30,
    /** However many stops each station has. */
    fewestReached: 8,
    /** Of the working trucks of one type, so many are tried for a new trip. */
    mostTrucksTried: 6,
    /** Of the types at one terminal, so many are tried for a new trip. */
    mostTypesTried: 12,
    /** Enough to reach several trips around a station, even where trips are long. */
    mostNeighbours: 96,
    /** A station is hardly ever served best from a terminal when this many others are nearer. */
    mostTerminals: 4,
    /** Each driver is paired with at most so many trucks, or pairs would grow with the square of the fleet. */
    mostTrucksForDriver: 40,
    /** For a new duty, so many drivers are tried on each of so many trucks that are out already, and on an idle one. */
    driversTried: 3,
    sharedTrucksTried: 2,
  },
  allocations: {
    /** The share of steps that give each order its fair share before they place it. */
    quotaRate: 0.98,
    tinyDayQuotaRate: 0.7,
    /** With quotas, a terminal may be this share of a visit short: shares never add up just so at each of several. */
    overdraft: 0.5,
    /** The share of steps that even out an allocation that is neither overdrawn nor has litres to spare. */
    levelRate: 0.2,
    /** So many trips besides those of the step even out an allocation with them. */
    tripsLevelled: 3,
    /** About once in so many steps for each trip, all trips do. */
    stepsPerTripBetweenLevellings: 2,
  },
  assignment: {
    dealRate: 0.1,
    /** Where packing trips into fewer trucks saves their fixed cost. */
    dealRateToSaveTrucks: 0.25,
    /** Three trucks are enough to fit the trips of one into the other two. */
    mostTrucksDealt: 3,
    /** How often a truck gives up all its trips, which is the way to save its fixed cost. */
    wholeDayRate: 0.6,
    /** With drivers, the share of deals that take all duties off a truck: the one with fewest trips of so many drawn. */
    retireRate: 0.25,
    trucksDrawnToRetire: 4,
    /** How often to pass over a good truck, so that trips do not always go back where they were. */
    blinkRate: 0.05,
    /** A trade with an idle truck of the nearest terminal disturbs least, so it is tried most. */
    nearestTerminalRate: 0.7,
    idlePartnerRate: 0.7,
  },
  decomposition: {
    /** Smaller days are better served by whole searches side by side. */
    fewestStations: 280,
    /** In a smaller district, too many steps would meet its border. */
    fewestStationsEach: 120,
    fewestTrucksEach: 5,
    /** Borders move at each meeting, so more meetings hinder the search less, but each takes some milliseconds. */
    meetings: 40,
  },
} as const;
