import type { Task } from "./haulage";

export const SITE_KINDS = ["port", "depot", "customer", "exchange"] as const;
export const JOB_KINDS = ["import", "export", "empty"] as const;
export const TRAILER_SIZES = ["20", "40"] as const;

export type SiteKind = (typeof SITE_KINDS)[number];
export type JobKind = (typeof JOB_KINDS)[number];
export type TrailerSize = (typeof TRAILER_SIZES)[number];

/** One kind of move of a container. Each has two task types, one for each size. */
export interface MoveKind {
  job: JobKind;
  /** Counted from 0. */
  leg: number;
  label: string;
  from: SiteKind;
  to: SiteKind[];
  types: Record<TrailerSize, number>;
}

/** Table 1 of Tan, Chew and Lee (2006). */
export const TASK_TYPES: MoveKind[] = [
  { job: "import", leg: 0, label: "Import, laden", from: "port", to: ["customer"], types: { 20: 1, 40: 2 } },
  { job: "import", leg: 1, label: "Import, empty back", from: "customer", to: ["depot"], types: { 20: 3, 40: 4 } },
  { job: "export", leg: 0, label: "Export, empty out", from: "depot", to: ["customer"], types: { 20: 5, 40: 6 } },
  { job: "export", leg: 1, label: "Export, laden", from: "customer", to: ["port"], types: { 20: 7, 40: 8 } },
  { job: "empty", leg: 0, label: "Empty from port", from: "port", to: ["depot"], types: { 20: 9, 40: 11 } },
  { job: "empty", leg: 0, label: "Empty from depot", from: "depot", to: ["port", "depot"], types: { 20: 10, 40: 12 } },
];

/** The kinds of move that one leg of a job may be. */
export const movesOfLeg = (job: JobKind, leg: number) =>
  TASK_TYPES.filter((move) => move.job === job && move.leg === leg);

export const moveOfType = (type?: number) =>
  TASK_TYPES.find(({ types }) => TRAILER_SIZES.some((size) => types[size] === type));

/** What a kind of move asks of the trailer: a container stays on its trailer for as long as it is at a customer. */
export function trailerTerms(
  move: MoveKind,
  size: TrailerSize,
): Pick<Task, "type" | "trailer" | "trailerWaits" | "leavesTrailer"> {
  return {
    type: move.types[size],
    trailer: size,
    ...(move.from === "customer" && { trailerWaits: true }),
    ...(move.to.includes("customer") && { leavesTrailer: true }),
  };
}
