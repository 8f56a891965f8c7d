import type { ReactNode } from "react";
import { Notice, Progress } from "@/components/ui";
import { formatCount, formatPercent } from "@/lib/client/format";
import type { Job } from "@/lib/domain/jobs/records";

interface JobProgressProps {
  job: Job;
  hasWorkers: boolean;
  banner?: boolean;
  actions: ReactNode;
  children?: ReactNode;
}

export function JobProgress({ job, hasWorkers, banner, actions, children }: JobProgressProps) {
  if (!hasWorkers) {
    return (
      <Notice tone="warn" banner={banner} actions={actions}>
        No worker is running. This goes on as soon as one is started, with <code>ullage worker</code>.
      </Notice>
    );
  }
  const searches = job.searching > 1 ? `, in ${formatCount(job.searching, "search", "searches")} at once` : "";
  return (
    <Notice tone="accent" banner={banner} actions={actions}>
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <span className="font-medium">
          {job.status === "waiting" ? "Waiting for the server" : `Solving on the server${searches}`}
        </span>
        <Progress label="Solving on the server" value={job.progress} className="w-32" />
        <span>{formatPercent(job.progress)}</span>
        {children}
        <span>You can close this tab.</span>
      </div>
    </Notice>
  );
}
