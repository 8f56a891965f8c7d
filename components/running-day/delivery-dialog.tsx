"use client";

import { useState } from "react";
import { commit } from "@/components/plan/actions";
import { labelsOf } from "@/components/plan/labels";
import { Button, Dialog, Field, Notice, NumberInput } from "@/components/ui";
import { formatLitres, formatTime } from "@/lib/client/format";
import type { Judged, StopAt } from "@/lib/domain/edit/draft";
import { sum } from "@/lib/domain/evaluate/context";
import { expectedLitres, isDelivered, markDelivered, markNotDelivered } from "@/lib/domain/progress/progress";
import { tripName } from "./news";

export function DeliveryDialog({ shown, at, onClose }: { shown: Judged; at: StopAt; onClose(): void }) {
  const labels = labelsOf(shown.problem);
  const trip = shown.evaluation.routes.find((route) => route.truck.id === at.truck)?.trips[at.trip];
  const stop = trip?.stops[at.stop];
  const [typed, setTyped] = useState<Map<string, number | undefined>>(new Map());
  if (!stop) return null;

  const station = labels.site(stop.station);
  const litresOf = (order: string) =>
    typed.has(order)
      ? typed.get(order)
      : sum(
          stop.drops.filter((drop) => drop.order === order),
          expectedLitres,
        );
  const missing = sum(stop.deliveries, ({ order, litres }) => Math.max(0, litres - (litresOf(order) ?? litres)));
  const save = () => {
    const litres = new Map(stop.deliveries.map(({ order }) => [order, litresOf(order) ?? 0]));
    commit(`Delivered at ${station}`, markDelivered(shown.plan, at, litres));
    onClose();
  };
  const clear = () => {
    commit(`Not delivered at ${station}`, markNotDelivered(shown.plan, at));
    onClose();
  };
  return (
    <Dialog
      size="sm"
      title={`Delivered at ${station}`}
      description={`${tripName(shown, at)}, planned for ${formatTime(stop.start)}`}
      onClose={onClose}
      onSubmit={save}
      footer={
        <>
          {isDelivered(stop) && (
            <Button variant="ghost" className="mr-auto" onClick={clear}>
              Not delivered
            </Button>
          )}
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary">
            Save
          </Button>
        </>
      }
    >
      {stop.deliveries.map(({ order, product, litres }) => (
        <Field key={order} label={labels.product(product)} hint={`Planned: ${formatLitres(litres)}`}>
          <NumberInput
            required
            whole
            min={0}
            max={trip.capacity}
            unit="L"
            value={litresOf(order)}
            onChange={(value) => setTyped(new Map(typed).set(order, value))}
          />
        </Field>
      ))}
      {missing > 0 && (
        <Notice tone="warn">
          {formatLitres(missing)} less than planned. It counts as short until it is sent again, today or on a later day.
        </Notice>
      )}
    </Dialog>
  );
}
