import type { Random } from "../../search/random";
import type { Chromosome } from "./decoder";

/** What an operator reads and returns. The decoder then makes it feasible. */
export type Genome = Pick<Chromosome, "routes" | "outsourced">;

export interface Operators {
  cross(one: Genome, other: Genome, random: Random): [Genome, Genome];
  mutate(genome: Genome, random: Random): Genome;
}

/** Puts `incoming` in the place of one route. Its tasks leave their old places, and those that it ousts are outsourced. */
export function replaceRoute({ routes, outsourced }: Genome, place: number, incoming: number[]): Genome {
  const without = (tasks: number[]) => tasks.filter((task) => !incoming.includes(task));
  return {
    routes: routes.map((route, index) => (index === place ? incoming : without(route))),
    outsourced: without([...outsourced, ...routes[place]]),
  };
}

function swapRoutes(one: Genome, other: Genome, choose: (routes: number[][]) => number): [Genome, Genome] {
  if (one.routes.length === 0 || other.routes.length === 0) return [one, other];
  const [mine, theirs] = [choose(one.routes), choose(other.routes)];
  return [replaceRoute(one, mine, other.routes[theirs]), replaceRoute(other, theirs, one.routes[mine])];
}

const longestRoute = (routes: number[][]) =>
  routes.reduce((longest, route, index) => (route.length > routes[longest].length ? index : longest), 0);

/** The paper's own: route-exchange crossover and multi-mode mutation. */
export const SPECIALISED: Operators = {
  cross(one, other, random) {
    return swapRoutes(...swapRoutes(one, other, (routes) => random.below(routes.length)), longestRoute);
  },

  mutate({ routes, outsourced }, random) {
    if (random.chance(0.5)) return { routes: [...routes, random.shuffle([...outsourced])], outsourced: [] };
    if (routes.length < 2) return { routes, outsourced };
    const [first, second] = random.shuffle([...routes.keys()]);
    const joined = routes.with(second, [...routes[second], ...routes[first]]);
    return { routes: joined.toSpliced(first, 1), outsourced };
  },
};

const sequenceOf = ({ routes, outsourced }: Genome) => routes.flat().concat(outsourced);

/** Cuts a sequence of all the tasks into routes as long as those of `shape`. What is left over is outsourced. */
function cutLike(shape: Genome, sequence: number[]): Genome {
  const left = [...sequence];
  return { routes: shape.routes.map((route) => left.splice(0, route.length)), outsourced: left };
}

/** Oliver's cycle crossover: the places of the cycle through `start` keep the genes of `base`. */
export function cycleCrossover(base: number[], donor: number[], start: number): number[] {
  const placeInBase = new Int32Array(base.length);
  base.forEach((gene, place) => {
    placeInBase[gene] = place;
  });
  const child = [...donor];
  let place = start;
  do {
    child[place] = base[place];
    place = placeInBase[donor[place]];
  } while (place !== start);
  return child;
}

/** The paper's first baseline: cycle crossover and remove-and-reinsert mutation, on the sequence of all the tasks. */
export const STANDARD: Operators = {
  cross(one, other, random) {
    const [mine, theirs] = [sequenceOf(one), sequenceOf(other)];
    const start = random.below(mine.length);
    return [cutLike(one, cycleCrossover(mine, theirs, start)), cutLike(other, cycleCrossover(theirs, mine, start))];
  },

  mutate(genome, random) {
    const sequence = sequenceOf(genome);
    const removed = sequence.splice(random.below(sequence.length), 1);
    return cutLike(genome, sequence.toSpliced(random.below(sequence.length + 1), 0, ...removed));
  },
};

/** The local search: routes of fewer than `threshold` tasks are paired at random, and merged in order of `earliest`. */
export function mergeShortRoutes(
  routes: number[][],
  threshold: number,
  earliest: ArrayLike<number>,
  random: Random,
): number[][] {
  const merged = routes.filter((route) => route.length >= threshold);
  const short = random.shuffle(routes.filter((route) => route.length < threshold));
  for (let index = 0; index < short.length; index += 2) {
    const partner = short.at(index + 1);
    merged.push(partner ? [...short[index], ...partner].sort((a, b) => earliest[a] - earliest[b]) : short[index]);
  }
  return merged;
}
