"use client";

import { CalendarRange, FlaskConical } from "lucide-react";
import Link from "next/link";
import { useEffect, useMemo, useState } from "react";
import { useCompany } from "@/components/shell";
import { ForecastTermsButton } from "@/components/tanks/forecast-terms";
import {
  Button,
  buttonClass,
  EmptyState,
  ErrorState,
  LoadingState,
  messageOf,
  Notice,
  Page,
  Progress,
  Stat,
} from "@/components/ui";
import { formatChange, formatCount, formatDay, formatLitres, formatMoney, formatNumber } from "@/lib/client/format";
import { useRead } from "@/lib/client/reads";
import { useMay } from "@/lib/client/session";
import { open, save, useWeek } from "@/lib/client/week/session";
import { weekFiguresOf } from "@/lib/engine/studies/week-study";
import { AttentionPanel, DayPanel, StationPanel } from "./panels";
import { type Board, boardOf, type Selection } from "./rows";
import { WeekActions } from "./week-actions";
import { WeekGrid } from "./week-grid";
import { WhatIf } from "./what-if";

function Figures({ board: { evaluation } }: { board: Board }) {
  const { currency } = useCompany();
  const { run, news, isPlanned, saving } = useWeek();
  const { running, litres, trips, stops, shortLitres } = useMemo(() => weekFiguresOf(evaluation), [evaluation]);
  const dry = evaluation.tanks.filter(({ dryAt }) => dryAt !== undefined).length;
  const money = (amount: number) => formatMoney(amount, currency);
  return (
    <div className="flex shrink-0 flex-wrap items-center gap-x-7 gap-y-2">
      <Stat label="Tanks that run dry" value={dry === 0 ? "None" : formatNumber(dry)} tone={dry > 0 ? "bad" : "good"} />
      {isPlanned && (
        <>
          <Stat label="Running cost" value={money(running)} />
          <Stat label="Per 1,000 L" value={money((1000 * running) / litres)} />
          <Stat
            label="Planned"
            value={formatLitres(litres)}
            note={`${formatCount(trips, "trip")}, ${formatCount(stops, "stop")}`}
          />
          {shortLitres >= 1 && <Stat label="Short" value={formatLitres(shortLitres)} tone="bad" />}
        </>
      )}
      <div role="status" className="min-w-48 flex-1 text-muted text-xs lg:text-right" data-saving={saving}>
        {run ? `${run.label}…` : news?.label}
        {!run && news?.costChange !== undefined && `: running cost ${formatChange(news.costChange, money)}`}
        {run?.stop && <Progress label={run.label} value={run.spent} className="mt-1 max-w-64 lg:ml-auto" />}
      </div>
    </div>
  );
}

export function WeekScreen() {
  // While it is being asked again, a remembered answer would pass for the current one.
  const { data, error, refetch } = useRead("GET /api/week", {}, { gcTime: 0, refetchInterval: 5 * 60_000 });
  const mayPlan = useMay("plans");
  useEffect(() => void (data && open(data, mayPlan)), [data, mayPlan]);
  const [posed, view] = [useWeek((state) => state.posed), useWeek((state) => state.view)];
  const [isPlanned, isBusy] = [useWeek((state) => state.isPlanned), useWeek((state) => Boolean(state.run))];
  const [failure, isUnsaved] = [useWeek((state) => state.failure), useWeek((state) => state.saving === "failed")];
  const board = useMemo(() => posed && view && boardOf(posed, view), [posed, view]);
  const [selection, onSelect] = useState<Selection>({});
  const [whatIf, setWhatIf] = useState<{ tank: string }>();

  if (!data || !board || !posed || !view)
    return (
      <Page fill title="Week">
        {error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />}
      </Page>
    );
  if (posed.problem.tanks.length === 0)
    return (
      <Page fill title="Week">
        <EmptyState
          icon={CalendarRange}
          title="No tanks to plan for"
          actions={
            <Link href="/tanks" className={buttonClass({ variant: "primary" })}>
              Open Tanks
            </Link>
          }
        >
          Give your stations' tanks a reading, and their daily sales or a second reading. Ullage then chooses who gets
          how much on which day.
        </EmptyState>
      </Page>
    );

  const row = board.rows.find(({ id }) => id === selection.station);
  const [{ day }, [broken]] = [selection, view.evaluation.broken];
  const mayEdit = mayPlan && isPlanned && !isBusy;
  const actions = (
    <>
      <ForecastTermsButton />
      <Button icon={FlaskConical} disabled={isBusy} onClick={() => setWhatIf({ tank: "" })}>
        What if
      </Button>
      {mayPlan && <WeekActions board={board} />}
    </>
  );
  const dates = `${formatDay(board.dates[0])} to ${formatDay(board.dates[board.dates.length - 1])}`;
  return (
    <Page
      fill
      title="Week"
      description={`${dates} · ${formatCount(posed.problem.tanks.length, "tank")}`}
      actions={actions}
    >
      {(failure || error) && (
        <Notice
          tone="bad"
          actions={
            isUnsaved && (
              <Button size="sm" onClick={save}>
                Try again
              </Button>
            )
          }
        >
          {failure ?? messageOf(error)}
        </Notice>
      )}
      {broken && <Notice tone="bad">This plan breaks a rule, so it cannot be released. {broken.message}</Notice>}
      {posed.unknownTanks > 0 && (
        <Notice tone="warn">
          Left out, for want of a recent reading or of daily sales: {formatCount(posed.unknownTanks, "tank")}.
        </Notice>
      )}
      <Figures board={board} />
      <div className="grid grid-cols-1 gap-4 max-lg:pb-4 lg:min-h-0 lg:flex-1 lg:grid-cols-[minmax(0,1fr)_19rem] lg:grid-rows-1">
        <WeekGrid {...{ board, selection, mayEdit, onSelect }} />
        {day === undefined ? (
          <AttentionPanel {...{ board, isPlanned, onSelect }} />
        ) : row ? (
          <StationPanel {...{ board, row, day, mayEdit, onSelect }} onEnlarge={(tank) => setWhatIf({ tank })} />
        ) : (
          <DayPanel {...{ board, day, onSelect }} />
        )}
      </div>
      {whatIf && <WhatIf board={board} wishes={view.wishes} tank={whatIf.tank} onClose={() => setWhatIf(undefined)} />}
    </Page>
  );
}
