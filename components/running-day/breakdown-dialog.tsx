"use client";

import { useState } from "react";
import { Button, Dialog, Field, FieldGroup, messageOf, Notice, Select } from "@/components/ui";
import { formatCount, formatLitres } from "@/lib/client/format";
import { sum } from "@/lib/domain/evaluate/context";
import type { Unkeyed } from "@/lib/domain/progress/fact";
import { DayTime } from "./day-time";
import { openDayDialog } from "./dialogs";
import { useReport } from "./report";
import { type RunningDay, useNow } from "./use-board";

export function BreakdownDialog({ day, onClose, ...props }: { day: RunningDay; truck?: string; onClose(): void }) {
  const { labels, board, view } = day;
  const [truck, setTruck] = useState(props.truck ?? board[0]?.truck ?? view.problem.trucks[0]?.id ?? "");
  const [time, setTime] = useState(useNow(day));
  const [chosen, setChosen] = useState<number>();
  const sending = useReport(day, (isSent) => (isSent ? openDayDialog({ kind: "replan", time }) : onClose()));

  const stops = board
    .filter((trip) => trip.truck === truck)
    .flatMap((trip) =>
      trip.stops.flatMap((stop, index) => (stop.state === "called-off" ? [] : { ...stop, trip, index })),
    );
  const reported = stops.findLastIndex(({ state }) => state === "done") + 1;
  const stopsMade = chosen ?? Math.max(reported, stops.findLastIndex((stop) => stop.expected < (time ?? 0)) + 1);
  const lost = stops.slice(stopsMade);
  const lastStops = [
    { value: "0", label: "None" },
    ...stops.map((stop, index) => ({
      value: String(index + 1),
      label: `Trip ${stop.trip.number}, ${day.clock(stop.expected)}, ${labels.site(stop.station)}`,
    })),
  ].slice(reported);

  function save() {
    const [last, next] = [stops[stopsMade - 1], lost[0]];
    const isOnTrip = next && (next.trip.state !== "planned" || next.trip === last?.trip);
    const made = last && last.trip.state === "planned" && last.trip !== next?.trip ? last.trip : undefined;
    // A trip whose stops were all made stands, though nobody has reported their litres.
    const on = isOnTrip ? { trip: next.trip.id, stopsMade: next.index } : { tripsMade: 0 };
    const facts: Unkeyed[] = [
      ...(made ? [{ kind: "left" as const, trip: made.id, assumed: true }] : []),
      { kind: "broke-down", truck, at: time, ...on },
    ];
    sending.mutate({ label: `The breakdown of ${labels.truck(truck)}`, facts });
  }
  return (
    <Dialog
      title="A truck has broken down"
      description="It is out until you put it back in service. Other days are not touched."
      onClose={onClose}
      onSubmit={save}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={sending.isPending} disabled={!truck}>
            Take it out and re-plan…
          </Button>
        </>
      }
    >
      <FieldGroup>
        <Field label="Truck">
          <Select
            options={view.problem.trucks.map(({ id }) => ({ value: id, label: labels.truck(id) }))}
            value={truck}
            onChange={(id) => {
              setTruck(id);
              setChosen(undefined);
            }}
          />
        </Field>
        <Field label="Broke down at">
          <DayTime day={day} required value={time} onChange={setTime} />
        </Field>
      </FieldGroup>
      <Field label="Last stop that it completed">
        <Select options={lastStops} value={String(stopsMade)} onChange={(value) => setChosen(Number(value))} />
      </Field>
      <Notice tone={lost.length > 0 ? "warn" : "neutral"}>
        {lost.length > 0
          ? `Other trucks must take over ${formatCount(lost.length, "stop")}, with ${formatLitres(sum(lost, (stop) => sum(stop.deliveries, ({ due }) => due)))} loaded afresh.`
          : "It has nothing more to deliver."}
      </Notice>
      {sending.isError && <Notice tone="bad">{messageOf(sending.error)}</Notice>}
    </Dialog>
  );
}
