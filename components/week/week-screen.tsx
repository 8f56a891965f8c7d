"use client";

import { CalendarRange, FlaskConical } from "lucide-react";
import Link from "next/link";
import { useSearchParams } from "next/navigation";
import { useEffect, useMemo, useState } from "react";
import { ForecastTermsButton } from "@/components/tanks/forecast-terms";
import { Button, buttonClass, Dialog, EmptyState, ErrorState, LoadingState, Page } from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import { formatCount, formatDay } from "@/lib/client/format";
import { useRead } from "@/lib/client/reads";
import { useMay } from "@/lib/client/session";
import { open, useWeek } from "@/lib/client/week/session";
import { AttentionPanel } from "./attention-panel";
import { DayPanel } from "./day-panel";
import { Figures } from "./figures";
import { Notices } from "./notices";
import { boardOf, type Selection } from "./rows";
import { ServerJob } from "./server-job";
import { StationPanel } from "./station-panel";
import { WeekActions } from "./week-actions";
import { WeekGrid } from "./week-grid";
import { WhatIf } from "./what-if";

/** The address holds it by date, so that it stays with its day as the week rolls forward. */
function useSelection(dates: string[] = []): [Selection, (selection: Selection) => void] {
  const query = useSearchParams();
  const [{ station, on }, choose] = useState({
    station: query.get("station") ?? undefined,
    on: query.get("on") ?? undefined,
  });
  function select({ station, day }: Selection) {
    const chosen = { station, on: day === undefined ? undefined : dates[day] };
    choose(chosen);
    setInAddress(chosen);
  }
  const day = dates.indexOf(on ?? "");
  return [day < 0 ? {} : { station, day }, select];
}

export function WeekScreen() {
  // While it is being asked again, a remembered answer would pass for the current one.
  const { data, error, refetch } = useRead("GET /api/week", {}, { gcTime: 0, refetchInterval: 5 * 60_000 });
  const mayPlan = useMay("plans");
  useEffect(() => void (data && open(data, mayPlan)), [data, mayPlan]);
  const [posed, view] = [useWeek((state) => state.posed), useWeek((state) => state.view)];
  const [isPlanned, isBusy] = [useWeek((state) => state.isPlanned), useWeek((state) => Boolean(state.run))];
  const board = useMemo(() => posed && view && boardOf(posed, view, isPlanned), [posed, view, isPlanned]);
  const [selection, onSelect] = useSelection(board?.dates);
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
  const { day } = selection;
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
      <Notices posed={posed} error={error} />
      {mayPlan && <ServerJob from={posed.from} savedAt={data.saved?.savedAt} />}
      <Figures board={board} />
      <div className="grid grid-cols-1 gap-4 max-lg:pb-4 lg:min-h-0 lg:flex-1 lg:grid-cols-[minmax(0,1fr)_19rem] lg:grid-rows-1">
        <WeekGrid {...{ board, selection, mayEdit, onSelect }} />
        {day === undefined ? (
          <AttentionPanel {...{ board, onSelect }} />
        ) : row ? (
          <StationPanel {...{ board, row, day, mayEdit, onSelect }} onEnlarge={(tank) => setWhatIf({ tank })} />
        ) : (
          <DayPanel {...{ board, day, onSelect }} />
        )}
      </div>
      {whatIf && (
        <Dialog size="lg" title="What if" onClose={() => setWhatIf(undefined)}>
          <WhatIf week={posed} tank={whatIf.tank} />
        </Dialog>
      )}
    </Page>
  );
}
