export interface Column {
  rows: number[];
  group: number;
  cost: number;
}

/** Choose columns that cover each row once, with no more of a group than its size, at the least cost. */
export interface Partitioning {
  rowCount: number;
  groupSizes: number[];
  columns: Column[];
}

const NOT_BASIC = -1;
const ZERO = 1e-7;

/**
 * The linear relaxation of a partitioning, solved by the dual simplex method with a dense inverse. That suits a few
 * hundred rows, and after a column is barred or let back in it needs only a few pivots to be solved again.
 *
 * Variables are the columns and then one slack for each row and group. Each lies between 0 and its `upper`.
 */
export class Relaxation {
  /** Roughly the multiplications so far, by which the caller bounds the effort without a clock. */
  work = 0;
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly upper: Float64Array;
  private readonly size: number;
  private readonly costs: Float64Array;
  /** Variable `v` has a 1 in the rows `entries[starts[v]]` to `entries[starts[v + 1] - 1]`. */
  private readonly starts: Int32Array;
  private readonly entries: Int32Array;
  private readonly inverse: Float64Array;
  /** The squared length of each row of the inverse, for choosing the steepest edge. */
  private readonly weights: Float64Array;
  private readonly basic: Int32Array;
  private readonly rowOf: Int32Array;
  private readonly pivotRow: Float64Array;
  private readonly pivotColumn: Float64Array;
  /** The variables that may still enter. */
  private live: Int32Array;

  constructor({ rowCount, groupSizes, columns }: Partitioning) {
    const size = rowCount + groupSizes.length;
    const count = columns.length + size;
    const slacks = Array.from({ length: size }, (_, row) => columns.length + row);
    this.size = size;
    this.starts = new Int32Array(count + 1);
    const entries: number[] = [];
    for (let variable = 0; variable < count; variable++) {
      const column = columns[variable];
      if (column) entries.push(...column.rows, rowCount + column.group);
      else entries.push(variable - columns.length);
      this.starts[variable + 1] = entries.length;
    }
    this.entries = Int32Array.from(entries);
    this.costs = Float64Array.from({ length: count }, (_, variable) => columns[variable]?.cost ?? 0);
    this.reducedCosts = this.costs.slice();
    this.upper = new Float64Array(count).fill(1, 0, columns.length);
    this.upper.set(groupSizes, columns.length + rowCount);
    this.values = new Float64Array(count).fill(1, columns.length);
    this.values.set(groupSizes, columns.length + rowCount);
    this.inverse = new Float64Array(size * size);
    this.weights = new Float64Array(size).fill(1);
    this.basic = Int32Array.from(slacks);
    this.rowOf = new Int32Array(count).fill(NOT_BASIC);
    slacks.forEach((slack, row) => {
      this.inverse[row * size + row] = 1;
      this.rowOf[slack] = row;
    });
    this.pivotRow = new Float64Array(count);
    this.pivotColumn = new Float64Array(size);
    this.live = Int32Array.from(this.costs.keys()).filter((variable) => this.upper[variable] > 0);
  }

  /** The least cost, or Infinity when that is not below `cutoff` or `mostWork` is spent first. */
  solve(cutoff: number, mostWork: number): number {
    let cost = 0;
    for (let variable = 0; variable < this.costs.length; variable++)
      cost += this.costs[variable] * this.values[variable];
    while (cost < cutoff && this.work < mostWork) {
      const row = this.leavingRow();
      if (row < 0) return cost;
      const leaving = this.basic[row];
      const excess = this.values[leaving] - (this.values[leaving] < 0 ? 0 : this.upper[leaving]);
      const entering = this.enteringVariable(row, Math.sign(excess));
      if (entering < 0) break;
      cost += (this.reducedCosts[entering] * excess) / this.pivotRow[entering];
      this.pivot(row, entering, excess);
    }
    return Infinity;
  }

  /** Bars a column (0) or lets it back in (1). */
  setUpper(column: number, upper: 0 | 1): void {
    this.upper[column] = upper;
    const value = this.reducedCosts[column] < -ZERO ? upper : 0;
    if (this.rowOf[column] !== NOT_BASIC || value === this.values[column]) return;
    this.findPivotColumn(column);
    this.move(column, value - this.values[column]);
  }

  /** Bars for good the unused columns whose reduced cost is at least `gap`. Returns the others, among `count`. */
  keepCheap(count: number, gap: number): number[] {
    const dear = (variable: number) =>
      variable < count && this.values[variable] === 0 && this.reducedCosts[variable] >= gap;
    for (const variable of this.live) if (dear(variable)) this.upper[variable] = 0;
    this.live = this.live.filter((variable) => !dear(variable));
    return [...this.live].filter((variable) => variable < count);
  }

  private leavingRow(): number {
    let [chosen, steepest] = [-1, 0];
    for (let row = 0; row < this.size; row++) {
      const variable = this.basic[row];
      const outside = Math.max(-this.values[variable], this.values[variable] - this.upper[variable]);
      if (outside <= ZERO || outside * outside <= steepest * this.weights[row]) continue;
      chosen = row;
      steepest = (outside * outside) / this.weights[row];
    }
    return chosen;
  }

  /** The ratio test. Of equal ratios it takes the largest pivot, which keeps the inverse accurate. */
  private enteringVariable(row: number, sign: number): number {
    const { live, starts, entries, inverse, pivotRow, values, upper, reducedCosts, rowOf } = this;
    const from = row * this.size;
    let chosen = -1;
    let leastRatio = Infinity;
    let largest = 0;
    for (let at = 0; at < live.length; at++) {
      const variable = live[at];
      const end = starts[variable + 1];
      let rate = 0;
      for (let entry = starts[variable]; entry < end; entry++) rate += inverse[from + entries[entry]];
      this.work += end - starts[variable];
      pivotRow[variable] = rate;
      const pull = values[variable] === 0 ? sign * rate : -sign * rate;
      if (pull <= 1e-6 || rowOf[variable] !== NOT_BASIC || upper[variable] === 0) continue;
      const ratio = Math.abs(reducedCosts[variable]) / pull;
      if (ratio > leastRatio + 1e-9 || (ratio > leastRatio - 1e-9 && pull <= largest)) continue;
      chosen = variable;
      leastRatio = ratio;
      largest = pull;
    }
    return chosen;
  }

  private pivot(row: number, entering: number, excess: number): void {
    const { live, pivotRow, pivotColumn, reducedCosts, inverse, size } = this;
    const leaving = this.basic[row];
    const step = reducedCosts[entering] / pivotRow[entering];
    for (let at = 0; at < live.length; at++) reducedCosts[live[at]] -= step * pivotRow[live[at]];
    this.findPivotColumn(entering);
    this.move(entering, excess / pivotColumn[row]);
    this.values[leaving] = excess < 0 ? 0 : this.upper[leaving];
    this.rowOf[leaving] = NOT_BASIC;
    this.rowOf[entering] = row;
    this.basic[row] = entering;

    const from = row * size;
    const scale = 1 / pivotColumn[row];
    for (let at = 0; at < size; at++) inverse[from + at] *= scale;
    this.weights[row] *= scale * scale;
    for (let other = 0; other < size; other++) {
      const factor = pivotColumn[other];
      if (other === row || Math.abs(factor) < 1e-11) continue;
      const to = other * size;
      let weight = 0;
      for (let at = 0; at < size; at++) {
        const cell = inverse[to + at] - factor * inverse[from + at];
        inverse[to + at] = cell;
        weight += cell * cell;
      }
      this.weights[other] = weight;
      this.work += size;
    }
  }

  private findPivotColumn(variable: number): void {
    const { starts, entries, inverse, size } = this;
    for (let row = 0; row < size; row++) {
      let rate = 0;
      for (let entry = starts[variable]; entry < starts[variable + 1]; entry++)
        rate += inverse[row * size + entries[entry]];
      this.pivotColumn[row] = rate;
    }
    this.work += size * (starts[variable + 1] - starts[variable]);
  }

  /** Moves the variable whose pivot column was found last, and the basic ones with it. */
  private move(variable: number, by: number): void {
    for (let row = 0; row < this.size; row++) this.values[this.basic[row]] -= by * this.pivotColumn[row];
    this.values[variable] += by;
  }
}
