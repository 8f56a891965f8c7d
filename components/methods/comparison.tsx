import { MapPinned, Play, Square } from "lucide-react";
import { useMemo, useState } from "react";
import { PlanMap } from "@/components/map/plan-map";
import { Button, Card, EmptyState, Segmented } from "@/components/ui";
import { formatCount, formatLitres } from "@/lib/client/format";
import { sum } from "@/lib/domain/evaluate/context";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import { listText } from "@/lib/domain/model/words";
import { EQUAL_WEIGHTS } from "@/lib/engine/methods/fuzzy-ga/measures";
import { FUEL_METHODS, unhandledBy } from "@/lib/engine/methods/refusals";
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

/** The methods on one problem. Give it a new `key` for each problem, which also stops what is running. */
export function Comparison({ problem, saved }: { problem: FuelProblem; saved?: MeasuredPlan }) {
  const verdicts = useMemo(
    () => FUEL_METHODS.map((method) => ({ method, unhandled: unhandledBy(method, problem) })),
    [problem],
  );
  const refusing = verdicts.filter(({ unhandled }) => unhandled.length > 0);
  const applying = verdicts.filter(({ unhandled }) => unhandled.length === 0).map(({ method }) => method);
  const { runs, isRunning, start, stop } = useComparison(problem, ["auto", ...applying]);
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
      {refusing.length > 0 && (
        <Card
          title="Methods that do not apply"
          description="A method never runs on a problem with a rule that it would ignore."
        >
          <dl className="grid gap-x-6 gap-y-1.5 sm:grid-cols-[auto_1fr]">
            {refusing.map(({ method, unhandled }) => (
              <div key={method} className="contents">
                <dt>
                  <ContenderName method={method} />
                </dt>
                <dd className="text-muted">It cannot handle {listText(unhandled, Infinity)}.</dd>
              </div>
            ))}
          </dl>
        </Card>
      )}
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
