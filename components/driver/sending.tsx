import { Check, CloudOff, CloudUpload } from "lucide-react";
import { useState } from "react";
import { useStore } from "zustand";
import { Button, confirm, Dialog, Notice } from "@/components/ui";
import { driverOutbox, phone } from "@/lib/client/driver/phone";
import { formatInstant } from "@/lib/client/format";
import type { Letter } from "@/lib/client/outbox/outbox";

export function UnsentList() {
  const { letters } = useStore(driverOutbox.store);
  return (
    <ol className="wrap-anywhere empty:hidden">
      {letters.map(({ id, label, refusal }) => (
        <li key={id} className="border-b py-1.5">
          {label} {refusal && <strong className="text-bad">Refused</strong>}
        </li>
      ))}
    </ol>
  );
}

/** Says at a glance whether the office has everything, and lists what it has not. */
export function SendingStatus() {
  const { letters, delays } = useStore(driverOutbox.store);
  const { failure, work } = useStore(phone);
  const [isOpen, setOpen] = useState(false);
  const isAway = failure !== undefined || Object.keys(delays).length > 0;
  const Icon = isAway ? CloudOff : letters.length > 0 ? CloudUpload : Check;
  const look = letters.length > 0 || isAway ? "bg-warn-soft text-warn" : "bg-good-soft text-good";
  return (
    <>
      <button
        type="button"
        onClick={() => setOpen(true)}
        className={`flex h-9 shrink-0 items-center gap-1 rounded-full px-2.5 font-semibold text-xs ${look}`}
      >
        <Icon aria-hidden className="size-3.5" />
        <span aria-live="polite">
          {letters.length > 0 ? `${letters.length} not sent` : isAway ? "No signal" : "All sent"}
        </span>
      </button>
      {isOpen && (
        <Dialog
          title={letters.length > 0 ? "Not sent yet" : "The office has everything"}
          description={
            letters.length > 0 && "These are safe on this phone. They go when it has signal and this page is open."
          }
          onClose={() => setOpen(false)}
        >
          <UnsentList />
          {work && (
            <p className="text-muted text-xs">
              Your work is as of {formatInstant(new Date(work.asOf), work.timeZone)}.
            </p>
          )}
        </Dialog>
      )}
    </>
  );
}

async function dropAfterAsking({ id, label }: Letter) {
  const description = `The office will never get “${label}”.`;
  if (await confirm({ title: "Drop this report?", description, action: "Drop it", danger: true }))
    driverOutbox.discard(id);
}

/** What will not reach the office unless the driver acts. */
export function SendingFaults() {
  const { letters, isStored } = useStore(driverOutbox.store);
  return (
    <>
      {!isStored && (
        <Notice tone="bad">
          This phone's storage is full or switched off. Keep this page open until everything is sent.
        </Notice>
      )}
      {letters.map(
        (letter) =>
          letter.refusal && (
            <Notice
              key={letter.id}
              tone="bad"
              actions={
                <>
                  <Button onClick={() => driverOutbox.retry(letter)}>Send again</Button>
                  <Button onClick={() => dropAfterAsking(letter)}>Drop it</Button>
                </>
              }
            >
              <strong className="block">Not taken: {letter.label}</strong> {letter.refusal.message}
            </Notice>
          ),
      )}
    </>
  );
}
