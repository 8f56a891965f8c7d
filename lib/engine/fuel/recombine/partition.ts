import { type Partitioning, Relaxation } from "./relaxation";

const WHOLE = 1e-5;

/**
 * Looks for a partition that costs less than `known`, by branch and bound, and returns its columns or null. It gives
 * up after about `mostWork` multiplications.
 */
export function cheaperPartition(problem: Partitioning, known: number, mostWork: number): number[] | null {
  const { columns, rowCount } = problem;
  const relaxation = new Relaxation(problem);
  const { values, upper } = relaxation;
  let cutoff = known * (1 - 1e-8);
  let best: number[] | null = null;
  const bound = relaxation.solve(cutoff, mostWork);
  if (bound === Infinity) return null;
  const candidates = relaxation.keepCheap(columns.length, cutoff - bound);
  const covering: number[][] = Array.from({ length: rowCount }, () => []);
  for (const column of candidates) for (const row of columns[column].rows) covering[row].push(column);
  const together = new Float64Array(rowCount * rowCount);

  /** Two rows that the relaxation is in two minds about covering together (Ryan and Foster, 1981). */
  const undecidedPair = (fractional: number[]) => {
    let [pair, doubt] = [-1, WHOLE];
    const forEachPair = (visit: (index: number, column: number) => void) => {
      for (const column of fractional) {
        const { rows } = columns[column];
        for (const one of rows) for (const other of rows) if (one < other) visit(one * rowCount + other, column);
        relaxation.work += rows.length ** 2;
      }
    };
    forEachPair((index, column) => {
      together[index] += values[column];
    });
    forEachPair((index) => {
      const itsDoubt = Math.min(together[index], 1.5 * (1 - together[index]));
      if (itsDoubt > doubt) [pair, doubt] = [index, itsDoubt];
      together[index] = 0;
    });
    return pair < 0 ? null : [Math.floor(pair / rowCount), pair % rowCount];
  };

  /** For each branch, the columns that it bars. */
  const branchesOf = (fractional: number[]): number[][] => {
    const pair = undecidedPair(fractional);
    // With no such pair, the same orders are shared between two types of truck.
    if (!pair)
      return [covering[columns[fractional[0]].rows[0]].filter((column) => column !== fractional[0]), [fractional[0]]];
    const either = [...new Set([...covering[pair[0]], ...covering[pair[1]]])];
    const hasBoth = (column: number) => pair.every((row) => columns[column].rows.includes(row));
    return [either.filter((column) => !hasBoth(column)), either.filter(hasBoth)];
  };

  const search = () => {
    if (relaxation.solve(cutoff, mostWork) === Infinity) return;
    const used = candidates.filter((column) => values[column] > WHOLE);
    const fractional = used.filter((column) => values[column] < 1 - WHOLE);
    if (fractional.length === 0) {
      const cost = used.reduce((total, column) => total + columns[column].cost, 0);
      if (cost < cutoff && isPartition(problem, used)) [best, cutoff] = [used, cost * (1 - 1e-8)];
      return;
    }
    for (const branch of branchesOf(fractional)) {
      const barred = branch.filter((column) => upper[column] > 0);
      for (const column of barred) relaxation.setUpper(column, 0);
      if (barred.length > 0) search();
      if (relaxation.work >= mostWork) return;
      for (const column of barred) relaxation.setUpper(column, 1);
    }
  };
  search();
  return best;
}

/** Checked in whole numbers, so that rounding errors in the relaxation can never lose or double an order. */
function isPartition({ columns, rowCount, groupSizes }: Partitioning, chosen: number[]): boolean {
  const rows = chosen.flatMap((column) => columns[column].rows);
  const withinSize = (size: number, group: number) =>
    chosen.filter((column) => columns[column].group === group).length <= size;
  return rows.length === rowCount && new Set(rows).size === rowCount && groupSizes.every(withinSize);
}
