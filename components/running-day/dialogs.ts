import { create } from "zustand";
import type { StopAt } from "@/lib/domain/edit/draft";

type DayDialog =
  | { kind: "publish" | "versions" | "urgent" | "carry-over" }
  | { kind: "delivery"; at: StopAt }
  | { kind: "breakdown"; truck?: string }
  | { kind: "replan"; time?: number };

/** The board of trips stays open under the dialogs that it leads to. */
export const useDayDialogs = create<{ dialog?: DayDialog; isBoardOpen: boolean }>(() => ({ isBoardOpen: false }));

export const openDayDialog = (dialog: DayDialog) => useDayDialogs.setState({ dialog });
export const closeDayDialog = () => useDayDialogs.setState({ dialog: undefined });
export const showBoard = (isBoardOpen: boolean) => useDayDialogs.setState({ isBoardOpen });
