import type { Random } from "../../search/random";

export type Genes = Int32Array;
export type Cuts = [from: number, until: number];

export function randomPermutation(length: number, random: Random): Genes {
  return random.shuffle(Int32Array.from({ length }, (_, gene) => gene));
}

export function randomCuts(length: number, random: Random): Cuts {
  const [one, other] = [random.below(length + 1), random.below(length + 1)];
  return one < other ? [one, other] : [other, one];
}

/** The genes between the cuts come from `donor`, and the rest from `base`. With a cut at the end, it is one-point. */
export function segmentCrossover<List extends Int32Array | Uint8Array>(
  base: List,
  donor: List,
  [from, until]: Cuts,
): List {
  const child = base.slice() as List;
  child.set(donor.subarray(from, until), from);
  return child;
}

/** PMX, for permutations: the donor's segment, with each gene that it would repeat replaced through the mapping. */
export function partiallyMatchedCrossover(base: Genes, donor: Genes, [from, until]: Cuts): Genes {
  const displaced = new Int32Array(base.length).fill(-1);
  for (let place = from; place < until; place++) displaced[donor[place]] = base[place];
  const child = segmentCrossover(base, donor, [from, until]);
  for (let place = 0; place < child.length; place++) {
    if (place >= from && place < until) continue;
    while (displaced[child[place]] >= 0) child[place] = displaced[child[place]];
  }
  return child;
}

/** One-point crossover for permutations: the head of `base`, then the missing genes in the donor's order. */
export function onePointCrossover(base: Genes, donor: Genes, cut: number): Genes {
  const child = base.slice();
  const inHead = new Uint8Array(base.length);
  for (let place = 0; place < cut; place++) inHead[base[place]] = 1;
  let next = cut;
  for (const gene of donor) if (!inHead[gene]) child[next++] = gene;
  return child;
}

export function exchange(genes: Genes, one: number, other: number): void {
  const gene = genes[one];
  genes[one] = genes[other];
  genes[other] = gene;
}

export function invert(genes: Genes, [from, until]: Cuts): void {
  genes.subarray(from, until).reverse();
}
