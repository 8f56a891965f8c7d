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

let marks = new Int32Array(0);

/** A -1 for each gene, until the next call. Making a typed array takes longer than a crossover, so this one is kept. */
function freshMarks(genes: number): Int32Array {
  if (marks.length < genes) marks = new Int32Array(genes);
  return marks.fill(-1, 0, genes);
}

/** PMX, for permutations: the donor's segment, with each gene that it would repeat replaced through the mapping. */
export function partiallyMatchedCrossover(
  base: Genes,
  donor: Genes,
  [from, until]: Cuts,
  child: Genes = base.slice(),
): Genes {
  const displaced = freshMarks(base.length);
  for (let place = from; place < until; place++) displaced[donor[place]] = base[place];
  for (let place = 0; place < child.length; place++) {
    if (place >= from && place < until) child[place] = donor[place];
    else {
      let gene = base[place];
      while (displaced[gene] >= 0) gene = displaced[gene];
      child[place] = gene;
    }
  }
  return child;
}

/** One-point crossover for permutations: the head of `base`, then the missing genes in the donor's order. */
export function onePointCrossover(base: Genes, donor: Genes, cut: number, child: Genes = base.slice()): Genes {
  const placeInHead = freshMarks(base.length);
  for (let place = 0; place < cut; place++) {
    child[place] = base[place];
    placeInHead[base[place]] = place;
  }
  for (let place = 0, next = cut; next < child.length; place++) {
    if (placeInHead[donor[place]] < 0) child[next++] = donor[place];
  }
  return child;
}

export function exchange(genes: Genes, one: number, other: number): void {
  const gene = genes[one];
  genes[one] = genes[other];
  genes[other] = gene;
}

export function invert(genes: Genes, [from, until]: Cuts): void {
  for (let left = from, right = until - 1; left < right; left++, right--) exchange(genes, left, right);
}
