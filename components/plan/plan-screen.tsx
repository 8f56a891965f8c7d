"use client";

import clsx from "clsx";
import { memo, useEffect } from "react";
import { ServerPlanBanner } from "@/components/jobs/server-plan";
import { useDay } from "@/components/shell";
import { DistancesNotice } from "@/components/travel/distances-notice";
import { ErrorState, LoadingState, messageOf, Notice } from "@/components/ui";
import { formatDay } from "@/lib/client/format";
import { warmUpFor } from "@/lib/client/solve";
import type { Judged } from "@/lib/domain/edit/draft";
import { Banners } from "./banners";
import { DayMap } from "./day-map";
import { Dialogs } from "./dialogs";
import { Dragging } from "./dragging";
import { BannerExtras } from "./extensions";
import { FiguresBar } from "./figures-bar";
import { NothingToPlan, NotPlannedYet } from "./first-steps";
import { Panels } from "./panels";
import { PlanTimeline } from "./plan-timeline";
import { usePlanStore, viewOf } from "./store";
import { Toolbar } from "./toolbar";
import { TruckList } from "./truck-list";
import { reopenDay, usePlanDay, useReadyToEdit, useSelectionInAddress, useShortcuts } from "./use-plan-day";

/** Side by side on a desk, and one under another on a phone. */
const GRID = clsx(
  "grid shrink-0 grid-cols-1 gap-px bg-line lg:min-h-96 lg:flex-1 lg:shrink lg:basis-0 lg:grid-cols-[12rem_minmax(0,1fr)_24rem]",
  "lg:grid-rows-[minmax(0,1fr)_auto] xl:grid-cols-[14.5rem_minmax(0,1fr)_27rem] 2xl:grid-cols-[16rem_minmax(0,1fr)_30rem]",
);

const Desk = memo(function Desk({ view, hasPlan }: { view: Judged; hasPlan: boolean }) {
  const { orders, trucks } = view.problem;
  useEffect(() => warmUpFor(view.problem), [view.problem]);
  return (
    <>
      <FiguresBar view={view} hasPlan={hasPlan} />
      <Banners />
      <ServerPlanBanner />
      <BannerExtras />
      <Dragging>
        <div className={GRID}>
          <TruckList view={view} className="max-lg:order-1 max-lg:max-h-80" />
          <DayMap view={view} className="max-lg:h-72">
            {!hasPlan && <NotPlannedYet orders={orders.length} hasTrucks={trucks.length > 0} />}
          </DayMap>
          <PlanTimeline view={view} className="max-lg:order-2 lg:col-span-2 lg:row-start-2" />
          <Panels
            view={view}
            className="bg-surface max-lg:order-3 max-lg:h-[75dvh] lg:col-start-3 lg:row-span-2 lg:row-start-1"
          />
        </div>
      </Dragging>
    </>
  );
});

/** Apart from the screen, so that a new address does not draw all of it again. */
function Habits() {
  useSelectionInAddress();
  useReadyToEdit();
  return null;
}

function Body({ day }: { day: string }) {
  const { isOpen, liveError, refetchLive } = usePlanDay(day);
  useShortcuts();
  const isLoaded = usePlanStore((state) => state.isLoaded) && isOpen;
  const loadError = usePlanStore((state) => state.loadError);
  const view = usePlanStore(viewOf);
  const hasPlan = usePlanStore((state) => state.shown !== undefined);

  if (!isLoaded && loadError)
    return <ErrorState title="The plan could not be loaded" error={loadError} onRetry={() => reopenDay(day)} />;
  if (isLoaded && !view && liveError)
    return <ErrorState title="The day's orders could not be loaded" error={liveError} onRetry={refetchLive} />;
  if (!isLoaded || !view) return <LoadingState label="Opening the plan…" />;
  if (!hasPlan && view.problem.orders.length === 0)
    return <NothingToPlan day={day} hasTrucks={view.problem.trucks.length > 0} />;
  return (
    <>
      <Toolbar />
      {liveError && (
        <Notice banner tone="warn">
          This is the saved plan. It could not be checked against the day's orders and trucks. {messageOf(liveError)}
        </Notice>
      )}
      <Desk view={view} hasPlan={hasPlan} />
      <Dialogs />
      <Habits />
    </>
  );
}

export function PlanScreen() {
  const day = useDay();
  return (
    <>
      <h1 className="sr-only">Plan for {formatDay(day, { year: true })}</h1>
      <DistancesNotice />
      <Body key={day} day={day} />
    </>
  );
}
