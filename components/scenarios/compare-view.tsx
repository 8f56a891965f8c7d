"use client";

import { Columns3, Download, Printer } from "lucide-react";
import { create } from "zustand";
import { useServerStudy } from "@/components/jobs/server-study";
import { useCompany } from "@/components/shell";
import { Button, Card, EmptyState, messageOf, Notice, toast } from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import { formatCount } from "@/lib/client/format";
import { useScenarios } from "@/lib/client/queries";
import { listText } from "@/lib/domain/model/words";
import type { Scenario } from "@/lib/domain/scenarios/scenario";
import { compare, EFFORT_SECONDS, RUNS } from "@/lib/engine/studies/compare";
import { type Comparison, downloadComparison, useFuelFactors } from "./comparison";
import { ComparisonCharts } from "./comparison-charts";
import { ComparisonFigures } from "./comparison-figures";
import { formatRange, loadDays, useNames } from "./queries";
import { RunBar } from "./run-bar";
import { ScenarioList } from "./scenario-list";
import { SideBySideMaps } from "./side-by-side-maps";
import { createStudyStore, inBrowser } from "./study-store";
import type { ViewProps } from "./view-state";

/** As many as fit beside the base on one printed page. */
const MOST_COMPARED = 10;

const useComparison = createStudyStore<Comparison>("comparison");
const useTicked = create<{ ids: string[] }>(() => ({ ids: [] }));

export function CompareView({ range, effort }: ViewProps) {
  const study = useComparison();
  const { ids } = useTicked();
  const scenarios = useScenarios().data ?? [];
  const ticked = scenarios.filter(({ id }) => ids.includes(id));
  const { currency } = useCompany();
  const names = useNames();
  const factors = useFuelFactors();
  const { result } = study;

  function tick({ id, days }: Pick<Scenario, "id" | "days">, isOn: boolean) {
    const others = ticked.filter((other) => other.id !== id);
    useTicked.setState({ ids: [...others.map((other) => other.id), ...(isOn ? [id] : [])] });
    // A scenario brings its own days, unless another has already brought some.
    if (days && others.every((other) => !other.days))
      setInAddress(isOn ? { ...days } : { from: undefined, to: undefined });
  }

  const run = () =>
    study.run({ ...range, scenarios: ticked.map(({ id }) => id).join() }, async (run) => {
      const outcomes = await compare(await loadDays(range, run.signal), ticked, inBrowser(effort, run));
      return { range, scenarios: ticked, outcomes, secondsEach: EFFORT_SECONDS[effort] };
    });

  const canRun = ticked.length > 0 && ticked.length <= MOST_COMPARED;
  const server = useServerStudy<Comparison>({
    kind: "comparison",
    request: canRun ? { range, scenarios: ticked.map(({ id }) => id), seconds: EFFORT_SECONDS[effort] } : undefined,
    onResult: study.finish,
  });

  const forOtherDays = ticked.filter(({ days }) => days && (days.from !== range.from || days.to !== range.to));
  const adopted = ticked.filter(({ adoptedAt }) => adoptedAt);
  const exports = result && (
    <>
      <Button
        icon={Download}
        onClick={() =>
          downloadComparison(result, { factors, currency, names }).catch((error) => toast.error(messageOf(error)))
        }
      >
        Workbook
      </Button>
      <Button icon={Printer} onClick={() => window.print()}>
        Print
      </Button>
    </>
  );
  const action = ticked.length > 0 ? `Compare ${formatCount(ticked.length, "scenario")}` : "Compare";

  return (
    <div className="grid items-start gap-4 lg:grid-cols-[19rem_minmax(0,1fr)] print:block">
      <ScenarioList range={range} ticked={ids} onTick={tick} />
      <div className="flex min-w-0 flex-col gap-3">
        <RunBar
          study={study}
          action={action}
          disabled={!canRun}
          onRun={run}
          actions={
            <>
              {server.button}
              {exports}
            </>
          }
        />
        <div className="flex flex-col gap-2 empty:hidden print:hidden">
          {server.notice}
          {ticked.length > MOST_COMPARED && <Notice tone="warn">Tick {MOST_COMPARED} scenarios at most.</Notice>}
          {forOtherDays.length > 0 && (
            <Notice>
              All are compared on {formatRange(range)}, also those made for other days:{" "}
              {listText(forOtherDays.map(({ name }) => name))}.
            </Notice>
          )}
          {adopted.length > 0 && (
            <Notice>
              The base already has the trucks of {listText(adopted.map(({ name }) => name))}, so only other changes are
              compared.
            </Notice>
          )}
        </div>
        {result ? (
          <>
            <ComparisonFigures comparison={result} />
            <ComparisonCharts outcomes={result.outcomes} />
            <SideBySideMaps fleets={result.outcomes} />
          </>
        ) : (
          <Card>
            <EmptyState
              icon={Columns3}
              title={
                study.progress === undefined ? "Tick scenarios to compare with the base" : "Planning each scenario…"
              }
            >
              The base is the live fleet and orders. Each day of each is planned {RUNS} times, with equal effort, so
              that a real difference can be told from luck.
            </EmptyState>
          </Card>
        )}
      </div>
    </div>
  );
}
