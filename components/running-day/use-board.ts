import { useEffect, useMemo, useState } from "react";
import { type Labels, labelsOf } from "@/components/plan/labels";
import { usePlanStore, viewOf } from "@/components/plan/store";
import { useCompany } from "@/components/shell";
import type { Judged, TripAt } from "@/lib/domain/edit/draft";
import { minuteOfDay } from "@/lib/domain/model/calendar";
import { clockOf, MINUTES_IN_DAY } from "@/lib/domain/model/clock";
import { capitalised, truckText } from "@/lib/domain/model/words";
import { type BoardTrip, boardOf } from "@/lib/domain/progress/board";
import { type CarrierJob, carrierJobsOf } from "@/lib/domain/progress/carrier-jobs";
import type { DayRecord } from "@/lib/domain/progress/fact";
import { dutyKey } from "@/lib/domain/progress/ids";
import { tripIdsIn } from "@/lib/domain/progress/running";

/** The open day: its plan, its record, and the two together. */
export interface RunningDay {
  day: string;
  view: Judged;
  record: DayRecord;
  board: BoardTrip[];
  carrierJobs: CarrierJob[];
  labels: Labels;
  /** Writes one of the day's minutes as the time on the clock. */
  clock(minute: number): string;
}

const boards = new WeakMap<Judged, { record: DayRecord; board: BoardTrip[] }>();

export function boardFor(view: Judged, record: DayRecord): BoardTrip[] {
  const known = boards.get(view);
  const board = known?.record === record ? known.board : boardOf(view, record);
  boards.set(view, { record, board });
  return board;
}

export function useBoard(): RunningDay | undefined {
  const day = usePlanStore((state) => state.day);
  const view = usePlanStore(viewOf);
  const record = usePlanStore((state) => state.record);
  return useMemo(() => {
    if (!view) return undefined;
    const planned = labelsOf(view.problem);
    // A station whose only order was cancelled is no longer in the problem.
    const sites = new Map(
      record.facts
        .flatMap(({ frozen, call, job }) => frozen?.sites ?? (call ?? job)?.site ?? [])
        .map(({ id, name }) => [id, name]),
    );
    const labels = { ...planned, site: (id: string) => (planned.site(id) === id && sites.get(id)) || planned.site(id) };
    const carrierJobs = carrierJobsOf(view, record);
    return { day, view, record, board: boardFor(view, record), carrierJobs, labels, clock: clockOf(view.problem) };
  }, [day, view, record]);
}

export function boardTripAt({ view, record, board }: RunningDay, at: TripAt): BoardTrip | undefined {
  const trip = view.plan.routes.find((route) => dutyKey(route) === dutyKey(at))?.trips[at.trip];
  const id = trip && tripIdsIn(view.plan, record).get(trip);
  return board.find((each) => each.id === id);
}

export const tripName = ({ labels }: RunningDay, { truck, number }: BoardTrip) =>
  capitalised(`${truckText({ id: labels.truck(truck) })}, trip ${number}`);

const TICK_MS = 20_000;

/** The time now on the company's clock, if the day is running: until midnight, or its last truck is back. */
export function useNow({ day, board }: RunningDay): number | undefined {
  const [, tick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => tick(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  const now = minuteOfDay(day, useCompany().timeZone);
  const end = board.reduce((latest, trip) => Math.max(latest, trip.expectedBack), MINUTES_IN_DAY);
  return now >= 0 && now < end ? now : undefined;
}
