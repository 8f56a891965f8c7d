"use client";

import { Printer } from "lucide-react";
import { createPortal } from "react-dom";
import { REASONS } from "@/components/running-day/words";
import { useCompany } from "@/components/shell";
import { Button, Dialog, ErrorState, LoadingState, Notice } from "@/components/ui";
import { formatDay, formatLitres, formatTime } from "@/lib/client/format";
import type { DeliveryNote } from "@/lib/domain/driver/note";
import { clockAt, todayIn } from "@/lib/domain/model/calendar";

const TABLE = "w-full text-left [&_td]:border-t [&_td]:py-1.5 [&_th]:font-normal [&_th]:text-muted [&_th]:text-xs";

function NoteView({ note }: { note: DeliveryNote }) {
  const { timeZone } = useCompany();
  const day = todayIn(timeZone, new Date(note.at));
  const dip = (litres?: number) => (litres === undefined ? "–" : formatLitres(litres));
  return (
    <article className="wrap-anywhere flex flex-col gap-4">
      <div>
        <h3 className="font-semibold text-base">{[note.station, note.code].filter(Boolean).join(" · ")}</h3>
        <p className="text-muted">
          {formatDay(day, { year: true })}, {formatTime(clockAt(day, timeZone, new Date(note.at)))} · {note.truck} ·{" "}
          {note.driver}
        </p>
      </div>
      {note.isCorrected && (
        <Notice tone="warn">This is the note as it was entered. The delivery has been corrected since.</Notice>
      )}
      <table className={TABLE}>
        <thead>
          <tr>
            <th>Product</th>
            <th>Reference</th>
            <th className="text-right">Delivered</th>
          </tr>
        </thead>
        <tbody>
          {note.lines.map(({ order, product, reference, litres, reason }) => (
            <tr key={order}>
              <td>
                {product} {reason && <span className="block text-muted text-xs">{REASONS[reason]}</span>}
              </td>
              <td>{reference ?? "–"}</td>
              <td className="text-right font-semibold">{formatLitres(litres)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {note.dips.length > 0 && (
        <table className={TABLE}>
          <thead>
            <tr>
              <th>Tank</th>
              <th className="text-right">Dip before</th>
              <th className="text-right">Dip after</th>
            </tr>
          </thead>
          <tbody>
            {note.dips.map(({ tank, before, after }) => (
              <tr key={tank}>
                <td>{tank}</td>
                <td className="text-right">{dip(before)}</td>
                <td className="text-right">{dip(after)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {note.proof && (
        <img
          src={note.proof.image}
          alt={note.proof.kind === "photo" ? "The driver's picture" : "Signature"}
          className="max-h-96 max-w-full self-start rounded-lg border"
        />
      )}
      <p className="text-muted">
        {note.receivedBy ? `Received by ${note.receivedBy}` : !note.proof && "It has no signature or photo."}
      </p>
    </article>
  );
}

type Props = { query: { data?: DeliveryNote; error: Error | null; refetch(): unknown }; onClose(): void };

export function DeliveryNoteDialog({ query: { data: note, error, refetch }, onClose }: Props) {
  const print = (
    <Button icon={Printer} disabled={!note} onClick={() => window.print()}>
      Print
    </Button>
  );
  return (
    <Dialog title="Delivery note" onClose={onClose} footer={print}>
      {note ? <NoteView note={note} /> : error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />}
      {note &&
        createPortal(
          <div data-printed className="hidden print:block">
            <style>{"@media print { body > :not([data-printed]) { display: none; } }"}</style>
            <h2 className="mb-2 font-semibold text-xl">Delivery note</h2>
            <NoteView note={note} />
          </div>,
          document.body,
        )}
    </Dialog>
  );
}
