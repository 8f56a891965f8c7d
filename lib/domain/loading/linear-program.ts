/** Litres and kilograms are in the thousands, so this is far below what the engine forgives. */
const ZERO = 1e-8;
/** After so many pivots, variables are chosen by their number, which cannot go round in circles (Bland, 1977). */
const GREEDY_PIVOTS = 40;
const MOST_PIVOTS = 400;
const MOST_BRANCHES = 200;

/**
 * A small dense linear programme whose variables and rows have bounds, and may have a band that they must stay out
 * of. It starts from any values and pivots until no bound is broken (Dutertre and de Moura, 2006), so a branch on a
 * band only has to move a bound. Declare all variables, then the rows, then solve.
 */
export class LinearProgram {
  /** By variable, once it is solved. */
  readonly solution: number[] = [];
  /** By variable or row. */
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly value: number[] = [];
  /** Each row of the table gives one basic variable in terms of those of the columns. */
  private table = new Float64Array(1024);
  private readonly basic: number[] = [];
  private readonly column: number[] = [];
  private bands: { of: number; from: number; to: number }[] = [];
  private columns = 0;
  private rows = 0;
  private objective = -1;
  private least = Infinity;
  private branches = 0;

  begin(): void {
    this.columns = 0;
    this.rows = 0;
    this.bands = [];
  }

  variable(lower: number, upper: number, start: number): number {
    this.column[this.columns] = this.columns;
    return this.declare(this.columns++, lower, upper, start);
  }

  /** Begins a sum with these bounds, for `add` to fill. */
  row(lower: number, upper: number): number {
    const [from, to] = [this.rows * this.columns, (this.rows + 1) * this.columns];
    if (to > this.table.length) {
      const { table } = this;
      this.table = new Float64Array(2 * to);
      this.table.set(table);
    }
    this.table.fill(0, from, to);
    this.basic[this.rows] = this.columns + this.rows;
    return this.declare(this.columns + this.rows++, lower, upper, 0);
  }

  add(variable: number, times: number): void {
    this.table[(this.rows - 1) * this.columns + variable] += times;
    this.value[this.columns + this.rows - 1] += times * this.value[variable];
  }

  /** The row may not lie strictly between these. */
  forbid(of: number, from: number, to: number): void {
    if (to > from) this.bands.push({ of, from, to });
  }

  /** The least of an unbounded row, or 0 when any solution will do. Infinity when none is found. */
  solve(objective = -1): number {
    this.objective = objective;
    this.least = Infinity;
    this.branches = 0;
    this.branch();
    return this.least;
  }

  private declare(index: number, lower: number, upper: number, value: number): number {
    this.lower[index] = lower;
    this.upper[index] = upper;
    this.value[index] = value;
    return index;
  }

  private branch(): void {
    const { value, objective } = this;
    if (this.branches++ > MOST_BRANCHES || !this.repair()) return;
    if (objective >= 0) this.minimise(objective - this.columns);
    const cost = objective >= 0 ? value[objective] : 0;
    if (cost >= this.least - ZERO) return;
    const band = this.bands.find(({ of, from, to }) => value[of] > from + ZERO && value[of] < to - ZERO);
    if (!band) {
      this.least = cost;
      for (let variable = 0; variable < this.columns; variable++) this.solution[variable] = value[variable];
      return;
    }
    const { of, from, to } = band;
    const [lower, upper] = [this.lower[of], this.upper[of]];
    const belowFirst = value[of] - from < to - value[of];
    for (const below of [belowFirst, !belowFirst]) {
      this.lower[of] = below ? lower : to;
      this.upper[of] = below ? from : upper;
      if (this.lower[of] <= this.upper[of] && cost < this.least - ZERO) this.branch();
    }
    this.lower[of] = lower;
    this.upper[of] = upper;
  }

  private outOfBounds(variable: number): number {
    const value = this.value[variable];
    return Math.min(Math.max(value, this.lower[variable]), this.upper[variable]) - value;
  }

  /** A column whose variable can move so as to move a row up (`way` 1) or down (-1), or -1. */
  private entering(row: number, way: number, pivots: number): number {
    const { table, columns, column, value } = this;
    let [best, merit] = [-1, -Infinity];
    for (let at = 0; at < columns; at++) {
      const rate = way * table[row * columns + at];
      const variable = column[at];
      const room = rate > 0 ? this.upper[variable] - value[variable] : value[variable] - this.lower[variable];
      if (Math.abs(rate) < ZERO || room < ZERO) continue;
      const own = pivots < GREEDY_PIVOTS ? Math.abs(rate) : -variable;
      if (own <= merit) continue;
      best = at;
      merit = own;
    }
    return best;
  }

  /** Brings everything within its bounds. False when that cannot be done. */
  private repair(): boolean {
    const { basic, column, columns } = this;
    for (let at = 0; at < columns; at++) this.move(at, this.outOfBounds(column[at]));
    for (let pivots = 0; pivots < MOST_PIVOTS; pivots++) {
      let row = -1;
      for (let at = 0; at < this.rows; at++)
        if (Math.abs(this.outOfBounds(basic[at])) > ZERO && (row < 0 || basic[at] < basic[row])) row = at;
      if (row < 0) return true;
      const gap = this.outOfBounds(basic[row]);
      const entering = this.entering(row, Math.sign(gap), pivots);
      if (entering < 0) return false;
      this.move(entering, gap / this.table[row * columns + entering]);
      this.pivot(row, entering);
    }
    return false;
  }

  private minimise(objectiveRow: number): void {
    const { table, basic, columns, value } = this;
    const roomOf = (variable: number, way: number) =>
      Math.max(0, way > 0 ? this.upper[variable] - value[variable] : value[variable] - this.lower[variable]);
    for (let pivots = 0; pivots < MOST_PIVOTS; pivots++) {
      const entering = this.entering(objectiveRow, -1, pivots);
      if (entering < 0) return;
      const way = -Math.sign(table[objectiveRow * columns + entering]);
      let step = roomOf(this.column[entering], way);
      let leaving = -1;
      for (let row = 0; row < this.rows; row++) {
        const rate = way * table[row * columns + entering];
        const most = Math.abs(rate) < ZERO ? Infinity : roomOf(basic[row], rate) / Math.abs(rate);
        if (most >= step) continue;
        step = most;
        leaving = row;
      }
      this.move(entering, way * step);
      if (leaving >= 0) this.pivot(leaving, entering);
    }
  }

  private move(at: number, by: number): void {
    if (by === 0) return;
    const { table, columns, basic, value } = this;
    value[this.column[at]] += by;
    for (let row = 0; row < this.rows; row++) value[basic[row]] += table[row * columns + at] * by;
  }

  private pivot(row: number, entering: number): void {
    const { table, columns } = this;
    const own = row * columns;
    const inverse = 1 / table[own + entering];
    for (let at = 0; at < columns; at++) table[own + at] *= -inverse;
    table[own + entering] = inverse;
    for (let other = 0; other < this.rows * columns; other += columns) {
      const times = table[other + entering];
      if (other === own || times === 0) continue;
      table[other + entering] = 0;
      for (let at = 0; at < columns; at++) table[other + at] += times * table[own + at];
    }
    const leaving = this.basic[row];
    this.basic[row] = this.column[entering];
    this.column[entering] = leaving;
  }
}
