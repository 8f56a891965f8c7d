"use client";

import { ChevronDown, RefreshCw, Truck } from "lucide-react";
import Link from "next/link";
import { useSearchParams } from "next/navigation";
import { FUEL_CLASH } from "@/components/plan/conflict";
import { session, useEditable, usePlanStore } from "@/components/plan/store";
import { reopenDay, usePlanDay } from "@/components/plan/use-plan-day";
import { SavingBanner } from "@/components/plans/saving-banner";
import { PublishDialog } from "@/components/publish/publish-dialog";
import { DAY_ACTIONS, DayDialogs } from "@/components/running-day/day-dialogs";
import { closeDayDialog, openDayDialog, useDayDialogs } from "@/components/running-day/dialogs";
import { type RunningDay, useBoard } from "@/components/running-day/use-board";
import { ShellActions, useDay } from "@/components/shell";
import {
  Button,
  buttonClass,
  EmptyState,
  ErrorState,
  LoadingState,
  Menu,
  MenuItem,
  Notice,
  Segmented,
  Stat,
} from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import { formatDay, formatLitres, formatNumber } from "@/lib/client/format";
import { sum } from "@/lib/domain/evaluate/context";
import { slackOf } from "@/lib/domain/progress/accounts";
import { confirmedOf } from "@/lib/domain/progress/board";
import { Attention } from "./attention";
import { ClosedNotice, Closing } from "./closing";
import { Drivers, Unacknowledged } from "./drivers";
import { RecordList } from "./record-list";
import { TruckRows } from "./truck-rows";

const VIEWS = [
  { value: "trucks", label: "Trucks" },
  { value: "drivers", label: "Drivers" },
  { value: "record", label: "Record" },
  { value: "close", label: "Close the day" },
];

function Figures({ day: { board } }: { day: RunningDay }) {
  const { litres, dueLitres, stops, dueStops } = confirmedOf(board);
  const aboard = sum(
    board.flatMap((trip) => trip.accounts),
    (account) => (account.aboard > slackOf(account) ? account.aboard : 0),
  );
  return (
    <section aria-label="The day's progress" className="flex flex-wrap items-center gap-x-3 gap-y-1.5 sm:gap-x-6">
      <Stat label="Confirmed" value={formatLitres(litres)} />
      <Stat label="Still planned" value={formatLitres(dueLitres)} />
      <Stat label="Stops done" value={formatNumber(stops)} note={`of ${formatNumber(stops + dueStops)}`} />
      <Stat label="Left aboard" value={formatLitres(aboard)} tone={aboard > 0 ? "warn" : "neutral"} />
    </section>
  );
}

function Actions() {
  return (
    <ShellActions>
      <Menu
        trigger={
          <Button>
            Report <ChevronDown aria-hidden className="size-3.5" />
          </Button>
        }
      >
        {DAY_ACTIONS.filter(({ kind }) => kind !== "replan").map(({ kind, label, icon }) => (
          <MenuItem key={kind} icon={icon} onSelect={() => openDayDialog({ kind })}>
            {label}
          </MenuItem>
        ))}
      </Menu>
      <Button variant="primary" icon={RefreshCw} onClick={() => openDayDialog({ kind: "replan" })}>
        Re-plan…
      </Button>
    </ShellActions>
  );
}

/** The board shows the working plan, which drivers have not seen until it is published. */
function Unpublished({ day }: { day: RunningDay }) {
  const published = usePlanStore(({ info }) => info?.published);
  const isEditable = useEditable();
  const isOpen = useDayDialogs(({ dialog }) => dialog?.kind === "publish");
  const isToCome = day.board.some(({ state }) => state === "planned");
  const publish = isEditable && (
    <Button size="sm" onClick={() => openDayDialog({ kind: "publish" })}>
      Publish…
    </Button>
  );
  return (
    <>
      {isOpen && <PublishDialog shown={day.view} onClose={closeDayDialog} />}
      {isToCome && published?.changedSince !== false && (
        <Notice banner tone={published ? "warn" : "neutral"} actions={publish}>
          {published
            ? `The plan has changed since version ${published.number}, which is what drivers hold.`
            : "This plan has not been published."}
        </Notice>
      )}
    </>
  );
}

function Body({ date }: { date: string }) {
  const { isOpen, liveError, refetchLive } = usePlanDay(date);
  const isLoaded = usePlanStore((state) => state.isLoaded) && isOpen;
  const loadError = usePlanStore((state) => state.loadError);
  const isEditable = useEditable();
  const day = useBoard();
  const asked = useSearchParams().get("view");
  const view = VIEWS.find(({ value }) => value === asked)?.value ?? "trucks";

  if (!isLoaded && loadError)
    return <ErrorState title="The day could not be loaded" error={loadError} onRetry={() => reopenDay(date)} />;
  if (isLoaded && !day && liveError)
    return <ErrorState title="The day could not be loaded" error={liveError} onRetry={refetchLive} />;
  if (!isLoaded || !day) return <LoadingState label="Opening the day…" />;
  if (day.board.length === 0 && day.record.facts.length === 0) {
    const toPlan = (
      <Link href={`/?day=${date}`} className={buttonClass({ variant: "primary" })}>
        Go to the plan
      </Link>
    );
    return (
      <EmptyState icon={Truck} title={`No trips on ${formatDay(date)}`} actions={toPlan}>
        Plan the day, and follow its trucks here as drivers report.
      </EmptyState>
    );
  }
  return (
    <>
      {isEditable && <Actions />}
      <div className="flex shrink-0 flex-wrap items-center justify-between gap-x-6 gap-y-2 border-b bg-surface px-4 py-1.5">
        <Figures day={day} />
        <Segmented
          label="View"
          options={VIEWS}
          value={view}
          onChange={(value) => setInAddress({ view: value === "trucks" ? undefined : value })}
        />
      </div>
      <SavingBanner session={session} terms={FUEL_CLASH} />
      <ClosedNotice day={day} />
      <Unpublished day={day} />
      {view !== "drivers" && <Unacknowledged day={date} />}
      {view === "drivers" && <Drivers day={day} />}
      {view === "trucks" && (
        <div className="grid shrink-0 grid-cols-1 gap-px bg-line lg:min-h-0 lg:flex-1 lg:shrink lg:grid-cols-[21rem_minmax(0,1fr)] lg:grid-rows-1">
          <Attention day={day} />
          <TruckRows day={day} />
        </div>
      )}
      {view === "record" && <RecordList day={day} />}
      {view === "close" && <Closing day={day} />}
      <DayDialogs />
    </>
  );
}

export function LiveScreen() {
  const day = useDay();
  return (
    <>
      <h1 className="sr-only">Live board for {formatDay(day, { year: true })}</h1>
      <Body key={day} date={day} />
    </>
  );
}
