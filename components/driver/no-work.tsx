import { Link2Off, Truck } from "lucide-react";
import { useState } from "react";
import { useStore } from "zustand";
import { secretIn } from "@/components/links/use-secret";
import { Button, EmptyState, ErrorState, Field, Input, LoadingState } from "@/components/ui";
import { driverOutbox, phone, readWork, standIn } from "@/lib/client/driver/phone";
import { formatCount } from "@/lib/client/format";
import { Step } from "./parts";
import { UnsentList } from "./sending";

/** An installed page has no address bar, and on an iPhone a scanned code opens the browser, which has other storage. */
function PasteLink() {
  const [text, setText] = useState("");
  const [isFaulty, setFaulty] = useState(false);
  function open() {
    const secret = secretIn(text);
    if (!secret) return setFaulty(true);
    const given = secretIn(location.hash);
    if (given && standIn(given, secret)) location.reload();
    else location.hash = secret;
  }
  return (
    <form
      className="flex flex-col gap-2 p-1"
      onSubmit={(event) => {
        event.preventDefault();
        open();
      }}
    >
      <Field label="Paste your link here" error={isFaulty ? "That is not a whole link. Copy all of it." : undefined}>
        <Input inputMode="url" autoComplete="off" value={text} onChange={({ target }) => setText(target.value)} />
      </Field>
      <Button type="submit" variant="primary" className="h-10!">
        Open it
      </Button>
    </form>
  );
}

/** What the page shows while it has no work to show, and why. */
export function NoWork() {
  const { isOpen, secret, failure, holder } = useStore(phone);
  const unsent = useStore(driverOutbox.store, ({ letters }) => (holder ? letters.length : 0));
  if (isOpen && !secret)
    return (
      <div>
        <EmptyState icon={Truck} title="Open your own link">
          Scan the QR code on your sheet, or ask the dispatcher for your link.
        </EmptyState>
        <PasteLink />
      </div>
    );
  if (failure && !failure.mayPass)
    return (
      <div className="flex flex-col gap-3">
        <EmptyState icon={Link2Off} title="This link no longer works">
          Ask the dispatcher for a new one.
        </EmptyState>
        <PasteLink />
        {unsent > 0 && (
          <Step title={`${formatCount(unsent, "report")} not sent`}>
            <p>Your new link sends what is listed here. If you get none, read the list to the dispatcher.</p>
            <UnsentList />
          </Step>
        )}
      </div>
    );
  if (failure)
    return (
      <ErrorState title="A new link needs signal once" error={failure} onRetry={() => readWork().catch(() => {})} />
    );
  return <LoadingState />;
}
