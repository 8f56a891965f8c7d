import { TUNE } from "../tune";
import { type Partitioning, priceRows } from "./order-prices";

export const DEBUG = { on: false };

/**
 * Looks for a partition that costs less than `known`, and returns its columns or null. Depth first, always on the row
 * with the fewest columns left, and only among columns whose surplus still leaves room for a gain. The work is bounded.
 */
export function cheaperPartition(problem: Partitioning): number[] | null {
  const known = problem.known.reduce((total, column) => total + problem.columns[column].cost, 0);
  const t0 = DEBUG.on ? performance.now() : 0;
  const { rowCount, columns } = problem;
  const { bound, surplus } = priceRows(problem);
  const t1 = DEBUG.on ? performance.now() : 0;
  const promising = [...columns.keys()]
    .filter((column) => bound + surplus[column] < known)
    .sort((a, b) => surplus[a] - surplus[b]);
  let least = known - 1e-6;
  let best: number[] | null = null;
  let work = 0;
  let reached = 0;

  // The few cheapest columns first: a gain among them is found quickly, and narrows the search among the others.
  for (let count = rowCount; work < TUNE.partitionWork; count = Math.ceil(count * 1.5)) {
    const kept = promising.slice(0, count);
    reached = kept.length;
    const words = (kept.length + 31) >>> 5;
    /** For each row, the kept columns that cover it, as bits. */
    const covering = new Int32Array(rowCount * words);
    kept.forEach((column, bit) => {
      for (const row of columns[column].rows) covering[row * words + (bit >>> 5)] |= 1 << bit;
    });
    const surpluses = Float64Array.from(kept, (column) => surplus[column]);
    const covered = new Uint8Array(rowCount);
    const left = problem.groupSizes.slice();
    const chosen: number[] = [];
    const levels: Int32Array[] = [new Int32Array(words).fill(-1)];

    const search = (floor: number, cost: number) => {
      const live = levels[chosen.length];
      const affordable = countBelow(surpluses, least - floor);
      const liveWords = (affordable + 31) >>> 5;
      if (affordable & 31) live[liveWords - 1] &= (1 << affordable) - 1;
      let scarcest = -1;
      let fewest = Infinity;
      for (let row = 0; row < rowCount && fewest > 0; row++) {
        if (covered[row]) continue;
        let options = 0;
        let word = 0;
        for (; word < liveWords && options < fewest; word++)
          options += bitCount(covering[row * words + word] & live[word]);
        work += word + 1;
        if (options < fewest) {
          fewest = options;
          scarcest = row;
        }
      }
      if (scarcest < 0 && cost < least) {
        least = cost - 1e-6;
        best = chosen.slice();
      }
      if (scarcest < 0 || fewest === 0) return;
      levels[chosen.length + 1] ??= new Int32Array(words);
      const next = levels[chosen.length + 1];
      for (let word = 0; word < liveWords; word++) {
        for (let bits = covering[scarcest * words + word] & live[word]; bits !== 0; bits &= bits - 1) {
          const bit = 32 * word + 31 - Math.clz32(bits & -bits);
          if (floor + surpluses[bit] >= least || work > TUNE.partitionWork) return;
          const { rows, group, cost: price } = columns[kept[bit]];
          if (left[group] === 0) continue;
          next.set(live);
          for (const row of rows) {
            covered[row] = 1;
            for (let each = 0; each < liveWords; each++) next[each] &= ~covering[row * words + each];
          }
          work += rows.length * liveWords;
          left[group]--;
          chosen.push(kept[bit]);
          search(floor + surpluses[bit], cost + price);
          chosen.pop();
          left[group]++;
          for (const row of rows) covered[row] = 0;
        }
      }
    };
    search(bound, 0);
    if (count >= promising.length || bound + surplus[promising[count]] >= least) break;
  }
  if (DEBUG.on)
    console.log(
      `SP cols ${columns.length} promising ${promising.length} reached ${reached} bound ${bound.toFixed(1)} known ${known.toFixed(1)} -> ${least.toFixed(1)} work ${work} ms ${(t1 - t0).toFixed(0)}+${(performance.now() - t1).toFixed(0)}`,
    );
  return best;
}

function countBelow(sorted: Float64Array, limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
