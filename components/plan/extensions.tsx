"use client";

import {
  Check,
  ClipboardList,
  Download,
  FolderOpen,
  Handshake,
  History,
  PackageCheck,
  Printer,
  Truck,
  Wrench,
} from "lucide-react";
import { useRouter } from "next/navigation";
import { ExportItems } from "@/components/plans/export-items";
import { PublishDialog } from "@/components/publish/publish-dialog";
import { VersionsDialog } from "@/components/publish/versions-dialog";
import { RunningDayBanner } from "@/components/running-day/banner";
import { DAY_ACTIONS, DayDialogs } from "@/components/running-day/day-dialogs";
import { closeDayDialog, openDayDialog, useDayDialogs } from "@/components/running-day/dialogs";
import { setLeft } from "@/components/running-day/report";
import { boardTripAt, useBoard } from "@/components/running-day/use-board";
import { useWithDay } from "@/components/shell";
import { Button, IconButton, Menu, MenuItem, MenuSeparator, messageOf, SubMenu, toast } from "@/components/ui";
import { paperAddress } from "@/lib/client/plans";
import { useMay } from "@/lib/client/session";
import type { Judged, StopAt, TripAt } from "@/lib/domain/edit/draft";
import { versionNumberOf } from "@/lib/domain/model/saved-plan";
import { savedRevision } from "./actions";
import { useEditable, useIsClosed, usePlanStore } from "./store";

// Where publishing, paper, exports and the running day join the plan screen.

function Dialogs({ shown }: { shown: Judged }) {
  const { dialog } = useDayDialogs();
  const props = { shown, onClose: closeDayDialog };
  return (
    <>
      {dialog?.kind === "publish" && <PublishDialog {...props} />}
      {dialog?.kind === "versions" && <VersionsDialog {...props} />}
    </>
  );
}

/** Paper is made from what the server holds, so the plan on the screen is saved first. */
function PrintItem({ only, children }: { only?: TripAt; children: string }) {
  const router = useRouter();
  const filter = only
    ? `&${new URLSearchParams({ truck: only.truck, ...(only.driver && { driver: only.driver }), trip: String(only.trip + 1) })}`
    : "";
  const open = () =>
    savedRevision().then(
      () => {
        const { day, info } = usePlanStore.getState();
        router.push(paperAddress(day, (info && versionNumberOf(info)) ?? "draft") + filter);
      },
      (error) => toast.error(messageOf(error)),
    );
  return (
    <MenuItem icon={Printer} onSelect={open}>
      {children}
    </MenuItem>
  );
}

function PublishButton() {
  const isDisabled = usePlanStore((state) => !state.shown || state.run !== undefined);
  const version = usePlanStore(({ info, saving, run }) =>
    info && !run && saving.status === "saved" ? versionNumberOf(info) : undefined,
  );
  const isClosed = useIsClosed();
  const mayPublish = useMay("plans") && !isClosed;
  if (version) {
    return (
      <Button
        icon={Check}
        className="text-good! max-sm:px-2"
        aria-label={`Published v${version}`}
        onClick={() => openDayDialog({ kind: "versions" })}
      >
        <span>
          <span className="max-sm:hidden">Published </span>v{version}
        </span>
      </Button>
    );
  }
  return (
    mayPublish && (
      <Button className="max-sm:px-2" disabled={isDisabled} onClick={() => openDayDialog({ kind: "publish" })}>
        Publish
      </Button>
    )
  );
}

/** In the top bar, to the right of Optimise. */
export function ToolbarExtras() {
  const day = usePlanStore((state) => state.day);
  const shown = usePlanStore((state) => (state.run ? undefined : state.shown));
  const isEditable = useEditable();
  const withDay = useWithDay();
  return (
    <>
      <PublishButton />
      <Menu trigger={<IconButton icon={ClipboardList} variant="secondary" label="Print, export and run the day" />}>
        {shown && (
          <>
            <PrintItem>Print sheets</PrintItem>
            {shown.plan.outsourced.length > 0 && (
              <MenuItem icon={Handshake} href={`/carriers/sheets?day=${day}`}>
                Carriers' job sheets
              </MenuItem>
            )}
            <SubMenu icon={Download} label="Export">
              <ExportItems day={day} kind="fuel" before={savedRevision} />
            </SubMenu>
            <MenuItem icon={History} onSelect={() => openDayDialog({ kind: "versions" })}>
              Versions…
            </MenuItem>
            <MenuSeparator />
            <MenuItem icon={Truck} href={withDay("/live")}>
              Live board
            </MenuItem>
            {isEditable &&
              DAY_ACTIONS.map(({ kind, label, icon }) => (
                <MenuItem key={kind} icon={icon} onSelect={() => openDayDialog({ kind })}>
                  {label}
                </MenuItem>
              ))}
            <MenuSeparator />
          </>
        )}
        <MenuItem icon={FolderOpen} href="/plans">
          All saved plans
        </MenuItem>
      </Menu>
      {shown && <Dialogs key={day} shown={shown} />}
      <DayDialogs key={`running ${day}`} />
    </>
  );
}

/** Under the day's figures. */
export function BannerExtras() {
  return <RunningDayBanner />;
}

/** Further items in a trip's menu. */
export function TripMenuExtras(at: TripAt) {
  const day = useBoard();
  const isEditable = useEditable();
  const trip = day && boardTripAt(day, at);
  if (!trip) return null;
  const hasLeft = trip.state !== "planned";
  return (
    <>
      <MenuItem icon={Truck} disabled={!isEditable} onSelect={() => setLeft(day, trip, !hasLeft)}>
        {hasLeft ? "Mark as not left" : "Mark as left"}
      </MenuItem>
      <MenuItem
        icon={Wrench}
        disabled={!isEditable}
        onSelect={() => openDayDialog({ kind: "breakdown", truck: at.truck })}
      >
        Truck broke down…
      </MenuItem>
      <PrintItem only={at}>Print this trip's sheets</PrintItem>
    </>
  );
}

/** Further items in a stop's menu. */
export function StopMenuExtras(at: StopAt) {
  const day = useBoard();
  const isEditable = useEditable();
  const trip = day && boardTripAt(day, at);
  const stop = trip?.stops.filter(({ state }) => state !== "called-off")[at.stop];
  if (!trip || !stop) return null;
  return (
    <MenuItem
      icon={PackageCheck}
      disabled={!isEditable}
      onSelect={() => openDayDialog({ kind: "stop", trip: trip.id, stop: stop.id })}
    >
      Report the delivery…
    </MenuItem>
  );
}
