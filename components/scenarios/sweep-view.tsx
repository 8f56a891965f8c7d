"use client";

import { TrendingDown } from "lucide-react";
import { useState } from "react";
import { useServerStudy } from "@/components/jobs/server-study";
import { NumberField } from "@/components/records/fields";
import { useCompany } from "@/components/shell";
import { Badge, Card, type Column, EmptyState, Field, Select, Table } from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import { formatKm, formatLitres, formatMoney, formatPercent } from "@/lib/client/format";
import { useScenarios } from "@/lib/client/queries";
import { applyScenario } from "@/lib/domain/scenarios/apply";
import type { DayRange } from "@/lib/domain/scenarios/scenario";
import { EFFORT_SECONDS } from "@/lib/engine/studies/compare";
import { penaltiesIn } from "@/lib/engine/studies/measures";
import { DEFAULT_SWEEP, type SweepPoint, type SweepRange, shortfallEnd, sweep } from "@/lib/engine/studies/sweep";
import { optionsOf } from "./added-truck-fields";
import { formatRange, loadDays } from "./queries";
import { RunBar } from "./run-bar";
import { createStudyStore, inBrowser } from "./study-store";
import { SweepChart } from "./sweep-chart";
import type { ViewProps } from "./view-state";

const LIVE_FLEET = "The live fleet";

type Sweep = { fleet: string; range: DayRange; points: SweepPoint[]; isWhole: boolean };

const useSweep = createStudyStore<Sweep>("sweep");

function verdictOf(points: SweepPoint[]): string {
  const end = shortfallEnd(points);
  const last = points[points.length - 1];
  if (!end) return `Even at ${last.percent}% of capacity, ${formatLitres(last.measures.short)} are short`;
  if (end === points[0]) return `Nothing is short, even at ${end.percent}% of capacity`;
  return `Shortfall ends at ${end.percent}% of capacity`;
}

export function SweepView({ range, effort }: ViewProps) {
  const study = useSweep();
  const scenarios = useScenarios().data;
  const { currency } = useCompany();
  const [scenarioId, setScenarioId] = useState("");
  const [span, setSpan] = useState<Partial<SweepRange>>(DEFAULT_SWEEP);
  const scenario = scenarios?.find(({ id }) => id === scenarioId);

  function choose(id: string) {
    setScenarioId(id);
    const days = scenarios?.find((candidate) => candidate.id === id)?.days;
    if (days || scenario?.days) setInAddress({ from: days?.from, to: days?.to });
  }
  const run = () =>
    study.run({ ...range, scenarios: scenario?.id }, async (run) => {
      const live = await loadDays(range, run.signal);
      const days = live.map(({ day, problem }) => ({
        day,
        problem: scenario ? applyScenario(problem, scenario) : problem,
      }));
      const about = { fleet: scenario?.name ?? LIVE_FLEET, range };
      const onPoints = (points: SweepPoint[]) => run.show({ ...about, points, isWhole: false });
      const points = await sweep(days, { ...DEFAULT_SWEEP, ...span }, { ...inBrowser(effort, run), onPoints });
      return { ...about, points, isWhole: true };
    });
  const server = useServerStudy<{ range: DayRange; scenario?: string; points: SweepPoint[] }>({
    kind: "sweep",
    request: {
      range,
      scenario: scenario?.id,
      capacity: { ...DEFAULT_SWEEP, ...span },
      seconds: EFFORT_SECONDS[effort],
    },
    onResult: ({ scenario: fleet = LIVE_FLEET, ...swept }, basis) =>
      study.finish({ ...swept, fleet, isWhole: true }, basis),
  });
  const percent = (name: keyof SweepRange, label: string) => (
    <NumberField
      label={label}
      className="w-24"
      unit="%"
      required
      whole
      min={1}
      max={1000}
      value={span[name]}
      onChange={(value) => setSpan({ ...span, [name]: value })}
    />
  );

  const { result } = study;
  const end = result && shortfallEnd(result.points);
  const columns: Column<SweepPoint>[] = [
    {
      header: "Capacity",
      cell: (point) => (
        <>
          {point.percent}% {point === end && end !== result?.points[0] && <Badge tone="good">Shortfall ends</Badge>}
        </>
      ),
    },
    { header: "Fleet holds", align: "right", cell: ({ fleetLitres }) => formatLitres(fleetLitres) },
    { header: "Shortfall", align: "right", cell: ({ measures }) => formatLitres(measures.short) },
    { header: "Running cost", align: "right", cell: ({ measures }) => formatMoney(measures.runningCost, currency) },
    { header: "Penalties", align: "right", cell: ({ measures }) => formatMoney(penaltiesIn(measures), currency) },
    { header: "Distance", align: "right", cell: ({ measures }) => formatKm(measures.km) },
    { header: "Trips", align: "right", cell: ({ measures }) => measures.trips },
    {
      header: "Delivered",
      align: "right",
      cell: ({ measures }) => formatPercent(1 - measures.short / measures.ordered, 1),
    },
  ];
  const unfinished = study.progress === undefined ? "Stopped before the end" : "Sweeping…";
  return (
    <>
      <RunBar study={study} action="Sweep" onRun={run} actions={server.button}>
        <Field label="Fleet" className="w-56">
          <Select options={optionsOf(scenarios, LIVE_FLEET)} value={scenarioId} onChange={choose} />
        </Field>
        {percent("fromPercent", "Smallest")}
        {percent("toPercent", "Largest")}
        {percent("step", "In steps of")}
      </RunBar>
      {server.notice}
      {result ? (
        <>
          <Card
            title={result.isWhole ? verdictOf(result.points) : unfinished}
            description={`${result.fleet}, ${formatRange(result.range)}`}
          >
            <SweepChart points={result.points} />
          </Card>
          <Table
            label="Capacity sweep"
            rows={result.points}
            columns={columns}
            rowKey={(point) => String(point.percent)}
          />
        </>
      ) : (
        <Card>
          <EmptyState icon={TrendingDown} title="How much capacity does the work need?">
            A sweep plans the days again and again with every compartment smaller or larger, and marks where shortfall
            ends.
          </EmptyState>
        </Card>
      )}
    </>
  );
}
