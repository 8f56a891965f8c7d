"use client";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { commit } from "@/components/plan/actions";
import { labelsOf } from "@/components/plan/labels";
import { usePlanStore } from "@/components/plan/store";
import { Button, Dialog, Field, FieldGroup, messageOf, Notice, Select, TimeInput } from "@/components/ui";
import { call } from "@/lib/client/api";
import { formatCount, formatLitres, formatTime } from "@/lib/client/format";
import { type Judged, routeOf } from "@/lib/domain/edit/draft";
import { sum } from "@/lib/domain/evaluate/context";
import { withBreakdowns } from "@/lib/domain/model/breakdown";
import { afterBreakdown, isDelivered } from "@/lib/domain/progress/progress";
import { openDayDialog } from "./dialogs";
import { refreshDay, useNow } from "./news";

export function BreakdownDialog({ shown, onClose, ...props }: { shown: Judged; truck?: string; onClose(): void }) {
  const { problem, plan, evaluation } = shown;
  const labels = labelsOf(problem);
  const day = usePlanStore((state) => state.day);
  const [truck, setTruck] = useState(props.truck ?? plan.routes[0]?.truck ?? problem.trucks[0]?.id ?? "");
  const [time, setTime] = useState(useNow(shown));
  const [chosen, setChosen] = useState<number>();

  const trips = evaluation.routes.find((route) => route.truck.id === truck)?.trips ?? [];
  const stops = trips.flatMap((trip, index) => trip.stops.map((stop) => ({ ...stop, trip: index })));
  const reported = stops.findLastIndex(isDelivered) + 1;
  const stopsMade = chosen ?? Math.max(reported, stops.findLastIndex((stop) => stop.end <= (time ?? 0)) + 1);
  const lost = stops.slice(stopsMade);
  const lastStops = [
    { value: "0", label: "None" },
    ...stops.map((stop, index) => ({
      value: String(index + 1),
      label: `Trip ${stop.trip + 1}, ${formatTime(stop.start)}, ${labels.site(stop.station)}`,
    })),
  ].slice(reported);

  const report = useMutation({
    async mutationFn() {
      const after = afterBreakdown(problem, plan, truck, stopsMade);
      const breakdown = { at: time ?? 0, tripsMade: routeOf(after, truck)?.trips.length ?? 0 };
      await call("PUT /api/days/{day}/breakdowns/{truck}", { day, truck, body: breakdown });
      const trucks = withBreakdowns(problem.trucks, [{ truck, ...breakdown }]);
      commit(`${labels.truck(truck)} broke down`, after, { ...problem, trucks });
      await refreshDay(day);
    },
    onSuccess: () => openDayDialog({ kind: "replan", time }),
  });
  return (
    <Dialog
      title="A truck has broken down"
      description="It is out for the rest of this day. Other days are not touched."
      onClose={onClose}
      onSubmit={() => report.mutate()}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={report.isPending} disabled={!truck}>
            Take it out and re-plan…
          </Button>
        </>
      }
    >
      <FieldGroup>
        <Field label="Truck">
          <Select
            options={problem.trucks.map(({ id }) => ({ value: id, label: labels.truck(id) }))}
            value={truck}
            onChange={(id) => {
              setTruck(id);
              setChosen(undefined);
            }}
          />
        </Field>
        <Field label="Broke down at">
          <TimeInput required value={time} onChange={setTime} />
        </Field>
      </FieldGroup>
      <Field label="Last stop that it completed">
        <Select options={lastStops} value={String(stopsMade)} onChange={(value) => setChosen(Number(value))} />
      </Field>
      <Notice tone={lost.length > 0 ? "warn" : "neutral"}>
        {lost.length > 0
          ? `Other trucks must take over ${formatCount(lost.length, "stop")}, with ${formatLitres(sum(lost, (stop) => stop.litres))} loaded afresh.`
          : "It has nothing more to deliver."}
      </Notice>
      {report.isError && <Notice tone="bad">{messageOf(report.error)}</Notice>}
    </Dialog>
  );
}
