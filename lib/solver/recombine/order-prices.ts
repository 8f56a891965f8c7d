import { TUNE } from "../tune";

/** A set partitioning problem: choose columns that cover each row once, with no more of a group than it has. */
export interface Partitioning {
  rowCount: number;
  groupSizes: number[];
  columns: Column[];
  /** The columns of a partition that is known. */
  known: number[];
}

export interface Column {
  rows: number[];
  group: number;
  cost: number;
}

export interface Prices {
  /** No partition costs less than this plus its columns' surpluses. */
  bound: number;
  /** By column: what it costs beyond the prices of its rows and its group. Never negative. */
  surplus: Float64Array;
}

/**
 * Prices the rows so that the bound is as high as it will go, by the volume algorithm (Barahona and Anbil, 2000): a
 * subgradient method that steers by the running mean of its solutions.
 */
export function priceRows({ rowCount, groupSizes, columns, known: knownColumns }: Partitioning): Prices {
  const known = knownColumns.reduce((total, column) => total + columns[column].cost, 0);
  // A group is one more row, which may be covered up to its size and so can only have a negative price.
  const size = rowCount + groupSizes.length;
  const wanted = Float64Array.from({ length: size }, (_, row) => (row < rowCount ? 1 : groupSizes[row - rowCount]));
  const starts = new Int32Array(columns.length + 1);
  columns.forEach(({ rows }, at) => {
    starts[at + 1] = starts[at] + rows.length + 1;
  });
  const entries = new Int32Array(starts[columns.length]);
  columns.forEach(({ rows, group }, at) => {
    entries.set(rows, starts[at]);
    entries[starts[at + 1] - 1] = rowCount + group;
  });
  const costs = Float64Array.from(columns, ({ cost }) => cost);
  const surplus = new Float64Array(columns.length);
  const missing = new Float64Array(size);
  let active = Int32Array.from(columns.keys());

  /** The Lagrangian bound at these prices, over the active columns. Leaves the subgradient in `missing`. */
  const boundAt = (prices: Float64Array) => {
    let bound = 0;
    for (let row = 0; row < size; row++) bound += prices[row] * wanted[row];
    missing.set(wanted);
    for (let at = 0; at < active.length; at++) {
      const column = active[at];
      const end = starts[column + 1];
      let reduced = costs[column];
      for (let entry = starts[column]; entry < end; entry++) reduced -= prices[entries[entry]];
      surplus[column] = reduced;
      if (reduced >= 0) continue;
      bound += reduced;
      for (let entry = starts[column]; entry < end; entry++) missing[entries[entry]]--;
    }
    return bound;
  };

  const best = new Float64Array(size).fill(Infinity, 0, rowCount);
  for (const { rows, cost } of columns) for (const row of rows) best[row] = Math.min(best[row], cost / rows.length);
  let bound = boundAt(best);
  const direction = missing.slice();
  const trial = new Float64Array(size);
  const all = active;
  const cheapIn = new Float64Array(all.length).fill(-Infinity);
  let stride = 0.1;
  for (let round = 0, failures = 0; round < TUNE.priceRounds && stride > 1e-5; round++) {
    if (round % 10 === 9 && all.length > TUNE.core * rowCount) {
      // Most columns are far too dear to matter, so only the cheapest are looked at until the next review.
      active = all;
      bound = boundAt(best);
      const cutoff = surplus.filter((_, column) => column % 8 === 0).sort()[(TUNE.core * rowCount) >> 3];
      for (const column of knownColumns) surplus[column] = -Infinity;
      for (const column of all) if (surplus[column] <= Math.max(0, cutoff)) cheapIn[column] = round;
      active = all.filter((column) => cheapIn[column] > round - 50);
    }
    let norm = 0;
    for (let row = 0; row < size; row++)
      if (row < rowCount || best[row] < 0 || direction[row] < 0) norm += direction[row] ** 2;
    if (norm < 1e-9 || bound >= known) break;
    const step = (stride * Math.min(known - bound, 0.05 * known)) / norm;
    for (let row = 0; row < size; row++) {
      trial[row] = best[row] + step * direction[row];
      if (row >= rowCount && trial[row] > 0) trial[row] = 0;
    }
    const tried = boundAt(trial);
    let [agreement, gapSquared, pull] = [0, 0, 0];
    for (let row = 0; row < rowCount; row++) {
      agreement += missing[row] * direction[row];
      gapSquared += (missing[row] - direction[row]) ** 2;
      pull += direction[row] * (direction[row] - missing[row]);
    }
    const weight = Math.min(0.1, Math.max(0.01, pull / (gapSquared || 1)));
    for (let row = 0; row < size; row++) direction[row] += weight * (missing[row] - direction[row]);
    if (tried > bound) {
      bound = tried;
      best.set(trial);
      failures = 0;
      if (agreement >= 0) stride = Math.min(2, stride * 1.1);
    } else if (++failures % TUNE.fails === 0) stride *= 0.66;
  }

  // Lowers prices until no column is worth more than it costs, so that surpluses only ever add to the bound.
  active = all;
  boundAt(best);
  const reducedOf = (column: number) => {
    let reduced = costs[column];
    for (let entry = starts[column]; entry < starts[column + 1]; entry++) reduced -= best[entries[entry]];
    return reduced;
  };
  for (const column of all.filter((one) => surplus[one] < 0).sort((a, b) => surplus[a] - surplus[b])) {
    const { rows } = columns[column];
    const reduced = reducedOf(column);
    if (reduced < 0) for (const row of rows) best[row] += reduced / rows.length;
  }
  bound = boundAt(best);
  return { bound, surplus: surplus.map((reduced) => Math.max(0, reduced)) };
}
