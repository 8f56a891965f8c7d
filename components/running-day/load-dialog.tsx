"use client";

import { useState } from "react";
import { Button, Dialog, Field, FieldGroup, Input, messageOf, Notice, NumberInput } from "@/components/ui";
import { formatLitres } from "@/lib/client/format";
import { contextOf, sum } from "@/lib/domain/evaluate/context";
import { groupBy } from "@/lib/domain/model/collections";
import { UNITS } from "@/lib/domain/model/words";
import { type Held, keptInto, plannedLoad } from "@/lib/domain/progress/accounts";
import type { BoardTrip } from "@/lib/domain/progress/board";
import { ledgerOf } from "@/lib/domain/progress/ledger";
import { tripIdsIn } from "@/lib/domain/progress/running";
import { DayTime } from "./day-time";
import { useReport } from "./report";
import { type RunningDay, tripName, useNow } from "./use-board";

/** Each compartment's planned litres, and what of them is aboard already. */
function compartmentsOf({ view, record, board }: RunningDay, { id, truck }: BoardTrip) {
  const ledger = ledgerOf(record);
  const recorded = ledger.trip(id);
  const open = [...tripIdsIn(view.plan, record)].find(([, own]) => own === id)?.[0];
  const productOf = (order: string) => contextOf(view.problem).orders.get(order)?.product ?? "";
  const drops: Held[] = recorded
    ? plannedLoad(recorded)
    : (open?.stops ?? []).flatMap((stop) => stop.drops.map((drop) => ({ ...drop, product: productOf(drop.order) })));
  const isNext = recorded || board.find((trip) => trip.truck === truck && trip.state === "planned")?.id === id;
  const kept = isNext ? keptInto(ledger, truck, id) : [];
  return [...groupBy(drops, ({ compartment }) => compartment)]
    .sort(([a], [b]) => a - b)
    .map(([compartment, own]) => ({
      compartment,
      product: own[0].product,
      planned: Math.round(sum(own, ({ litres }) => litres)),
      aboard: kept.find((held) => held.compartment === compartment)?.litres ?? 0,
    }));
}

export function LoadDialog({ day, trip, onClose }: { day: RunningDay; trip: BoardTrip; onClose(): void }) {
  const known = ledgerOf(day.record).on({ kind: "loaded", trip: trip.id });
  const now = useNow(day);
  const sending = useReport(day, onClose);
  const [rows] = useState(() => compartmentsOf(day, trip));
  const [at, setAt] = useState(known ? known.at : trip.state === "planned" ? now : undefined);
  const [bill, setBill] = useState(known?.billOfLading ?? "");
  const [litres, setLitres] = useState<(number | undefined)[]>(() =>
    rows.map(
      (row) =>
        known?.compartments.find((each) => each.compartment === row.compartment)?.litres ??
        Math.max(0, row.planned - row.aboard),
    ),
  );
  function save() {
    const compartments = rows.map(({ compartment, product }, index) => ({
      compartment,
      product,
      litres: litres[index] ?? 0,
    }));
    const facts = [
      { kind: "loaded" as const, trip: trip.id, at, compartments, billOfLading: bill.trim() || undefined },
    ];
    sending.mutate({ label: `The load of ${tripName(day, trip)}`, facts });
  }
  return (
    <Dialog
      title={`Load of ${tripName(day, trip)}`}
      description={`Planned for ${day.clock(trip.planned)}. Enter what the rack put in.`}
      onClose={onClose}
      onSubmit={save}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={sending.isPending}>
            Save
          </Button>
        </>
      }
    >
      <FieldGroup>
        {rows.map(({ compartment, product, planned, aboard }, index) => (
          <Field
            key={compartment}
            label={`Compartment ${compartment + 1}, ${day.labels.product(product)}`}
            hint={`Planned: ${formatLitres(planned)}${aboard > 0 ? `, with ${formatLitres(aboard)} aboard already` : ""}`}
          >
            <NumberInput
              required
              min={0}
              unit={UNITS.litres}
              value={litres[index]}
              onChange={(value) => setLitres(litres.with(index, value))}
            />
          </Field>
        ))}
      </FieldGroup>
      <FieldGroup>
        <Field label="Bill of lading number">
          <Input maxLength={200} value={bill} onChange={({ target }) => setBill(target.value)} />
        </Field>
        <Field label="Time" hint="When it finished. Empty if nobody knows.">
          <DayTime day={day} value={at} onChange={setAt} />
        </Field>
      </FieldGroup>
      {sending.isError && <Notice tone="bad">{messageOf(sending.error)}</Notice>}
    </Dialog>
  );
}
