import { useMutation } from "@tanstack/react-query";
import { SearchX } from "lucide-react";
import { useEffect, useMemo, useRef, useState } from "react";
import { useCompany } from "@/components/shell";
import { Button, Dialog, EmptyState, messageOf, Notice, Progress, Stat, toast } from "@/components/ui";
import { formatChange, formatCount, formatDay, formatLitres, formatMoney } from "@/lib/client/format";
import { type Judged, judged } from "@/lib/domain/edit/draft";
import { sayExtras, titleOfExtras } from "@/lib/domain/findings/extras";
import { changesFrom } from "@/lib/domain/progress/disruption";
import type { DayRemedy } from "@/lib/domain/remedies/remedy";
import { applyRemedy, findRemedies, isStale, type Offer } from "./remedies";
import { closeDialog, useEditable, usePlanStore } from "./store";

/** All else that a remedy does, welcome or not. */
function effectsOf(remedy: DayRemedy, before: Judged, isPublished: boolean, money: (amount: number) => string): string {
  const after = judged(remedy.problem, remedy.plan);
  const { totals, costParts } = after.evaluation;
  const byCarrier = totals.outsourced - before.evaluation.totals.outsourced;
  const fuel = costParts.fuel - before.evaluation.costParts.fuel;
  const changed = isPublished ? changesFrom(before, after).length : 0;
  return [
    totals.short > 0 ? `${formatLitres(totals.short)} still short` : "Nothing is left short",
    totals.short > 0 && remedy.ordersFilled > 0 && `${formatCount(remedy.ordersFilled, "order")} filled`,
    remedy.ordersReduced > 0 && `${formatCount(remedy.ordersReduced, "order gets", "orders get")} less`,
    byCarrier > 0 && `${formatLitres(byCarrier)} more by carrier`,
    Math.abs(fuel) >= 0.5 &&
      `${formatChange(remedy.cost - fuel, money)} to run, ${formatChange(fuel, money)} in fuel prices`,
    remedy.penalties >= 0.5 && `${money(remedy.penalties)} more in penalties for timing`,
    changed > 0 && formatCount(changed, "delivery changes", "deliveries change"),
  ]
    .filter(Boolean)
    .join(" · ");
}

function Row(props: { remedy: DayRemedy; before: Judged; busy: boolean; disabled: boolean; onApply(): void }) {
  const { remedy, before } = props;
  const { currency } = useCompany();
  const isPublished = usePlanStore(({ info }) => Boolean(info?.published));
  const effects = useMemo(
    () => effectsOf(remedy, before, isPublished, (amount) => formatMoney(amount, currency)),
    [remedy, before, isPublished, currency],
  );
  const title = titleOfExtras(remedy.extras);
  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-2 py-3">
      <div className="min-w-0 flex-1 basis-72 break-words">
        <h3 className="font-semibold">{title}</h3>
        <p>{sayExtras(remedy.extras, remedy.problem).join(" ")}</p>
        <p className="mt-0.5 text-muted text-xs">{effects}</p>
      </div>
      <div className="grid grid-cols-[6rem_5rem_auto] items-center gap-2 max-sm:w-full">
        <Stat label="Recovers" tone="good" value={formatLitres(remedy.litres)} />
        <Stat label="Cost" value={formatChange(remedy.cost, (amount) => formatMoney(amount, currency))} />
        <Button
          className="justify-self-end"
          aria-label={`Apply: ${title}`}
          busy={props.busy}
          disabled={props.disabled}
          onClick={props.onApply}
        >
          Apply
        </Button>
      </div>
    </li>
  );
}

function Offered({ offer, onAgain }: { offer: Offer; onAgain(): void }) {
  const { timeZone } = useCompany();
  const isEditable = useEditable();
  const hasChanged = usePlanStore((state) => isStale(offer, state));
  const apply = useMutation({
    async mutationFn(remedy: DayRemedy) {
      if (!(await applyRemedy(offer, remedy, timeZone))) return false;
      const { info } = usePlanStore.getState();
      const next = info?.published ? " Publish it, so that drivers get new sheets." : "";
      toast.success(`${titleOfExtras(remedy.extras)}: ${formatLitres(remedy.litres)} recovered.${next}`);
      closeDialog();
      return true;
    },
  });
  const isOld = hasChanged || apply.data === false;
  const { remedies, basis } = offer;
  const byItself = remedies.find(({ extras }) => extras.length === 0);
  if (remedies.length === 0 && offer.isPartial)
    return (
      <EmptyState
        icon={SearchX}
        title="None had been found yet"
        actions={<Button onClick={onAgain}>Look again</Button>}
      />
    );
  if (remedies.length === 0)
    return (
      <EmptyState icon={SearchX} title="No remedy was found that is worth what it asks">
        The reason under each short order says what is in its way.
      </EmptyState>
    );
  return (
    <>
      {isOld && (
        <Notice
          tone="warn"
          actions={
            <Button size="sm" onClick={onAgain}>
              Look again
            </Button>
          }
        >
          The day has moved on since these were found, so their figures no longer hold.
        </Notice>
      )}
      {apply.isError && <Notice tone="bad">Nothing was applied. {messageOf(apply.error)}</Notice>}
      <ol aria-label="Remedies" className="divide-y border-y">
        {remedies.map((remedy) => (
          <Row
            key={JSON.stringify(remedy.extras)}
            remedy={remedy}
            before={basis.shown}
            busy={apply.isPending && apply.variables === remedy}
            disabled={isOld || !isEditable || apply.isPending}
            onApply={() => apply.mutate(remedy)}
          />
        ))}
      </ol>
      <p className="text-muted text-xs">
        {byItself && remedies.length > 1 && "Each figure includes what planning again recovers by itself. "}
        They do not add up: apply one, and look again for the next.
      </p>
    </>
  );
}

/** Looks for remedies for the whole day as soon as it opens, and stops when it closes. */
export function RemediesDialog({ view }: { view: Judged }) {
  const { timeZone } = useCompany();
  const day = usePlanStore((state) => state.day);
  const [spent, setSpent] = useState(0);
  const stopper = useRef<AbortController>(undefined);
  const search = useMutation({
    mutationFn(signal: AbortSignal) {
      setSpent(0);
      return findRemedies(timeZone, signal, setSpent);
    },
    onSuccess: (offer) => offer ?? closeDialog(),
    gcTime: 0,
  });
  function look() {
    stopper.current = new AbortController();
    search.mutate(stopper.current.signal);
  }
  useEffect(() => {
    look();
    return () => stopper.current?.abort();
  }, []);
  const isLooking = search.isPending || search.isIdle;
  return (
    <Dialog
      size="lg"
      title={`Remedies for ${formatLitres(view.evaluation.totals.short)} short`}
      description={`Each is a finished plan that breaks no rule. Apply gives exactly its figures, and changes ${formatDay(day)} only.`}
      onClose={closeDialog}
      footer={
        <>
          {isLooking && <Button onClick={() => stopper.current?.abort()}>Show those found so far</Button>}
          {search.isError && <Button onClick={look}>Try again</Button>}
          <Button onClick={closeDialog}>{isLooking ? "Cancel" : "Close"}</Button>
        </>
      }
    >
      {isLooking && (
        <div className="flex flex-col gap-2 py-6">
          <p role="status">Trying more trips, hours, trucks, drivers, allocation and carriers…</p>
          <Progress label="Looking for remedies" value={spent} />
        </div>
      )}
      {search.isError && <Notice tone="bad">{messageOf(search.error)}</Notice>}
      {search.data && <Offered offer={search.data} onAgain={look} />}
    </Dialog>
  );
}
