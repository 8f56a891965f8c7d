import { useMemo } from "react";
import { GoalsDialog } from "@/components/settings/goals-dialog";
import { DriverDialog, TerminalDialog } from "./choice-dialogs";
import { asOfNow } from "./edits";
import { EffortDialog } from "./effort-dialog";
import { LitresDialog } from "./litres-dialog";
import { MoveDialog, SuggestDialog } from "./move-dialogs";
import { RemediesDialog } from "./remedies-dialog";
import { closeDialog, usePlanStore, viewOf } from "./store";

/** Menus vanish once an item is chosen, so the dialogs that they open live here. */
export function Dialogs() {
  const dialog = usePlanStore((state) => state.dialog);
  const shown = usePlanStore((state) => state.dialog && viewOf(state));
  const view = useMemo(() => shown && asOfNow(shown), [shown]);
  if (dialog?.kind === "goals") return <GoalsDialog open onOpenChange={closeDialog} />;
  if (dialog?.kind === "effort") return <EffortDialog />;
  if (!view) return null;
  if (dialog?.kind === "remedies") return <RemediesDialog view={view} />;
  if (dialog?.kind === "suggest") return <SuggestDialog view={view} source={dialog.source} />;
  if (dialog?.kind === "move") return <MoveDialog view={view} source={dialog.source} />;
  if (dialog?.kind === "terminal") return <TerminalDialog view={view} source={dialog.source} />;
  if (dialog?.kind === "driver") return <DriverDialog view={view} source={dialog.source} />;
  return dialog?.kind === "litres" ? <LitresDialog view={view} at={dialog.at} /> : null;
}
