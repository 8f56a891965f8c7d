"use client";

import { Server } from "lucide-react";
import { useEffect, useRef } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { adopt, reloadPlan } from "@/components/plan/actions";
import { asksWhatHasLeft, keptOf } from "@/components/plan/optimise";
import { session, usePlanStore } from "@/components/plan/store";
import { useCompany } from "@/components/shell";
import { Button, MenuItem, messageOf, Notice, toast } from "@/components/ui";
import { formatMoney } from "@/lib/client/format";
import { useMay } from "@/lib/client/session";
import { judged } from "@/lib/domain/edit/draft";
import { isActive, type Job } from "@/lib/domain/jobs/records";
import type { Solved } from "@/lib/domain/model/saved-plan";
import { withoutMarks } from "@/lib/domain/progress/with-record";
import { JobProgress } from "./job-progress";
import { fetchResult, useLatestJob } from "./use-job";

const LABEL = "Solve on the server";
const MOST_REMEMBERED = 20;

/** The jobs whose ending this browser's user has dealt with. */
const useDismissed = create<{ ids: string[] }>()(
  persist(() => ({ ids: [] as string[] }), { name: "ullage-dismissed-jobs" }),
);
const dismiss = ({ id }: Job) => useDismissed.setState(({ ids }) => ({ ids: [...ids, id].slice(-MOST_REMEMBERED) }));

/** Asks for what Optimise does: the day afresh, but for what is locked or has left. */
async function planRequest() {
  const baseRevision = await session.settled();
  const { day, shown, effort } = usePlanStore.getState();
  const kept = keptOf(shown?.plan);
  return { day, start: kept && withoutMarks(kept), ...effort, save: { baseRevision } };
}

/** For the menu of planning options. */
export function SolveOnServerItem() {
  const { submit, isBusy } = useLatestJob(
    "plan",
    usePlanStore((state) => state.day),
  );
  const { timeZone } = useCompany();
  const hasOrders = usePlanStore(({ live }) => live !== undefined && live.orders.length > 0);
  return (
    <MenuItem
      icon={Server}
      disabled={isBusy || !hasOrders}
      onSelect={() => asksWhatHasLeft(timeZone) || submit(planRequest)}
    >
      {LABEL}
    </MenuItem>
  );
}

/** Follows the day's job, and shows its plan when it has been saved. */
export function ServerPlanBanner() {
  const { job, hasWorkers, end } = useLatestJob(
    "plan",
    usePlanStore((state) => state.day),
  );
  const { currency } = useCompany();
  const mayPlan = useMay("plans");
  const isDismissed = useDismissed(({ ids }) => ids.includes(job?.id ?? ""));

  const watched = useRef<string>(undefined);
  useEffect(() => {
    if (isActive(job)) watched.current = job?.id;
    else if (job?.savedAs && job.id === watched.current) {
      watched.current = undefined;
      // An edit that is not saved yet will meet the server's plan as a conflict, and ask what to keep.
      if (usePlanStore.getState().saving.status !== "saved") return;
      reloadPlan(LABEL).then(
        () => toast.success("The server has planned the day."),
        (error) => toast.error(messageOf(error)),
      );
    }
  }, [job]);

  if (job && isActive(job)) {
    const actions = mayPlan && (
      <>
        <Button size="sm" disabled={job.cost === null} onClick={() => end("stop")}>
          Keep the best so far
        </Button>
        <Button size="sm" onClick={() => end("cancel")}>
          Cancel
        </Button>
      </>
    );
    return (
      <JobProgress banner job={job} hasWorkers={hasWorkers} actions={actions}>
        {job.cost !== null && <span>Best so far: {formatMoney(job.cost, currency)} with penalties.</span>}
      </JobProgress>
    );
  }
  return job?.message && mayPlan && !isDismissed ? <Unsaved job={job} /> : null;
}

/** A job that failed, or whose plan would have overwritten somebody's work. */
function Unsaved({ job }: { job: Job }) {
  const isRunning = usePlanStore((state) => state.run !== undefined);
  async function takePlan() {
    const { problem, plan } = await fetchResult<Solved>(job);
    if (problem.kind !== "fuel" || plan.kind !== "fuel") throw new Error("That is a haulage plan.");
    if (usePlanStore.getState().day !== job.day) return;
    adopt(LABEL, judged(problem, plan));
    dismiss(job);
  }
  const isDone = job.status === "done";
  const actions = (
    <>
      {isDone && (
        <Button
          size="sm"
          disabled={isRunning}
          onClick={() => takePlan().catch((error) => toast.error(messageOf(error)))}
        >
          Use the server's plan
        </Button>
      )}
      <Button size="sm" onClick={() => dismiss(job)}>
        Dismiss
      </Button>
    </>
  );
  return (
    <Notice banner tone={isDone ? "warn" : "bad"} actions={actions}>
      {isDone ? "The server found a plan." : "Solving on the server failed."} {job.message}
    </Notice>
  );
}
