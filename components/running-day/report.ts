import { useMutation } from "@tanstack/react-query";
import { useMemo } from "react";
import { reporting } from "@/components/plan/reporting";
import { pullRecord } from "@/components/plan/store";
import { confirm, toast } from "@/components/ui";
import { type Input, newKey } from "@/lib/client/api";
import { outbox, useOutbox } from "@/lib/client/outbox/console";
import { refresh } from "@/lib/client/reads";
import type { BoardTrip } from "@/lib/domain/progress/board";
import type { Fact, FactInput, Unkeyed } from "@/lib/domain/progress/fact";
import { ledgerOf } from "@/lib/domain/progress/ledger";
import { tripIdsIn } from "@/lib/domain/progress/running";
import { type RunningDay, tripName } from "./use-board";

const ROUTE = "POST /api/days/{day}/facts";

/** Reads again what new facts have changed. */
export async function noteFacts(facts: Fact[]): Promise<void> {
  const has = (...kinds: Fact["kind"][]) => facts.some(({ kind }) => kinds.includes(kind));
  if (has("delivered", "carrier-delivered", "withdrawn")) void refresh("tanks", "carry-over");
  if (has("broke-down", "back-in-service", "withdrawn")) await refresh("breakdowns");
}

/**
 * Sends facts through the outbox, and says whether they have arrived. Nothing is shown as reported until it has. The
 * first fact on a trip takes the trip along, so that it holds even if the plan changes before it is sent.
 */
export async function report({ day, view, record }: RunningDay, label: string, facts: Unkeyed[]): Promise<boolean> {
  const ids = tripIdsIn(view.plan, record);
  const open = new Map(
    view.plan.routes.flatMap((route) =>
      route.trips.flatMap((trip) => (trip.left ? [] : [[ids.get(trip), { ...route, trips: [trip] }] as const])),
    ),
  );
  const keyed = facts.map((fact) => {
    const trip = "trip" in fact ? fact.trip : undefined;
    const asPlanned = open.get(trip);
    open.delete(trip);
    return { ...fact, key: newKey(), asPlanned } as FactInput;
  });
  const envelope = { label, href: `/live?day=${day}`, lane: `facts ${day}` };
  const { sent } = await outbox.submit(ROUTE, { day, body: { facts: keyed } }, envelope);
  if (sent)
    await pullRecord(day)
      .then(noteFacts)
      .catch(() => {});
  else toast.warning(`Not sent yet: ${label}. It goes as soon as the server can be reached.`);
  return sent;
}

/** For a dialog, which stays open to show a refusal. */
export const useReport = (day: RunningDay, onDone: (isSent: boolean) => void) =>
  useMutation({
    mutationFn: ({ label, facts }: { label: string; facts: Unkeyed[] }) => report(day, label, facts),
    onSuccess: onDone,
  });

/** The trips, and the "trip stop" pairs, about which a report is waiting in the outbox. */
export function useUnsent(day: string): Set<string> {
  const { letters } = useOutbox();
  return useMemo(() => {
    const inputs = letters.filter(({ route }) => route === ROUTE).map(({ input }) => input as Input<typeof ROUTE>);
    const facts = inputs.flatMap((input) => (input.day === day ? input.body.facts : []));
    return new Set(
      facts.flatMap((fact) => ("stop" in fact ? `${fact.trip} ${fact.stop}` : "trip" in fact ? (fact.trip ?? []) : [])),
    );
  }, [letters, day]);
}

export async function setLeft(day: RunningDay, trip: BoardTrip, hasLeft: boolean, at?: number) {
  const name = tripName(day, trip);
  if (hasLeft) return reporting(report(day, `${name} has left`, [{ kind: "left", trip: trip.id, at }]));
  const facts = ledgerOf(day.record).trip(trip.id)?.facts ?? [];
  const description =
    "Every report on this trip is withdrawn, and its orders may be planned again. The record keeps what was said.";
  if (
    facts.some(({ kind }) => kind !== "left") &&
    !(await confirm({ title: `${name} has not left?`, description, action: "Withdraw them" }))
  )
    return;
  reporting(
    report(
      day,
      `${name} has not left`,
      facts.toReversed().map(({ key }) => ({ kind: "withdrawn", corrects: key })),
    ),
  );
}

export const backInService = (day: RunningDay, truck: string, at?: number) =>
  reporting(report(day, `${day.labels.truck(truck)} is back in service`, [{ kind: "back-in-service", truck, at }]));
