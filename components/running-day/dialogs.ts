import { create } from "zustand";

/** Trips and stops are named by id, so a dialog stays about the same one whatever changes behind it. */
type DayDialog =
  | { kind: "publish" | "versions" | "urgent" | "carry-over" }
  | { kind: "stop"; trip: string; stop: string }
  | { kind: "load"; trip: string }
  | { kind: "aboard"; trip: string; product: string }
  | { kind: "breakdown" | "delay"; truck?: string }
  | { kind: "replan"; time?: number };

export const useDayDialogs = create<{ dialog?: DayDialog }>(() => ({}));

export const openDayDialog = (dialog: DayDialog) => useDayDialogs.setState({ dialog });
export const closeDayDialog = () => useDayDialogs.setState({ dialog: undefined });
