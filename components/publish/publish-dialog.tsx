"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useMemo, useState } from "react";
import { reloadPlan, savedRevision } from "@/components/plan/actions";
import { usePlanStore } from "@/components/plan/store";
import { CutToFit } from "@/components/tanks/overfills";
import { useTankWarnings } from "@/components/tanks/use-tank-warnings";
import { Button, Dialog, Field, Input, messageOf, Notice, toast } from "@/components/ui";
import { formatCount, formatDay, formatLitres } from "@/lib/client/format";
import { paperAddress, plansApi } from "@/lib/client/plans";
import { changesSince } from "@/lib/domain/edit/changes";
import type { Judged } from "@/lib/domain/edit/draft";
import { isOverfill, type Overfill } from "@/lib/domain/tanks/warnings";
import { Comparison, Figures } from "./comparison";
import { useVersion } from "./use-version";

const RULES_LISTED = 5;

function BrokenRules({ shown, overfills, onClose }: { shown: Judged; overfills: Overfill[]; onClose(): void }) {
  const broken = [...shown.evaluation.broken, ...overfills];
  const messages = [...new Set(broken.map(({ message }) => message))];
  return (
    <Dialog
      title="This plan cannot be published"
      onClose={onClose}
      footer={<Button onClick={onClose}>Back to the plan</Button>}
    >
      <Notice tone="bad">
        It breaks {formatCount(broken.length, "rule")}.{" "}
        {broken.length > overfills.length
          ? "Mend it by hand, undo, or choose Improve."
          : "Bring less, come later, or enter a newer reading."}
        <ul className="mt-1 list-disc pl-4">
          {messages.slice(0, RULES_LISTED).map((message) => (
            <li key={message}>{message}</li>
          ))}
          {messages.length > RULES_LISTED && <li>And {messages.length - RULES_LISTED} more.</li>}
        </ul>
      </Notice>
      {overfills.length > 0 && <CutToFit overfills={overfills} onDone={onClose} />}
    </Dialog>
  );
}

export function PublishDialog({ shown, onClose }: { shown: Judged; onClose(): void }) {
  const router = useRouter();
  const day = usePlanStore((state) => state.day);
  const live = usePlanStore((state) => state.live);
  const [latest] = useState(() => usePlanStore.getState().info?.published?.number);
  const previous = useVersion(day, latest).data;
  const changes = useMemo(() => (live ? changesSince(shown.problem, shown.plan, live).length : 0), [shown, live]);
  const [note, setNote] = useState("");
  const publish = useMutation({
    mutationFn: async () => plansApi.publish(day, "fuel", { revision: await savedRevision(), note }),
    async onSuccess({ number }) {
      onClose();
      const print = { label: "Print sheets", onClick: () => router.push(paperAddress(day, number)) };
      toast.success(
        number === latest ? `Nothing has changed since version ${number}.` : `Published version ${number}.`,
        { action: print },
      );
      await reloadPlan();
    },
  });
  const overfills = useTankWarnings(day, shown.problem, shown.plan).filter(isOverfill);
  if (shown.evaluation.broken.length + overfills.length > 0) return <BrokenRules {...{ shown, overfills, onClose }} />;

  const { short, shortOrders } = shown.evaluation.totals;
  return (
    <Dialog
      title={`Publish the plan for ${formatDay(day)}`}
      description={
        latest
          ? `What has changed since version ${latest}:`
          : "A published version never changes. You can publish again later."
      }
      size={latest ? "lg" : "md"}
      onClose={onClose}
      onSubmit={() => publish.mutate()}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={publish.isPending}>
            Publish version {(latest ?? 0) + 1}
          </Button>
        </>
      }
    >
      {previous ? <Comparison older={previous} newer={shown} /> : <Figures newer={shown.evaluation} />}
      {short > 0 && (
        <Notice tone="warn">
          It leaves {formatCount(shortOrders, "order")} short, by {formatLitres(short)} in all.
        </Notice>
      )}
      {changes > 0 && (
        <Notice tone="warn">
          It is out of date: it leaves out {formatCount(changes, "change")} made since it was planned.
        </Notice>
      )}
      <Field label="Note" hint="Optional. It is shown in the list of versions.">
        <Input autoFocus value={note} maxLength={500} onChange={(event) => setNote(event.target.value)} />
      </Field>
      {publish.isError && <Notice tone="bad">{messageOf(publish.error)}</Notice>}
    </Dialog>
  );
}
