"use client";

import { type ReactNode, useState } from "react";
import { Button, Dialog, Field, messageOf, Notice, NumberInput } from "@/components/ui";
import { useStations } from "@/lib/client/company";
import { formatKm, formatLitres } from "@/lib/client/format";
import { useStocks } from "@/lib/client/queries";
import { contextOf } from "@/lib/domain/evaluate/context";
import { stationLabels } from "@/lib/domain/model/station-labels";
import { listText, UNITS, unitLabel } from "@/lib/domain/model/words";
import { spareIn } from "@/lib/domain/progress/accounts";
import { roomToKeep } from "@/lib/domain/progress/admit";
import type { BoardTrip } from "@/lib/domain/progress/board";
import type { Unkeyed } from "@/lib/domain/progress/fact";
import { ledgerOf } from "@/lib/domain/progress/ledger";
import { offersFor } from "@/lib/domain/progress/offers";
import { runningOf, tripIdsIn } from "@/lib/domain/progress/running";
import { useReport } from "./report";
import { type RunningDay, tripName, useNow } from "./use-board";

function Way({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section aria-label={title} className="flex flex-col gap-1.5 border-t pt-3">
      <h3 className="font-semibold">{title}</h3>
      {children}
    </section>
  );
}

const ROW = "flex items-center justify-between gap-3";

export function AboardDialog({
  day,
  trip,
  product,
  onClose,
}: {
  day: RunningDay;
  trip: BoardTrip;
  product: string;
  onClose(): void;
}) {
  const { view, record, labels, board } = day;
  const ledger = ledgerOf(record);
  const now = useNow(day);
  const stations = useStations().data ?? [];
  const stocks = useStocks(day.day).data;
  const sending = useReport(day, onClose);
  const account = trip.accounts.find((each) => each.product === product);
  const [back, setBack] = useState(account?.aboard);
  const running = runningOf(record).find(({ id }) => id === trip.id);
  if (!account || !running) return null;

  const spare = spareIn(ledger, running, running.drops.flat(), account);
  const nextId = board.find(({ truck, number }) => truck === trip.truck && number === trip.number + 1);
  const next = [...tripIdsIn(view.plan, record)].find(([, id]) => id === nextId?.id)?.[0];
  const isOut = ledger.breakdownOf(trip.truck) !== undefined;
  const isBack = nextId !== undefined && nextId.state !== "planned";
  const offers =
    isOut || isBack
      ? []
      : offersFor(view, record, trip, spare, { stations, now, stocks: stocks?.day === day.day ? stocks : undefined });
  const productOf = (order: string) => contextOf(view.problem).orders.get(order)?.product;
  const keepable = spare
    .map((held) => {
      const already = ledger.on({ kind: "kept", trip: trip.id, compartment: held.compartment })?.litres ?? 0;
      return { ...held, already, litres: Math.min(held.litres, roomToKeep(next, held, productOf) - already) };
    })
    .filter(({ litres }) => litres > 0);
  const names = stationLabels(stations);
  const about = { trip: trip.id, product, at: now };
  const send = (what: string, fact: Unkeyed) =>
    sending.mutate({ label: `${what} ${labels.product(product)} of ${tripName(day, trip)}`, facts: [fact] });
  const places = listText(spare.map(({ compartment }) => String(compartment + 1)));
  return (
    <Dialog
      title={`${formatLitres(Math.max(0, account.aboard))} of ${labels.product(product)} left aboard`}
      description={`${tripName(day, trip)}${places && `, compartment ${places}`}`}
      onClose={onClose}
      onSubmit={() => send("Returning", { kind: "returned", ...about, litres: account.returned + (back ?? 0) })}
    >
      <Way title="Deliver it nearby">
        {offers.map(({ station, litres, km, order, room }) => (
          <p key={station} className={ROW}>
            <span className="min-w-0">
              <b className="font-medium">{names.get(station)}</b>{" "}
              <span className="text-muted text-xs">
                {formatKm(km)} away · {order ? "its order is short" : `room for ${formatLitres(room ?? 0)}`}
              </span>
            </span>
            <Button
              size="sm"
              disabled={sending.isPending}
              onClick={() => send("Sending on", { kind: "diverted", ...about, station, litres, order })}
            >
              Send {formatLitres(litres)}
            </Button>
          </p>
        ))}
        <p className="text-muted text-xs">
          {offers.length > 0
            ? "Ask the station first. The stop is added to the end of this trip, with an order if it has none."
            : isOut
              ? "The truck is out of service."
              : isBack
                ? "The truck has begun its next trip."
                : "No station nearby is open and short of it, or known to have room."}
        </p>
      </Way>
      <Way title="Keep it for the next trip">
        {keepable.map(({ compartment, litres, already }) => (
          <p key={compartment} className={ROW}>
            The next trip takes it in compartment {compartment + 1}, and loads that much less.
            <Button
              size="sm"
              disabled={sending.isPending}
              onClick={() => send("Keeping", { kind: "kept", ...about, compartment, litres: already + litres })}
            >
              Keep {formatLitres(litres)}
            </Button>
          </p>
        ))}
        {keepable.length === 0 && (
          <p className="text-muted text-xs">
            {next
              ? "The next trip does not carry this product in that compartment."
              : "The truck has no further trip on this day."}
          </p>
        )}
      </Way>
      <Way title="Return it to the terminal">
        <div className="flex items-end justify-between gap-3">
          <Field label={unitLabel("Litres returned")} className="w-40">
            <NumberInput required min={1} unit={UNITS.litres} value={back} onChange={setBack} />
          </Field>
          <Button type="submit" busy={sending.isPending}>
            Return
          </Button>
        </div>
      </Way>
      {sending.isError && <Notice tone="bad">{messageOf(sending.error)}</Notice>}
    </Dialog>
  );
}
