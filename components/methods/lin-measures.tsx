import { type ReactNode, useMemo } from "react";
import { Card, type Column, Field, Notice, NumberInput, Table } from "@/components/ui";
import { formatNumber } from "@/lib/client/format";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import type { FuelPlan } from "@/lib/domain/model/fuel-plan";
import { fitnessOf, linMeasures, longestLeg, type Measures } from "@/lib/engine/methods/fuzzy-ga/measures";

const NAMES: Record<keyof Measures, string> = {
  U: "Fill",
  S: "Satisfaction",
  W: "Waiting",
  DL: "Delay",
  D: "Distance",
};
const KEYS = Object.keys(NAMES) as (keyof Measures)[];

export const hasWeight = (weights: Measures) => KEYS.some((key) => weights[key] > 0);

export interface MeasuredPlan {
  id: string;
  name: ReactNode;
  problem: FuelProblem;
  plan: FuelPlan;
}

/** Finding the longest leg looks at every pair of stations, and a running comparison renders many times a second. */
const longestLegs = new WeakMap<FuelProblem, number>();
const measured = new WeakMap<FuelPlan, Measures>();

function measuresFor({ problem, plan }: MeasuredPlan): Measures {
  if (!longestLegs.has(problem)) longestLegs.set(problem, longestLeg(problem));
  const measures = measured.get(plan) ?? linMeasures(problem, plan, longestLegs.get(problem));
  measured.set(plan, measures);
  return measures;
}

interface LinMeasuresProps {
  plans: MeasuredPlan[];
  weights: Measures;
  onWeights(weights: Measures): void;
}

export function LinMeasures({ plans, weights, onWeights }: LinMeasuresProps) {
  const columns = useMemo((): Column<MeasuredPlan>[] => {
    const column = (header: string, of: (measures: Measures) => number): Column<MeasuredPlan> => ({
      header,
      align: "right",
      // A plan with no routes has no measures: its waiting, delay and distance would read as perfect.
      cell: (row) => (row.plan.routes.length > 0 ? formatNumber(of(measuresFor(row)), 4) : "–"),
    });
    return [
      { header: "Plan", cell: ({ name }) => name },
      ...KEYS.map((key) => column(`${NAMES[key]} (${key})`, (measures) => measures[key])),
      { ...column("Fitness", (measures) => fitnessOf(measures, weights)), className: "font-medium" },
    ];
  }, [weights]);

  return (
    <Card
      title="Lin's five measures"
      description={
        "Higher fill and satisfaction are better, and so are lower waiting, delay and distance. Fuzzy GA aims " +
        "for the highest fitness under these weights, not for the lowest cost."
      }
    >
      <fieldset className="grid max-w-3xl grid-cols-2 gap-3 sm:grid-cols-5">
        <legend className="sr-only">Weights</legend>
        {KEYS.map((key) => (
          <Field key={key} label={`${NAMES[key]} weight`}>
            <NumberInput
              min={0}
              value={weights[key]}
              onChange={(weight) => onWeights({ ...weights, [key]: Math.max(0, weight ?? 0) })}
            />
          </Field>
        ))}
      </fieldset>
      {!hasWeight(weights) && <Notice tone="warn">Give at least one measure a weight above 0.</Notice>}
      {plans.length > 0 && <Table label="Lin's measures" rows={plans} columns={columns} rowKey={({ id }) => id} />}
    </Card>
  );
}
