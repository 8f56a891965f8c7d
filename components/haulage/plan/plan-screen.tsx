"use client";

import { Container } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useEffect, useMemo } from "react";
import { useSessionHabits } from "@/components/plans/session";
import { useDay, useWithDay } from "@/components/shell";
import { DistancesNotice } from "@/components/travel/distances-notice";
import { buttonClass, EmptyState, ErrorState, LoadingState } from "@/components/ui";
import { formatDay } from "@/lib/client/format";
import { usePulse } from "@/lib/client/pulse";
import { useLiveProblem } from "@/lib/client/queries";
import type { HaulageProblem } from "@/lib/domain/model/haulage";
import type { Solved } from "@/lib/domain/model/saved-plan";
import { haulageChanges } from "@/lib/engine/haulage/changes";
import { HaulageBar } from "../haulage-bar";
import { viewOf } from "../view";
import { Banners } from "./banners";
import { Desk } from "./desk";
import { Figures } from "./figures";
import { session, useDayState } from "./store";
import { Toolbar } from "./toolbar";

/** What is drawn before there is a plan: the sites, with no truck on the road. */
function unplanned(problem: HaulageProblem): Solved<"haulage"> {
  const outsourced = problem.tasks.map(({ id }) => id);
  return {
    problem,
    plan: { version: 1, kind: "haulage", routes: [], outsourced, summary: { cost: 0, km: 0, trucks: 0 } },
  };
}

function NoJobs({ day, hasSites }: { day: string; hasSites: boolean }) {
  const withDay = useWithDay();
  const link = (
    <Link href={withDay(hasSites ? "/haulage/jobs" : "/haulage/sites")} className={buttonClass({ variant: "primary" })}>
      {hasSites ? "Add jobs" : "Start with the sites"}
    </Link>
  );
  return (
    <EmptyState icon={Container} title={`No container jobs on ${formatDay(day)}`} actions={link}>
      Haulage plans trucks that move containers between ports, depots and customers, and swap trailers on the way.
    </EmptyState>
  );
}

function Body({ day }: { day: string }) {
  useEffect(() => void session.open(day), [day]);
  useSessionHabits(session);
  usePulse(day, { haulage: session.follow });
  const isLoaded = useDayState((state) => state.isLoaded && state.day === day);
  const loadError = useDayState((state) => state.loadError);
  const shown = useDayState((state) => state.shown);
  const { data: live, error: liveError, refetch } = useLiveProblem(day);
  const view = useMemo(() => shown ?? (live && viewOf(unplanned(live))), [shown, live]);
  const solved = shown?.problem;
  const changes = useMemo(() => (solved && live ? haulageChanges(solved, live) : []), [solved, live]);

  const alone = (state: ReactNode) => (
    <>
      <HaulageBar />
      <DistancesNotice />
      {state}
    </>
  );
  if (!isLoaded && loadError)
    return alone(
      <ErrorState title="The plan could not be loaded" error={loadError} onRetry={() => session.open(day)} />,
    );
  if (isLoaded && !view && liveError)
    return alone(<ErrorState title="The day cannot be planned" error={liveError} onRetry={refetch} />);
  if (!isLoaded || !view) return alone(<LoadingState label="Opening the plan…" />);
  if (!shown && view.problem.tasks.length === 0)
    return alone(<NoJobs day={day} hasSites={view.problem.sites.length > 0} />);
  return (
    <>
      <Toolbar live={live} isStale={changes.length > 0} />
      <HaulageBar>
        <Figures view={view} hasPlan={shown !== undefined} />
      </HaulageBar>
      <DistancesNotice />
      <Banners view={view} live={live} liveError={liveError} changes={changes} />
      <Desk view={view} live={live} hasPlan={shown !== undefined} />
    </>
  );
}

export function HaulagePlanScreen() {
  const day = useDay();
  return (
    <>
      <h1 className="sr-only">Haulage plan for {formatDay(day, { year: true })}</h1>
      <Body key={day} day={day} />
    </>
  );
}
