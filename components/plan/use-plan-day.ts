import { useEffect, useRef } from "react";
import { isElsewhere, useSessionHabits } from "@/components/plans/session";
import { noteFacts } from "@/components/running-day/report";
import { useCompany } from "@/components/shell";
import { usePulse } from "@/lib/client/pulse";
import { refresh, useRead } from "@/lib/client/reads";
import { builderFor } from "@/lib/domain/edit/draft";
import { select, setLive } from "./actions";
import { afterPaint, useSettled } from "./later";
import { readSelection, writeSelection } from "./selection";
import { isEditing, pullRecord, session, useIsClosed, usePlanStore } from "./store";

const CHECK_EVERY_MS = 30_000;
/** A table of distances for more sites than this is too large to fetch again and again. */
const MOST_SITES_POLLED = 400;

export function reopenDay(day: string) {
  const selection = readSelection(new URLSearchParams(window.location.search));
  if (usePlanStore.getState().day === day && Object.values(selection).some((part) => part !== undefined))
    select(selection);
  return session.open(day, { selection });
}

/** Fills the store with a day's plan and live problem, and keeps an eye on both. */
export function usePlanDay(day: string) {
  const isOpen = usePlanStore((state) => state.day === day);
  const live = useRead(
    "GET /api/days/{day}/problem",
    { day },
    {
      // Never kept for later: coming back from the orders, a remembered problem would pass for the current one.
      gcTime: 0,
      refetchInterval: ({ state: { data } }) =>
        data?.travel.kind === "matrix" && data.sites.length > MOST_SITES_POLLED ? false : CHECK_EVERY_MS,
    },
  );
  const problem = live.isError ? undefined : live.data;

  useEffect(() => {
    reopenDay(day);
  }, [day]);
  useEffect(() => {
    if (isOpen) setLive(problem);
  }, [isOpen, problem]);
  const { timeZone } = useCompany();
  useEffect(() => {
    if (isOpen) usePlanStore.setState({ timeZone });
  }, [isOpen, timeZone]);

  const isFirstBeat = useRef(true);
  async function catchUp() {
    const state = usePlanStore.getState();
    if (!state.isLoaded || state.day !== day || isEditing(state)) return false;
    await noteFacts(await pullRecord(day));
  }
  usePulse(day, {
    fuel: session.follow,
    facts: catchUp,
    async orders() {
      if ((await catchUp()) === false) return false;
      if (!isFirstBeat.current) await refresh("orders");
      isFirstBeat.current = false;
    },
  });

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
  const isDragging = usePlanStore((state) => state.dragged !== undefined);
  useSessionHabits(session, useIsClosed() || isDragging);
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => event.key === "Escape" && !isDragging && !isElsewhere(event) && select({});
    window.addEventListener("keydown", onKey, true);
    return () => window.removeEventListener("keydown", onKey, true);
  }, [isDragging]);
}
