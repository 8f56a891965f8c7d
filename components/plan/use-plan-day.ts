import { useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import { api } from "@/lib/client/api";
import { useMay } from "@/lib/client/session";
import { builderFor } from "@/lib/domain/edit/draft";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import { checkForNewerPlan, hasUnsavedWork, openDay, redo, select, setLive, undo } from "./actions";
import { afterPaint, useSettled } from "./later";
import { readSelection, writeSelection } from "./selection";
import { usePlanStore } from "./store";

const CHECK_EVERY_MS = 30_000;
/** A table of distances for more sites than this is too large to fetch again and again. */
const MOST_SITES_POLLED = 400;

export const reopenDay = (day: string) => openDay(day, readSelection(new URLSearchParams(window.location.search)));

/** Fills the store with a day's plan and live problem, and keeps an eye on both. */
export function usePlanDay(day: string) {
  const isOpen = usePlanStore((state) => state.day === day);
  const live = useQuery({
    queryKey: ["plan-screen", "problem", day],
    queryFn: ({ signal }) => api.get<FuelProblem>(`/api/days/${day}/problem`, { signal }),
    // Never kept for later: coming back from the orders, a remembered problem would pass for the current one.
    gcTime: 0,
    refetchInterval: ({ state: { data } }) =>
      data?.travel.kind === "matrix" && data.sites.length > MOST_SITES_POLLED ? false : CHECK_EVERY_MS,
  });
  const problem = live.isError ? undefined : live.data;

  useEffect(() => {
    reopenDay(day);
    const timer = setInterval(checkForNewerPlan, CHECK_EVERY_MS);
    window.addEventListener("focus", checkForNewerPlan);
    return () => {
      clearInterval(timer);
      window.removeEventListener("focus", checkForNewerPlan);
    };
  }, [day]);
  useEffect(() => {
    if (isOpen) setLive(problem);
  }, [isOpen, problem]);

  return { isOpen, liveError: live.error, refetchLive: live.refetch };
}

export function useSelectionInAddress() {
  const selection = usePlanStore((state) => state.selection);
  useEffect(() => {
    // A new address makes the router render again, which can wait until the selection is painted.
    return afterPaint(() => {
      const address = new URL(window.location.href);
      writeSelection(address.searchParams, selection);
      if (address.href !== window.location.href) window.history.replaceState(null, "", address);
    });
  }, [selection]);
}

/** Compiles the problem in a quiet moment, so that the first edit is as quick as the rest. */
export function useReadyToEdit() {
  const problem = useSettled(usePlanStore((state) => (state.run ? undefined : state.shown?.problem)));
  useEffect(() => {
    if (problem) builderFor(problem);
  }, [problem]);
}

export function useShortcuts() {
  const mayEdit = useMay("plans");
  useEffect(() => {
    function onKey(event: KeyboardEvent) {
      const isElsewhere =
        event.target instanceof Element && event.target.closest("input, textarea, select, [role=dialog], [role=menu]");
      if (isElsewhere || event.defaultPrevented || usePlanStore.getState().dragged) return;
      const key = event.key.toLowerCase();
      if (key === "escape") select({});
      if (!mayEdit || !(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
      event.preventDefault();
      if (key === "y" || event.shiftKey) redo();
      else undo();
    }
    const warn = (event: Event) => hasUnsavedWork() && event.preventDefault();
    window.addEventListener("keydown", onKey, true);
    window.addEventListener("beforeunload", warn);
    return () => {
      window.removeEventListener("keydown", onKey, true);
      window.removeEventListener("beforeunload", warn);
    };
  }, [mayEdit]);
}
