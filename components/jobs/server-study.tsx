"use client";

import { Server } from "lucide-react";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { useCompany } from "@/components/shell";
import { Button, messageOf, Notice, toast } from "@/components/ui";
import { formatInstant } from "@/lib/client/format";
import { useMay } from "@/lib/client/session";
import { isActive, type Job } from "@/lib/domain/jobs/records";
import type { Basis } from "@/lib/domain/scenarios/basis";
import { JobProgress } from "./job-progress";
import { fetchResult, type JobRequest, useLatestJob } from "./use-job";

interface ServerStudy<Result> {
  kind: "comparison" | "sweep";
  /** The body of the request, or nothing while the study cannot be run. */
  request?: JobRequest<"comparison" | "sweep">;
  onResult(result: Result, basis: Basis | undefined): void;
}

/** A study's "Solve on the server" button, and the notice that follows its job or offers the last one's result. */
export function useServerStudy<Result>({ kind, request, onResult }: ServerStudy<Result>) {
  const { job, hasWorkers, isBusy, submit, end } = useLatestJob(kind);
  const { timeZone } = useCompany();
  const mayRun = useMay("fleet");
  const [shownId, setShownId] = useState<string>();

  function show(done: Job) {
    setShownId(done.id);
    fetchResult<Result & { basis?: Basis }>(done).then(
      (result) => onResult(result, result.basis),
      (error) => {
        setShownId(undefined);
        toast.error(messageOf(error));
      },
    );
  }

  const watched = useRef<string>(undefined);
  const onDone = useEffectEvent(show);
  useEffect(() => {
    if (isActive(job)) watched.current = job?.id;
    else if (job?.status === "done" && job.id === watched.current) {
      watched.current = undefined;
      onDone(job);
    }
  }, [job]);

  function notice() {
    if (!job || job.status === "cancelled" || job.id === shownId) return null;
    const action = (label: string, onClick: () => void) => (
      <Button size="sm" onClick={onClick}>
        {label}
      </Button>
    );
    if (isActive(job))
      return (
        <JobProgress job={job} hasWorkers={hasWorkers} actions={mayRun && action("Cancel", () => end("cancel"))} />
      );
    const which = `The ${kind} that ${job.createdBy} put on the server on ${formatInstant(job.createdAt, timeZone)}`;
    if (job.status === "done") return <Notice actions={action("Show it", () => show(job))}>{which} is ready.</Notice>;
    return (
      <Notice tone="bad" actions={action("Dismiss", () => setShownId(job.id))}>
        {which} failed. {job.message}
      </Notice>
    );
  }

  const button = mayRun && (
    <Button icon={Server} disabled={!request || isBusy} onClick={() => request && submit(() => request)}>
      Solve on the server
    </Button>
  );
  return { button, notice: notice() };
}
