import { MapPinned, Play, Square } from "lucide-react";
import { type ReactNode, useState } from "react";
import { PlanMap } from "@/components/map/plan-map";
import { Button, Card, EmptyState, Segmented } from "@/components/ui";
import { formatCount, formatLitres } from "@/lib/client/format";
import { sum } from "@/lib/domain/evaluate/context";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import { EQUAL_WEIGHTS } from "@/lib/engine/methods/fuzzy-ga/measures";
import type { FuelMethod } from "@/lib/engine/methods/refusals";
import { CONTENDERS, type Contender, ContenderName } from "./contenders";
import { CostCurves } from "./cost-curves";
import { hasWeight, LinMeasures, type MeasuredPlan } from "./lin-measures";
import { ResultsTable } from "./results-table";
import { useComparison } from "./use-comparison";

const TIMES = ["1", "3", "10", "30"].map((value) => ({ value, label: `${value} s` }));

function sizeOf({ orders, trucks }: FuelProblem): string {
  const stations = formatCount(new Set(orders.map(({ station }) => station)).size, "station");
  return `${stations}, ${formatLitres(sum(orders, ({ litres }) => litres))}, ${formatCount(trucks.length, "truck")}`;
}

interface ComparisonProps {
  problem: FuelProblem;
  /** Those that run beside Ullage's own. */
  methods: FuelMethod[];
  saved?: MeasuredPlan;
  /** Goes below the results. */
  children?: ReactNode;
}

/** The methods on one problem. Give it a new `key` for each problem, which also stops what is running. */
export function Comparison({ problem, methods, saved, children }: ComparisonProps) {
  const { runs, isRunning, start, stop } = useComparison(problem, ["auto", ...methods]);
  const [time, setTime] = useState("3");
  const [seconds, setSeconds] = useState(0);
  const [weights, setWeights] = useState(EQUAL_WEIGHTS);
  const [selected, setSelected] = useState<Contender>("auto");

  const run = () => {
    setSeconds(Number(time));
    start(Number(time), weights);
  };
  const measured = runs.flatMap(({ method, plan }) =>
    plan ? { id: method, name: <ContenderName method={method} />, problem, plan } : [],
  );

  return (
    <>
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        <Button
          variant={isRunning ? "secondary" : "primary"}
          icon={isRunning ? Square : Play}
          disabled={!isRunning && !hasWeight(weights)}
          onClick={isRunning ? stop : run}
        >
          {isRunning ? "Stop" : "Run"}
        </Button>
        <Segmented label="Time for each method" options={TIMES} value={time} onChange={setTime} />
        <span className="text-muted">for each method, on one core</span>
        <span className="text-muted sm:ml-auto">{sizeOf(problem)}</span>
      </div>
      <ResultsTable runs={runs} selected={selected} onSelect={setSelected} />
      <div className="grid gap-4 lg:grid-cols-2">
        <Card title="Cost against time" className="h-88">
          <CostCurves runs={runs} seconds={seconds} selected={selected} />
        </Card>
        <Card title={`Routes: ${CONTENDERS[selected].name}`} flush className="h-88">
          <Routes problem={problem} plan={runs.find(({ method }) => method === selected)?.plan} />
        </Card>
      </div>
      {children}
      <LinMeasures plans={saved ? [saved, ...measured] : measured} weights={weights} onWeights={setWeights} />
    </>
  );
}

function Routes({ problem, plan }: Pick<MeasuredPlan, "problem"> & Partial<Pick<MeasuredPlan, "plan">>) {
  if (problem.sites.every(({ lat, x }) => lat === undefined && x === undefined)) {
    return (
      <EmptyState icon={MapPinned} title="There is no map of this problem">
        It gives the distances between its places, but not where they are.
      </EmptyState>
    );
  }
  if (plan) return <PlanMap problem={problem} plan={plan} className="min-h-0 flex-1" />;
  return (
    <EmptyState icon={MapPinned} title="No plan yet">
      Run the methods, and choose one in the table to see its routes.
    </EmptyState>
  );
}
