import type { Outcome } from "./compare";
import { type Measures, penaltiesIn } from "./measures";

/** Assumptions, which every screen and export states beside the figures that rest on them. */
export interface FuelFactors {
  litresPer100Km: number;
  kgCo2PerLitre: number;
}

export const DEFAULT_FUEL_FACTORS: FuelFactors = { litresPer100Km: 35, kgCo2PerLitre: 2.68 };

export type Unit = "money" | "km" | "count" | "share" | "litres" | "hours" | "kg";

export interface Row {
  label: string;
  unit: Unit;
  /** None where neither more nor less is better in itself. */
  better?: "less" | "more";
  of(measures: Measures): number | undefined;
}

export function comparisonRows({ litresPer100Km, kgCo2PerLitre }: FuelFactors): Row[] {
  const diesel = ({ km }: Measures) => (km * litresPer100Km) / 100;
  return [
    { label: "Running cost", unit: "money", better: "less", of: (measures) => measures.runningCost },
    { label: "Penalties", unit: "money", better: "less", of: penaltiesIn },
    { label: "Cost of idle trucks", unit: "money", better: "less", of: (measures) => measures.idleCost },
    { label: "Fuel bought", unit: "money", of: (measures) => measures.purchaseCost },
    { label: "Ordered", unit: "litres", of: (measures) => measures.ordered },
    { label: "Shortfall", unit: "litres", better: "less", of: (measures) => measures.short },
    { label: "Distance", unit: "km", better: "less", of: (measures) => measures.km },
    { label: "Trucks used", unit: "count", better: "less", of: (measures) => measures.trucks },
    { label: "Trips", unit: "count", better: "less", of: (measures) => measures.trips },
    { label: "Fill", unit: "share", better: "more", of: (measures) => measures.fill },
    { label: "On time", unit: "share", better: "more", of: (measures) => measures.onTime },
    { label: "Satisfaction", unit: "share", better: "more", of: (measures) => measures.satisfaction },
    { label: "Hours", unit: "hours", better: "less", of: (measures) => measures.hours },
    { label: "Diesel burnt", unit: "litres", better: "less", of: diesel },
    { label: "CO₂", unit: "kg", better: "less", of: (measures) => diesel(measures) * kgCo2PerLitre },
  ];
}

export interface Difference {
  change: number;
  /** The most by which searches of one and the same scenario differed, here or in the base. */
  noise: number;
  verdict: "same" | "noise" | "better" | "worse" | "different";
}

const ROUNDING = 1e-6;

function spread(row: Row, { runs, measures }: Pick<Outcome, "runs" | "measures">): number {
  const values = [measures, ...runs].flatMap((run) => row.of(run) ?? []);
  return Math.max(...values) - Math.min(...values);
}

/** How a scenario differs from the base in one row. There is no difference where either has no figure. */
export function differenceOf(row: Row, base: Outcome, outcome: Outcome): Difference | undefined {
  const [before, after] = [row.of(base.measures), row.of(outcome.measures)];
  if (before === undefined || after === undefined) return undefined;
  const change = after - before;
  const noise = Math.max(spread(row, base), spread(row, outcome));
  if (Math.abs(change) < ROUNDING) return { change: 0, noise, verdict: "same" };
  if (Math.abs(change) <= noise + ROUNDING) return { change, noise, verdict: "noise" };
  if (!row.better) return { change, noise, verdict: "different" };
  return { change, noise, verdict: change < 0 === (row.better === "less") ? "better" : "worse" };
}
