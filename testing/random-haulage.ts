import type { HaulageProblem, Task, Tractor } from "../lib/domain/model/haulage";
import type { Period, Site, Travel } from "../lib/domain/model/site";
import { Random } from "../lib/engine/search/random";

export interface RandomHaulageOptions {
  tasks?: number;
  trucks?: number;
  /** All the trailers in stock, spread at random. By default, a random few. */
  trailers?: number;
  /** False gives straight distances: no missing roads, and no detour that is quicker than the direct way. */
  oddRoads?: boolean;
}

const TYPES = ["20", "40"];

function oddTravel(random: Random, size: number): Travel {
  const table = (cell: () => number | null) =>
    Array.from({ length: size }, (_, from) => Array.from({ length: size }, (_, to) => (from === to ? 0 : cell())));
  return {
    kind: "matrix",
    km: table(() => (random.chance(0.12) ? null : random.between(1, 60))),
    minutes: table(() => 5 * (1 + random.below(14))),
  };
}

/** A small haulage problem that mixes every rule, for property tests. */
export function randomHaulage(seed: number, options: RandomHaulageOptions = {}): HaulageProblem {
  const random = new Random(seed);
  const { tasks = 1 + random.below(24), trucks = 1 + random.below(5), trailers = random.below(6) } = options;
  const period = (longest: number): Period => {
    const from = 400 + 10 * random.below(50);
    return [from, from + 10 * random.below(longest / 10)];
  };

  const points = 1 + random.below(3);
  const sites = Array.from(
    { length: points + 6 },
    (_, index): Site => ({
      id: `S${index}`,
      x: random.below(50),
      y: random.below(50),
      stopMinutes: random.pick([0, 5, 10]),
      ...(random.chance(0.25) && { open: [period(200), period(400)] }),
      ...(index < points && { trailers: { "20": 0, "40": 0 } }),
    }),
  );
  for (let count = 0; count < trailers; count++) (sites[random.below(points)].trailers ?? {})[random.pick(TYPES)]++;

  const truck = (index: number): Tractor => ({
    id: `T${index}`,
    terminal: random.pick(sites).id,
    shift: [random.pick([400, 480]), random.pick([800, 1200])],
    returns: random.chance(0.4),
    cost: { fixed: random.pick([0, 60]), perKm: random.pick([0, 1, 1, 1.5]) },
  });
  const task = (index: number): Task => ({
    id: `J${index}`,
    from: random.pick(sites).id,
    to: random.pick(sites).id,
    trailer: random.pick(TYPES),
    trailerWaits: random.chance(0.3),
    leavesTrailer: random.chance(0.3),
    ...(random.chance(0.5) && { pickup: period(300) }),
    ...(random.chance(0.3) && { delivery: period(600) }),
    ownCost: random.pick([0, 15]),
    outsourcePrice: 40 + random.below(250),
  });

  return {
    version: 1,
    kind: "haulage",
    sites,
    travel:
      (options.oddRoads ?? random.chance(0.5)) ? oddTravel(random, sites.length) : { kind: "straight", speedKmh: 60 },
    slotMinutes: random.pick([0.7, 10, 10, 45]),
    trucks: Array.from({ length: trucks }, (_, index) => truck(index)),
    tasks: Array.from({ length: tasks }, (_, index) => task(index)),
  };
}

/**
 * A day along one road, where a kilometre takes a minute and each call ten, so that its figures can be worked out by
 * hand: the depot at 0, the yard at 10 with one trailer of type 40, the port at 30 and a warehouse at 50.
 */
export function lineHaulage(
  tasks: (Partial<Task> & { id: string })[],
  changes: Partial<HaulageProblem> = {},
): HaulageProblem {
  return {
    version: 1,
    kind: "haulage",
    sites: [
      { id: "depot", x: 0, y: 0, stopMinutes: 10 },
      { id: "yard", x: 10, y: 0, stopMinutes: 10, trailers: { "40": 1 } },
      { id: "port", x: 30, y: 0, stopMinutes: 10 },
      { id: "warehouse", x: 50, y: 0, stopMinutes: 10 },
    ],
    travel: { kind: "straight", speedKmh: 60 },
    trucks: ["A", "B"].map((id) => ({ id, terminal: "depot", shift: [480, 1200], cost: { fixed: 20 } })),
    tasks: tasks.map((task) => ({ from: "port", to: "warehouse", trailer: "40", outsourcePrice: 500, ...task })),
    ...changes,
  };
}
