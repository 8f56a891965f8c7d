import Link from "next/link";
import { Button, buttonClass, messageOf, Notice } from "@/components/ui";
import { formatCount, formatDay } from "@/lib/client/format";
import { save, useWeek } from "@/lib/client/week/session";
import type { PosedWeek } from "@/lib/domain/week/records";

const linkClass = buttonClass({ size: "sm" });

/** What stands between the week on the screen and the truth. `error` is that of reading it again. */
export function Notices({ posed, error }: { posed: PosedWeek; error: Error | null }) {
  const [failure, isUnsaved] = [useWeek((state) => state.failure), useWeek((state) => state.saving === "failed")];
  const broken = useWeek(({ view }) => view?.evaluation.broken[0]);
  const retry = (
    <Button size="sm" onClick={() => save()}>
      Try again
    </Button>
  );
  const toTanks = (
    <Link href="/tanks" className={linkClass}>
      Open Tanks
    </Link>
  );
  return (
    <>
      {(failure || error) && (
        <Notice tone="bad" actions={isUnsaved && retry}>
          {failure ?? messageOf(error)}
        </Notice>
      )}
      {broken && <Notice tone="bad">This plan breaks a rule, so it cannot be released. {broken.message}</Notice>}
      {posed.outOfDate.map((day) => (
        <Notice
          key={day}
          tone="warn"
          actions={
            <Link href={`/?day=${day}`} className={linkClass}>
              Open the plan
            </Link>
          }
        >
          The plan for {formatDay(day)} brings more than is now ordered. The week counts on it until it is up to date.
        </Notice>
      ))}
      {posed.unknownTanks > 0 && (
        <Notice tone="warn" actions={toTanks}>
          Left out, for want of a recent reading or of daily sales: {formatCount(posed.unknownTanks, "tank")}.
        </Notice>
      )}
    </>
  );
}
