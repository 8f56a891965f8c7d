import type { Random } from "../../search/random";
import { orderByNearest, roundLength } from "../common/legs";
import { type Genes, invert, partiallyMatchedCrossover, randomCuts, randomPermutation } from "../common/operators";

export const MOST_ENUMERATED = 6;
/** Beyond this, the paper shows, the nearest neighbour's round may be three times the shortest. */
export const MOST_GREEDY = 16;
/** The paper gives no parameters for its third layer. It runs for each truck of each chromosome, so it is small. */
const INNER = { population: 10, generations: 40 };

/** The order in which a truck visits its stops: by the layer that suits their number. */
export function layeredOrder(km: Float64Array[], home: number, stops: number[], random: Random): number[] {
  if (stops.length <= MOST_ENUMERATED) return shortestOrder(km, home, stops);
  const greedy = [...stops];
  orderByNearest(km, home, greedy);
  return stops.length <= MOST_GREEDY ? greedy : evolvedOrder(km, home, greedy, random);
}

function shortestOrder(km: Float64Array[], home: number, stops: number[]): number[] {
  const order = [...stops];
  let best = { order: stops, length: Infinity };
  const extend = (placed: number, here: number, length: number) => {
    if (length >= best.length) return;
    if (placed === order.length && length + km[here][home] < best.length) {
      best = { order: [...order], length: length + km[here][home] };
    }
    for (let next = placed; next < order.length; next++) {
      const [stop, passedOver] = [order[next], order[placed]];
      order[placed] = stop;
      order[next] = passedOver;
      extend(placed + 1, stop, length + km[here][stop]);
      order[next] = stop;
      order[placed] = passedOver;
    }
  };
  extend(0, home, 0);
  return best.order;
}

/** A genetic search that has the nearest neighbour's round in its first population, and so never does worse. */
function evolvedOrder(km: Float64Array[], home: number, greedy: number[], random: Random): number[] {
  const count = greedy.length;
  const scored = (genes: Genes) => ({
    genes,
    length: roundLength(
      km,
      home,
      genes.map((place) => greedy[place]),
    ),
  });
  let population = Array.from({ length: INNER.population }, (_, index) =>
    scored(index === 0 ? Int32Array.from(greedy.keys()) : randomPermutation(count, random)),
  );
  for (let generation = 0; generation < INNER.generations; generation++) {
    const children = population.map(({ genes }) => {
      const child = partiallyMatchedCrossover(genes, random.pick(population).genes, randomCuts(count, random));
      invert(child, randomCuts(count, random));
      return scored(child);
    });
    population = [...population, ...children].sort((a, b) => a.length - b.length).slice(0, INNER.population);
  }
  return Array.from(population[0].genes, (place) => greedy[place]);
}
