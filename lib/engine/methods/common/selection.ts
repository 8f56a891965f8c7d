import type { Random } from "../../search/random";

/** A biased roulette wheel: each spin gives an index, with a chance in proportion to its fitness. */
export function rouletteWheel(fitness: number[], random: Random): () => number {
  let total = 0;
  const reached = fitness.map((value) => {
    total += value;
    return total;
  });
  return () => {
    if (!(total > 0)) return random.below(fitness.length);
    const target = random.next() * total;
    return reached.findIndex((sum) => sum > target);
  };
}

/**
 * Goldberg's deterministic sampling: a mating pool as large as the population. Each index gets the whole part of its
 * fitness over the average, and the largest fractions fill the places that are left.
 */
export function deterministicSample(fitness: number[]): number[] {
  const average = fitness.reduce((sum, value) => sum + value, 0) / fitness.length;
  const shares = fitness.map((value) => (average > 0 ? value / average : 1));
  const pool: number[] = [];
  for (let index = 0; index < shares.length; index++) {
    for (; shares[index] >= 1; shares[index]--) pool.push(index);
  }
  const byFraction = shares.map((_, index) => index).sort((a, b) => shares[b] - shares[a]);
  return pool.concat(byFraction).slice(0, fitness.length);
}
