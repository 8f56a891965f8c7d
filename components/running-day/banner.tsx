"use client";

import Link from "next/link";
import { useEditable, usePlanStore } from "@/components/plan/store";
import { Button, buttonClass, Notice } from "@/components/ui";
import { slackOf } from "@/lib/domain/progress/accounts";
import { ledgerOf } from "@/lib/domain/progress/ledger";
import { backInService } from "./report";
import { type RunningDay, useBoard, useNow } from "./use-board";
import { progressText } from "./words";

export function RunningDayBanner() {
  const hasNews = usePlanStore(({ record, shown }) => record.facts.length > 0 || shown?.plan.notBefore !== undefined);
  return hasNews && <Loaded />;
}

function Loaded() {
  const day = useBoard();
  return day && <Banner day={day} />;
}

/** One line on how far the day has come, and which trucks are out. */
function Banner({ day }: { day: RunningDay }) {
  const { labels, board, record, view } = day;
  const isEditable = useEditable();
  const now = useNow(day);
  const { closing } = ledgerOf(record);
  const breakdowns = closing ? [] : ledgerOf(record).breakdowns();
  const isAboard =
    !closing && board.some(({ accounts }) => accounts.some((account) => account.aboard > slackOf(account)));
  const { notBefore } = view.plan;
  const actions = (
    <>
      {isEditable &&
        breakdowns.map(({ truck }) => (
          <Button key={truck} size="sm" onClick={() => backInService(day, truck, now)}>
            Put {labels.truck(truck)} back in service
          </Button>
        ))}
      <Link href={`/live?day=${day.day}`} prefetch={false} className={buttonClass({ size: "sm" })}>
        Live board
      </Link>
    </>
  );
  return (
    <Notice banner tone={breakdowns.length > 0 || isAboard ? "warn" : "accent"} actions={actions}>
      {closing && <b className="font-semibold">{closing.by} has closed this day. </b>}
      {breakdowns.map(
        ({ truck, at }) => `${labels.truck(truck)} broke down${at === undefined ? "" : ` at ${day.clock(at)}`}. `,
      )}
      {progressText(board)}
      {isAboard && " Product is left aboard."}
      {notBefore !== undefined && ` Re-planned from ${day.clock(notBefore)}.`}
    </Notice>
  );
}
