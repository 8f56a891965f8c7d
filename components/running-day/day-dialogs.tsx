"use client";

import { CalendarArrowUp, Clock, RefreshCw, Siren, Wrench } from "lucide-react";
import { useEffect } from "react";
import { AboardDialog } from "./aboard-dialog";
import { BreakdownDialog } from "./breakdown-dialog";
import { CarryOverDialog } from "./carry-over-dialog";
import { DelayDialog } from "./delay-dialog";
import { closeDayDialog, useDayDialogs } from "./dialogs";
import { LoadDialog } from "./load-dialog";
import { ReplanDialog } from "./replan-dialog";
import { StopDialog } from "./stop-dialog";
import { UrgentDialog } from "./urgent-dialog";
import { useBoard } from "./use-board";

export const DAY_ACTIONS = [
  { kind: "delay", label: "Truck delayed…", icon: Clock },
  { kind: "breakdown", label: "Truck broke down…", icon: Wrench },
  { kind: "urgent", label: "Urgent order…", icon: Siren },
  { kind: "replan", label: "Re-plan from a time…", icon: RefreshCw },
  { kind: "carry-over", label: "Carry shortfall over…", icon: CalendarArrowUp },
] as const;

function Open() {
  const { dialog } = useDayDialogs();
  const day = useBoard();
  if (!day || !dialog) return null;
  const props = { day, onClose: closeDayDialog };
  const trip = "trip" in dialog ? day.board.find(({ id }) => id === dialog.trip) : undefined;
  const stop = dialog.kind === "stop" ? trip?.stops.find(({ id }) => id === dialog.stop) : undefined;
  return (
    <>
      {trip && stop && <StopDialog key={stop.id} {...props} trip={trip} stop={stop} />}
      {trip && dialog.kind === "load" && <LoadDialog {...props} trip={trip} />}
      {trip && dialog.kind === "aboard" && <AboardDialog {...props} trip={trip} product={dialog.product} />}
      {dialog.kind === "delay" && <DelayDialog {...props} truck={dialog.truck} />}
      {dialog.kind === "breakdown" && <BreakdownDialog {...props} truck={dialog.truck} />}
      {dialog.kind === "urgent" && <UrgentDialog onClose={closeDayDialog} />}
      {dialog.kind === "replan" && <ReplanDialog {...props} time={dialog.time} />}
      {dialog.kind === "carry-over" && <CarryOverDialog onClose={closeDayDialog} />}
    </>
  );
}

/** They are about one day, so they do not outlive it. */
export function DayDialogs() {
  useEffect(() => closeDayDialog, []);
  return useDayDialogs(({ dialog }) => dialog !== undefined) && <Open />;
}
