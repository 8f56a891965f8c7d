import { type HaulageBreach, sayHaulageBreach } from "../../findings/haulage";
import type { HaulageSummary } from "../../model/haulage-plan";

export type HaulageRule = "unknown" | "once" | "road" | "arrival" | "window" | "open" | "shift" | "trailer" | "stock";

export interface HaulageViolation {
  rule: HaulageRule;
  finding: HaulageBreach;
  message: string;
  truck?: string;
  task?: string;
}

export function violation(finding: HaulageBreach, place: { truck?: string; task?: string }): HaulageViolation {
  return { rule: finding.code.split("/")[0] as HaulageRule, ...place, message: sayHaulageBreach(finding), finding };
}

/** One call of a truck at a site, with the drive that leads to it. */
export interface Call {
  kind: "exchange" | "pickup" | "delivery" | "return";
  site: string;
  /** The task that it serves. The return to the terminal has none. */
  task?: string;
  km: number;
  /** When the truck left its last site. */
  left: number;
  arrival: number;
  start: number;
  end: number;
  /** The types of trailer that the truck comes with, and leaves with. */
  comesWith?: string;
  leavesWith?: string;
}

export interface HaulageRouteReport {
  truck: string;
  calls: Call[];
  tasks: number;
  km: number;
  /** The part of `km` with a container on board. */
  loadedKm: number;
  /** Fixed cost, distance and the own cost of its tasks. */
  cost: number;
}

/** The stock of one type of trailer at one exchange point. */
export interface StockCurve {
  site: string;
  trailer: string;
  opening: number;
  /** The stock from the start of each slot in which it changes. */
  steps: { at: number; stock: number }[];
}

export interface HaulageEvaluation {
  kind: "haulage";
  summary: HaulageSummary;
  broken: HaulageViolation[];
  costParts: { fixed: number; distance: number; own: number; outsourced: number };
  routes: HaulageRouteReport[];
  stock: StockCurve[];
}
