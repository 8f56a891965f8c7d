"use client";

import { useMutation } from "@tanstack/react-query";
import { ChartScatter } from "lucide-react";
import { useMemo, useState } from "react";
import { PlanMap } from "@/components/map/plan-map";
import { useCompany } from "@/components/shell";
import { DistancesUsed } from "@/components/travel/distances-used";
import { Button, Card, type Column, EmptyState, Field, messageOf, Notice, Select, Table, toast } from "@/components/ui";
import {
  formatChange,
  formatCount,
  formatDay,
  formatKm,
  formatLitres,
  formatMoney,
  formatPercent,
} from "@/lib/client/format";
import { refresh } from "@/lib/client/reads";
import { useMay } from "@/lib/client/session";
import { runInBrowser } from "@/lib/client/solve";
import { evaluate } from "@/lib/domain/evaluate";
import { penaltiesOf, runningCostOf } from "@/lib/domain/evaluate/figures";
import type { FuelPlan } from "@/lib/domain/model/fuel-plan";
import { type FrontAxis, type FrontPoint, front } from "@/lib/engine/solve/front";
import { EFFORT_SECONDS } from "@/lib/engine/studies/compare";
import { makeDaysPlan } from "./make-days-plan";
import { type LiveDay, loadDays } from "./queries";
import { RunBar } from "./run-bar";
import { createStudyStore, useStaleness } from "./study-store";
import { TradeOffChart } from "./trade-off-chart";
import type { ViewProps } from "./view-state";

type Point = FrontPoint<FuelPlan>;
/** Its `cost` is the running cost. */
type Priced = Point & { penalties: number };
type Front = LiveDay & { axis: FrontAxis; points: Point[] };

const AXES = {
  trucks: { label: "Trucks", format: (count: number) => formatCount(count, "truck") },
  trips: { label: "Trips", format: (count: number) => formatCount(count, "trip") },
  satisfaction: { label: "Satisfaction", format: (share: number) => formatPercent(share, 1) },
};
const AXIS_OPTIONS = (Object.keys(AXES) as FrontAxis[]).map((value) => ({ value, label: AXES[value].label }));
/** A front gets the time of this many plans. */
const PLANS_IN_A_FRONT = 8;

const useFront = createStudyStore<Front>("trade-offs");

export function TradeOffView({ range: { from }, effort }: ViewProps) {
  const study = useFront();
  const [axis, setAxis] = useState<FrontAxis>(study.result?.axis ?? "trucks");
  const isStale = useStaleness(study) !== undefined;
  const run = () =>
    study.run({ from, to: from }, async ({ signal, onProgress, show }) => {
      const [day] = await loadDays({ from, to: from }, signal);
      const points = await front(runInBrowser, day.problem, axis, {
        seconds: EFFORT_SECONDS[effort] * PLANS_IN_A_FRONT,
        reasons: false,
        signal,
        onProgress: ({ spent }) => onProgress(spent),
        onFront: (found) => show({ ...day, axis, points: found }),
      });
      return { ...day, axis, points };
    });
  return (
    <>
      <RunBar study={study} action={`Find trade-offs for ${formatDay(from)}`} onRun={run}>
        <Field label="Cost against" className="w-40">
          <Select<FrontAxis> options={AXIS_OPTIONS} value={axis} onChange={setAxis} />
        </Field>
      </RunBar>
      {study.result ? (
        <FrontResult isStale={isStale} front={study.result} isRunning={study.progress !== undefined} />
      ) : (
        <Card>
          <EmptyState icon={ChartScatter} title="What does a truck fewer, or better service, cost?">
            This finds the plans that no other beats on both counts. Any of them can become the day's plan.
          </EmptyState>
        </Card>
      )}
    </>
  );
}

function FrontResult({
  front: { day, problem, live, axis, points: found },
  isRunning,
  isStale,
}: {
  front: Front;
  isRunning: boolean;
  isStale: boolean;
}) {
  const { currency } = useCompany();
  const mayPlan = useMay("plans");
  const points = useMemo(
    () =>
      found.map((point): Priced => {
        const { costParts } = evaluate(problem, point.plan);
        return { ...point, cost: runningCostOf(costParts), penalties: penaltiesOf(costParts) };
      }),
    [found, problem],
  );
  const [chosenValue, setChosenValue] = useState<number>();
  const chosen = points.find(({ value }) => value === chosenValue) ?? points[0];
  const save = useMutation({
    mutationFn: () => makeDaysPlan({ day, problem: live, plan: chosen.plan }),
    onSettled: () => refresh("plan", "basis"),
    onError: (error) => toast.error(messageOf(error)),
  });
  const { label, format } = AXES[axis];
  const money = (amount: number) => formatMoney(amount, currency);
  const columns: Column<Priced>[] = [
    { header: label, cell: ({ value }) => format(value) },
    { header: "Running cost", align: "right", cell: ({ cost }) => money(cost) },
    {
      header: "Extra",
      align: "right",
      cell: ({ cost }) => (cost === points[0].cost ? "–" : formatChange(cost - points[0].cost, money)),
    },
    { header: "Penalties", align: "right", cell: ({ penalties }) => money(penalties) },
    { header: "Distance", align: "right", cell: ({ plan }) => formatKm(plan.summary.km) },
    { header: "Shortfall", align: "right", cell: ({ plan }) => formatLitres(plan.summary.shortLitres) },
    { header: "To carriers", align: "right", cell: ({ plan }) => formatCount(plan.outsourced.length, "order") },
  ];
  const actions = (
    <>
      <DistancesUsed travel={problem.travel} />
      {mayPlan && (
        <Button size="sm" busy={save.isPending} disabled={isRunning || isStale} onClick={() => save.mutate()}>
          Make this the day's plan
        </Button>
      )}
    </>
  );
  return (
    <div className="grid items-start gap-4 lg:grid-cols-2">
      <div className="flex min-w-0 flex-col gap-3">
        <Card title={`Running cost against ${label.toLowerCase()}, ${formatDay(day)}`}>
          <TradeOffChart
            points={points}
            chosen={chosen}
            label={label}
            format={format}
            isCount={axis !== "satisfaction"}
            onChoose={setChosenValue}
          />
          {points.length === 1 && !isRunning && (
            <Notice>
              No trade-off was found: no plan beat the cheapest on {label.toLowerCase()} without leaving more short.
              More time may find one.
            </Notice>
          )}
        </Card>
        <Table
          label="Trade-offs"
          rows={points}
          columns={columns}
          rowKey={({ value }) => String(value)}
          selected={String(chosen.value)}
          onRowClick={({ value }) => setChosenValue(value)}
        />
      </div>
      <Card flush title={`${format(chosen.value)}, ${money(chosen.cost)}`} actions={actions}>
        <PlanMap problem={problem} plan={chosen.plan} className="h-104" />
      </Card>
    </div>
  );
}
