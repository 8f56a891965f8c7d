import { Button, Notice } from "@/components/ui";
import { useRead } from "@/lib/client/reads";
import { jobToTakeUp, takingUp } from "@/lib/client/week/searches";
import { planWeek, useWeek } from "@/lib/client/week/session";

const FITTING_SECONDS = 1;

/** A job on the server outlives the tab that began it, so whoever opens the week is offered its plan. */
export function ServerJob({ from, savedAt }: { from: string; savedAt?: string }) {
  const { data } = useRead("GET /api/jobs", { query: { kind: "plan", day: from, limit: 20 } }, { gcTime: 0 });
  const isBusy = useWeek(({ run }) => Boolean(run));
  const job = jobToTakeUp(data?.items ?? [], savedAt);
  if (!job || isBusy) return null;
  const takeUp = (
    <Button size="sm" onClick={() => planWeek({ seconds: FITTING_SECONDS, improve: false, solve: takingUp(job) })}>
      Use its plan
    </Button>
  );
  return (
    <Notice tone="accent" actions={takeUp}>
      {job.createdBy} began a search of this week on the server. Its plan is not the one shown.
    </Notice>
  );
}
