"use client";

import { useState } from "react";
import { Button, Dialog, Field, FieldGroup, Input, messageOf, Notice, NumberInput, Select } from "@/components/ui";
import { formatLitres } from "@/lib/client/format";
import { sum } from "@/lib/domain/evaluate/context";
import { UNITS } from "@/lib/domain/model/words";
import type { BoardStop, BoardTrip } from "@/lib/domain/progress/board";
import type { ShortReason, Unkeyed } from "@/lib/domain/progress/fact";
import { ledgerOf } from "@/lib/domain/progress/ledger";
import { DayTime } from "./day-time";
import { useReport } from "./report";
import { type RunningDay, tripName, useNow } from "./use-board";
import { needsReason, REASON_OPTIONS } from "./words";

interface StopDialogProps {
  day: RunningDay;
  trip: BoardTrip;
  stop: BoardStop;
  onClose(): void;
}

export function StopDialog({ day, trip, stop, onClose }: StopDialogProps) {
  const { labels } = day;
  const now = useNow(day);
  const sending = useReport(day, onClose);
  const reports = (ledgerOf(day.record).trip(trip.id)?.facts ?? []).filter(
    (fact) => fact.stop === stop.id && fact.kind !== "diverted",
  );
  const [at, setAt] = useState(stop.state === "done" ? stop.deliveries.find((each) => each.at !== undefined)?.at : now);
  const [reason, setReason] = useState<ShortReason | "">(stop.deliveries.find((each) => each.reason)?.reason ?? "");
  const [lines, setLines] = useState(() =>
    stop.deliveries.map(({ order, product, due, delivered, ticket = "" }) => ({
      order,
      product,
      litres: (delivered ?? due) as number | undefined,
      ticket,
    })),
  );
  const change = (index: number, line: Partial<(typeof lines)[number]>) =>
    setLines(lines.with(index, { ...lines[index], ...line }));

  const station = labels.site(stop.station);
  const about = { trip: trip.id, stop: stop.id, at };
  // What was called off, or lowered, is not owed.
  const owed = stop.deliveries.map(({ planned, due, delivered }) => (delivered === undefined ? due : planned));
  const missing = sum([...lines.keys()], (index) => Math.max(0, owed[index] - (lines[index].litres ?? owed[index])));
  const isShort = (index: number) => needsReason(owed[index], lines[index].litres);
  function save() {
    const facts = lines.flatMap(({ order, litres = 0, ticket }, index): Unkeyed[] => {
      const fact = { litres, ticket: ticket.trim() || undefined, reason: (isShort(index) && reason) || undefined };
      const was = stop.deliveries[index];
      const isKnown =
        was.delivered === litres && was.ticket === fact.ticket && was.reason === fact.reason && was.at === at;
      return isKnown || (owed[index] === 0 && litres === 0) ? [] : [{ kind: "delivered", ...about, order, ...fact }];
    });
    if (facts.length === 0) onClose();
    else sending.mutate({ label: `The delivery at ${station}`, facts });
  }
  const withdraw = () =>
    sending.mutate({
      label: `Withdrawing the report from ${station}`,
      facts: reports.map(({ key }) => ({ kind: "withdrawn", corrects: key })),
    });
  return (
    <Dialog
      title={`Delivery at ${station}`}
      description={`${tripName(day, trip)}, planned for ${day.clock(stop.planned)}`}
      onClose={onClose}
      onSubmit={save}
      footer={
        <>
          {reports.length > 0 ? (
            <Button variant="ghost" className="mr-auto" onClick={withdraw}>
              Withdraw the report
            </Button>
          ) : (
            <Button
              className="mr-auto"
              onClick={() =>
                sending.mutate({ label: `The arrival at ${station}`, facts: [{ kind: "arrived", ...about }] })
              }
            >
              Only arrived
            </Button>
          )}
          <Button onClick={() => setLines(lines.map((line) => ({ ...line, litres: 0 })))}>Not delivered</Button>
          <Button type="submit" variant="primary" busy={sending.isPending}>
            Save
          </Button>
        </>
      }
    >
      {stop.state === "called-off" && (
        <Notice>This stop was called off. Report it only if the driver delivered all the same.</Notice>
      )}
      {lines.map(({ order, product, litres, ticket }, index) => (
        <FieldGroup key={order}>
          <Field label={labels.product(product)} hint={`Planned: ${formatLitres(stop.deliveries[index].planned)}`}>
            <NumberInput
              required
              min={0}
              unit={UNITS.litres}
              value={litres}
              onChange={(litres) => change(index, { litres })}
            />
          </Field>
          <Field label="Ticket number">
            <Input maxLength={200} value={ticket} onChange={({ target }) => change(index, { ticket: target.value })} />
          </Field>
        </FieldGroup>
      ))}
      <FieldGroup>
        <Field label="Time" hint="When it finished. Empty if nobody knows.">
          <DayTime day={day} value={at} onChange={setAt} />
        </Field>
        {lines.some((_, index) => isShort(index)) && (
          <Field label="Why less">
            <Select
              required
              options={REASON_OPTIONS}
              value={reason}
              onChange={(chosen: ShortReason | "") => setReason(chosen)}
            />
          </Field>
        )}
      </FieldGroup>
      {missing > 0 && (
        <Notice tone="warn">
          {formatLitres(missing)} less than planned. That stays aboard, and the order is short until it is sent again.
        </Notice>
      )}
      {sending.isError && <Notice tone="bad">{messageOf(sending.error)}</Notice>}
    </Dialog>
  );
}
