import { InputError } from "../../domain/model/input-error";
import type { Travel } from "../../domain/model/site";
import { faultAt, type VrplibFile } from "./file";

export const ROUNDINGS = ["nearest", "none", "dimacs"] as const;
export type Rounding = (typeof ROUNDINGS)[number];

/** In VRPLIB a unit of distance takes a unit of time. */
const SPEED_KMH = 60;

type Columns = (row: number, size: number) => [from: number, until: number];

/** The columns that each row lists. A triangle by columns is the opposite triangle by rows. */
const MATRIX_FORMATS: Record<string, Columns | undefined> = {
  FULL_MATRIX: (_, size) => [0, size],
  LOWER_ROW: (row) => [0, row],
  UPPER_COL: (row) => [0, row],
  LOWER_DIAG_ROW: (row) => [0, row + 1],
  UPPER_DIAG_COL: (row) => [0, row + 1],
  UPPER_ROW: (row, size) => [row + 1, size],
  LOWER_COL: (row, size) => [row + 1, size],
  UPPER_DIAG_ROW: (row, size) => [row, size],
  LOWER_DIAG_COL: (row, size) => [row, size],
};

/** Distances between coordinates are rounded to the nearest unless asked otherwise; a matrix only when asked. */
export function travelOf(file: VrplibFile, size: number, round?: Rounding): Travel {
  const type = file.text("EDGE_WEIGHT_TYPE")?.toUpperCase() ?? (file.rows("EDGE_WEIGHT") ? "EXPLICIT" : "EUC_2D");
  if (type === "EXPLICIT") return { kind: "matrix", speedKmh: SPEED_KMH, km: matrixOf(file, size, round) };
  if (type !== "EUC_2D") throw file.fault("EDGE_WEIGHT_TYPE", `must be EUC_2D or EXPLICIT, found "${type}"`);
  if (!file.rows("NODE_COORD")) throw new InputError("NODE_COORD_SECTION is missing");
  if (round === "none") return { kind: "straight", speedKmh: SPEED_KMH };
  return { kind: "straight", speedKmh: SPEED_KMH, round: round ?? "nearest" };
}

function matrixOf(file: VrplibFile, size: number, round?: Rounding): number[][] {
  const format = file.text("EDGE_WEIGHT_FORMAT")?.toUpperCase() ?? "";
  const columnsOf = MATRIX_FORMATS[format];
  if (!columnsOf) throw file.fault("EDGE_WEIGHT_FORMAT", `must be one of ${Object.keys(MATRIX_FORMATS).join(", ")}`);
  const rows = file.rows("EDGE_WEIGHT");
  if (!rows?.length) throw new InputError("EDGE_WEIGHT_SECTION is missing");
  const negative = rows.find(({ values }) => values.some((value) => value < 0));
  if (negative) throw faultAt(negative.line, "a distance cannot be negative");

  const weights = rows.flatMap(({ values }) => values);
  const spans = Array.from({ length: size }, (_, row) => columnsOf(row, size));
  const expected = spans.reduce((sum, [from, until]) => sum + until - from, 0);
  if (weights.length !== expected) {
    throw faultAt(rows[0].line, `a ${format} of ${size} nodes has ${expected} distances, found ${weights.length}`);
  }

  const km = spans.map(() => new Array<number>(size).fill(0));
  let next = 0;
  for (const [row, [from, until]] of spans.entries()) {
    for (let column = from; column < until; column++) {
      const weight = rounded(weights[next++], round);
      // Some files put a huge number on the diagonal, to forbid staying put.
      if (column === row) continue;
      km[row][column] = weight;
      if (format !== "FULL_MATRIX") km[column][row] = weight;
    }
  }
  return km;
}

function rounded(distance: number, round?: Rounding): number {
  if (round === "nearest") return Math.round(distance);
  return round === "dimacs" ? Math.floor(distance * 10) / 10 : distance;
}
