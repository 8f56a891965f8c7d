import loadHighs, { type Highs } from "highs";
import type { Program, Variable } from "./program";

export interface Limits {
  seconds: number;
  nodes?: number;
}

export interface Answer {
  /** It ran to its end, and so `bound` is the program's optimum. */
  complete: boolean;
  bound: number;
  solution?: Float64Array;
}

let loading: Promise<Highs> | undefined;

export function highs(): Promise<Highs> {
  loading ??= loadHighs().catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

function modelOf(program: Program, whole: boolean) {
  const { variables, rows } = program;
  const { terms, constant } = program.objective();
  const starts = [0];
  for (const row of rows) starts.push(starts[starts.length - 1] + row.terms.size);
  return {
    numCols: variables.length,
    numRows: rows.length,
    offset: constant,
    colCost: variables.map((variable) => terms.get(variable) ?? 0),
    colLower: variables.map(({ lower }) => lower),
    colUpper: variables.map(({ upper }) => upper),
    rowLower: rows.map(({ lower }) => lower),
    rowUpper: rows.map(({ upper }) => upper),
    integrality: whole ? Int32Array.from(variables, ({ isWhole }) => Number(isWhole)) : undefined,
    matrix: {
      format: "csr" as const,
      numCols: variables.length,
      numRows: rows.length,
      starts,
      indices: rows.flatMap((row) => [...row.terms.keys()].map(({ column }) => column)),
      values: rows.flatMap((row) => [...row.terms.values()]),
    },
  };
}

/**
 * Lends `work` a way to solve with whole variables allowed to be fractions. It may add rows to the program in
 * between: each solve then goes on from the last one's answer, which is far quicker than starting again.
 */
export function withRelaxation(
  solver: Highs,
  program: Program,
  work: (solve: (seconds: number) => Answer) => void,
): void {
  solver.withModel(modelOf(program, false), (model) => {
    let rowsPassed = program.rows.length;
    work((seconds) => {
      for (const { lower, upper, terms } of program.rows.slice(rowsPassed)) {
        model.addRow(lower, upper, {
          indices: [...terms.keys()].map(({ column }) => column),
          values: [...terms.values()],
        });
      }
      rowsPassed = program.rows.length;
      model.zeroAllClocks();
      model.options.set({ output_flag: false, ...(seconds < Infinity && { time_limit: seconds }) });
      model.run();
      if (model.getModelStatus() !== solver.constants.modelStatus.optimal) return { complete: false, bound: 0 };
      return { complete: true, bound: model.getObjectiveValue(), solution: model.getSolution().colValue };
    });
  });
}

export function solveWhole(
  solver: Highs,
  program: Program,
  start: Map<Variable, number>,
  { seconds, nodes }: Limits,
): Answer {
  return solver.withModel(modelOf(program, true), (model) => {
    model.options.set({
      output_flag: false,
      // With its presolve, HiGHS 1.15 has called a plan optimal that was not: the tests keep that case.
      presolve: "off",
      mip_rel_gap: 0,
      mip_abs_gap: 1e-4,
      ...(seconds < Infinity && { time_limit: seconds }),
      ...(nodes !== undefined && { mip_max_nodes: Math.min(nodes, 2 ** 31 - 1) }),
    });
    model.setSolution({ indices: [...start.keys()].map(({ column }) => column), values: [...start.values()] });
    model.run();
    const bound = Number(model.info.get("mip_dual_bound"));
    const hasSolution =
      Number.isFinite(model.getObjectiveValue()) && Number(model.info.get("primal_solution_status")) > 0;
    return {
      complete: model.getModelStatus() === solver.constants.modelStatus.optimal,
      bound: Number.isFinite(bound) ? bound : 0,
      solution: hasSolution ? model.getSolution().colValue : undefined,
    };
  });
}
