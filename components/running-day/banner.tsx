"use client";

import { labelsOf } from "@/components/plan/labels";
import { useEditable, usePlanStore } from "@/components/plan/store";
import { Button, messageOf, Notice, toast } from "@/components/ui";
import { call } from "@/lib/client/api";
import { formatTime } from "@/lib/client/format";
import { useBreakdowns } from "@/lib/client/queries";
import type { Judged } from "@/lib/domain/edit/draft";
import { isUnderWay, progressOf } from "@/lib/domain/progress/progress";
import { progressText } from "./board";
import { showBoard } from "./dialogs";
import { refreshDay } from "./news";

/** One line on how far the day has come, and which trucks are out. */
export function RunningDayBanner({ shown }: { shown: Judged }) {
  const day = usePlanStore((state) => state.day);
  const isEditable = useEditable();
  const breakdowns = useBreakdowns(day).data ?? [];
  if (!isUnderWay(shown.plan) && breakdowns.length === 0) return null;

  const labels = labelsOf(shown.problem);
  const { notBefore } = shown.plan;
  const isAmiss = breakdowns.length > 0 || progressOf(shown.plan, shown.evaluation).missing > 0;
  const mend = (truck: string) =>
    call("DELETE /api/days/{day}/breakdowns/{truck}", { day, truck })
      .then(() => refreshDay(day))
      .catch((error) => toast.error(messageOf(error)));
  return (
    <Notice
      banner
      tone={isAmiss ? "warn" : "accent"}
      actions={
        <>
          {isEditable &&
            breakdowns.map(({ truck }) => (
              <Button key={truck} size="sm" onClick={() => mend(truck)}>
                Put {labels.truck(truck)} back in service
              </Button>
            ))}
          <Button size="sm" onClick={() => showBoard(true)}>
            During the day
          </Button>
        </>
      }
    >
      {breakdowns.map(({ truck, at }) => `${labels.truck(truck)} broke down at ${formatTime(at)}. `)}
      {progressText(shown)}
      {notBefore !== undefined && ` Re-planned from ${formatTime(notBefore)}.`}
    </Notice>
  );
}
