"use client";

import {
  Check,
  ClipboardList,
  Download,
  FolderOpen,
  Gauge,
  History,
  PackageCheck,
  Printer,
  Truck,
  Wrench,
} from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { ExportItems } from "@/components/plans/export-items";
import { PublishDialog } from "@/components/publish/publish-dialog";
import { VersionsDialog } from "@/components/publish/versions-dialog";
import { RunningDayBanner } from "@/components/running-day/banner";
import { Board, DAY_ACTIONS } from "@/components/running-day/board";
import { BreakdownDialog } from "@/components/running-day/breakdown-dialog";
import { CarryOverDialog } from "@/components/running-day/carry-over-dialog";
import { DeliveryDialog } from "@/components/running-day/delivery-dialog";
import { closeDayDialog, openDayDialog, showBoard, useDayDialogs } from "@/components/running-day/dialogs";
import { setLeft } from "@/components/running-day/news";
import { ReplanDialog } from "@/components/running-day/replan-dialog";
import { UrgentDialog } from "@/components/running-day/urgent-dialog";
import { Button, IconButton, Menu, MenuItem, MenuSeparator, messageOf, SubMenu, toast } from "@/components/ui";
import { paperAddress } from "@/lib/client/plans";
import { useMay } from "@/lib/client/session";
import { type Judged, routeOf, type StopAt, type TripAt } from "@/lib/domain/edit/draft";
import { versionNumberOf } from "@/lib/domain/model/saved-plan";
import { savedRevision } from "./actions";
import { openDialog, useEditable, usePlanStore } from "./store";

// Where publishing, paper, exports and the running day join the plan screen.

function Dialogs({ shown }: { shown: Judged }) {
  const { dialog, isBoardOpen } = useDayDialogs();
  const props = { shown, onClose: closeDayDialog };
  // They are about one day's plan, so they do not outlive it.
  useEffect(() => () => useDayDialogs.setState({ dialog: undefined, isBoardOpen: false }), []);
  return (
    <>
      {isBoardOpen && <Board shown={shown} onClose={() => showBoard(false)} />}
      {dialog?.kind === "publish" && <PublishDialog {...props} />}
      {dialog?.kind === "versions" && <VersionsDialog {...props} />}
      {dialog?.kind === "delivery" && <DeliveryDialog {...props} at={dialog.at} />}
      {dialog?.kind === "breakdown" && <BreakdownDialog {...props} truck={dialog.truck} />}
      {dialog?.kind === "urgent" && <UrgentDialog onClose={closeDayDialog} />}
      {dialog?.kind === "replan" && <ReplanDialog {...props} time={dialog.time} />}
      {dialog?.kind === "carry-over" && <CarryOverDialog onClose={closeDayDialog} />}
    </>
  );
}

/** Paper is made from what the server holds, so the plan on the screen is saved first. */
function PrintItem({ only, children }: { only?: TripAt; children: string }) {
  const router = useRouter();
  const address = paperAddress(usePlanStore((state) => state.day));
  const filter = only ? `&${new URLSearchParams({ truck: only.truck, trip: String(only.trip + 1) })}` : "";
  const open = () =>
    savedRevision().then(
      () => router.push(address + filter),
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
  const mayPublish = useMay("plans");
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
  return (
    <>
      <PublishButton />
      <Menu trigger={<IconButton icon={ClipboardList} variant="secondary" label="Print, export and run the day" />}>
        {shown && (
          <>
            <PrintItem>Print sheets</PrintItem>
            <SubMenu icon={Download} label="Export">
              <ExportItems day={day} kind="fuel" before={savedRevision} />
            </SubMenu>
            <MenuItem icon={History} onSelect={() => openDayDialog({ kind: "versions" })}>
              Versions…
            </MenuItem>
            <MenuItem
              icon={Gauge}
              disabled={shown.plan.routes.length === 0}
              onSelect={() => openDialog({ kind: "measures" })}
            >
              Lin's five measures…
            </MenuItem>
            <MenuSeparator />
            <MenuItem icon={Truck} onSelect={() => showBoard(true)}>
              During the day…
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
    </>
  );
}

/** Under the day's figures. */
export function BannerExtras() {
  const shown = usePlanStore((state) => state.shown);
  return shown && <RunningDayBanner shown={shown} />;
}

/** Further items in a trip's menu. */
export function TripMenuExtras(at: TripAt) {
  const shown = usePlanStore((state) => state.shown);
  const isEditable = useEditable();
  if (!shown) return null;
  const hasLeft = routeOf(shown.plan, at.truck)?.trips[at.trip]?.left;
  return (
    <>
      <MenuItem icon={Truck} disabled={!isEditable} onSelect={() => setLeft(shown, at, !hasLeft)}>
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
  return (
    <MenuItem icon={PackageCheck} disabled={!useEditable()} onSelect={() => openDayDialog({ kind: "delivery", at })}>
      Mark as delivered…
    </MenuItem>
  );
}
