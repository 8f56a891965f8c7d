export interface Variable {
  column: number;
  lower: number;
  upper: number;
  isWhole: boolean;
}

/** A constant, a variable, a multiple, or a list that stands for its sum. What is undefined counts as 0. */
export type Linear = number | Variable | { factor: number; of: Linear } | Linear[] | undefined;

export const times = (factor: number, of: Linear): Linear => ({ factor, of });
export const minus = (of: Linear): Linear => times(-1, of);

export interface Row {
  terms: Map<Variable, number>;
  lower: number;
  upper: number;
}

function expand(expression: Linear): { terms: Map<Variable, number>; constant: number } {
  const terms = new Map<Variable, number>();
  let constant = 0;
  const add = (part: Linear, factor: number) => {
    if (part === undefined || factor === 0) return;
    if (typeof part === "number") constant += factor * part;
    else if (Array.isArray(part)) for (const each of part) add(each, factor);
    else if ("column" in part) terms.set(part, (terms.get(part) ?? 0) + factor);
    else add(part.of, factor * part.factor);
  };
  add(expression, 1);
  for (const [variable, factor] of terms) if (factor === 0) terms.delete(variable);
  return { terms, constant };
}

/** Reads expressions in a solution, which holds a value for each column. */
export function valueIn(solution: ArrayLike<number>): (expression: Linear) => number {
  return (expression) => {
    const { terms, constant } = expand(expression);
    return [...terms].reduce((total, [{ column }, factor]) => total + factor * solution[column], constant);
  };
}

/** A mixed-integer linear program that is minimised. It knows no solver, so the model reads as it does on paper. */
export class Program {
  readonly variables: Variable[] = [];
  readonly rows: Row[] = [];
  private readonly costs: Linear[] = [];

  between(lower: number, upper: number): Variable {
    const variable = { column: this.variables.length, lower, upper, isWhole: false };
    this.variables.push(variable);
    return variable;
  }

  binary(): Variable {
    return Object.assign(this.between(0, 1), { isWhole: true });
  }

  charge(price: number, amount: Linear): void {
    this.costs.push(times(price, amount));
  }

  objective() {
    return expand(this.costs);
  }

  atMost(left: Linear, right: Linear): void {
    const { terms, constant } = expand([left, minus(right)]);
    this.rows.push({ terms, lower: -Infinity, upper: -constant });
  }

  equal(left: Linear, right: Linear): void {
    const { terms, constant } = expand([left, minus(right)]);
    this.rows.push({ terms, lower: -constant, upper: -constant });
  }

  /** `left ≤ right` when `condition` is 1, and nothing when it is 0. The big M is the least that the bounds allow. */
  when(condition: Linear, left: Linear, right: Linear): void {
    const { terms, constant } = expand([left, minus(right)]);
    const most = [...terms].reduce(
      (total, [{ lower, upper }, factor]) => total + factor * (factor > 0 ? upper : lower),
      constant,
    );
    if (most > 0) this.atMost(left, [right, most, times(-most, condition)]);
  }
}
