"use client";

import { useMutation } from "@tanstack/react-query";
import clsx from "clsx";
import { useEffect, useRef, useState } from "react";
import { session, usePlanStore } from "@/components/plan/store";
import { ChangesByTruck } from "@/components/publish/comparison";
import { useCompany } from "@/components/shell";
import { Button, Checkbox, Dialog, Field, messageOf, Notice, Progress, Stat, toast } from "@/components/ui";
import { formatCount, formatLitres, formatMoney, formatNumber } from "@/lib/client/format";
import { penaltiesOf, runningCostOf } from "@/lib/domain/evaluate/figures";
import { editOf } from "@/lib/domain/model/saved-plan";
import type { BoardTrip } from "@/lib/domain/progress/board";
import { DayTime } from "./day-time";
import { type Proposals, propose } from "./replanning";
import { report } from "./report";
import { type RunningDay, tripName, useNow } from "./use-board";

const CHOICES = { few: "Few changes", cheapest: "The cheapest plan" };

function Choice({
  proposals,
  time,
  onClose,
  onAgain,
}: {
  proposals: Proposals;
  time: string;
  onClose(): void;
  onAgain(): void;
}) {
  const { currency } = useCompany();
  const [chosen, setChosen] = useState<keyof typeof CHOICES>("few");
  const isStale = usePlanStore(({ info }) => editOf(info?.revision) !== editOf(proposals.revision));
  const { after, changes } = proposals[chosen];
  function take() {
    session.adopt(`Re-plan from ${time}`, after);
    const { short } = after.evaluation.totals;
    const changed = formatCount(changes.length, "delivery", "deliveries");
    const rest = `${short > 0 ? formatLitres(short) : "nothing"} is short. Publish it, so that drivers get new sheets.`;
    toast(`Re-planned from ${time}: ${changed} changed, and ${rest}`);
    onClose();
  }
  return (
    <Dialog
      size="lg"
      title={`Choose the plan from ${time}`}
      description={`Changes are counted against ${proposals.version ? `version ${proposals.version}` : "the plan as it is"}. “Few changes” makes one only where it saves more than ${formatMoney(proposals.price, currency)}.`}
      onClose={onClose}
      onSubmit={isStale ? onAgain : take}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary">
            {isStale ? "Re-plan again" : "Use this plan"}
          </Button>
        </>
      }
    >
      {isStale && <Notice tone="warn">Someone has changed the plan meanwhile, and these would undo their work.</Notice>}
      <div role="radiogroup" aria-label="Plans" className="grid gap-3 sm:grid-cols-2">
        {(["few", "cheapest"] as const).map((name) => {
          const { costParts, totals } = proposals[name].after.evaluation;
          return (
            <label
              key={name}
              className={clsx(
                "flex cursor-pointer flex-col gap-2 rounded-lg border p-3",
                name === chosen && "border-accent bg-accent-soft/40",
              )}
            >
              <span className="flex items-center gap-2 font-semibold">
                <input
                  type="radio"
                  name="plan"
                  className="accent-accent"
                  checked={name === chosen}
                  onChange={() => setChosen(name)}
                />
                {CHOICES[name]}
              </span>
              <span className="flex flex-wrap gap-x-5 gap-y-1">
                <Stat label="Changes" value={formatNumber(proposals[name].changes.length)} />
                <Stat label="Running cost" value={formatMoney(runningCostOf(costParts), currency)} />
                <Stat label="Short" value={formatLitres(totals.short)} tone={totals.short > 0 ? "bad" : "neutral"} />
                <Stat label="Penalties" value={formatMoney(penaltiesOf(costParts), currency)} />
              </span>
            </label>
          );
        })}
      </div>
      <ChangesByTruck changes={changes} />
    </Dialog>
  );
}

export function ReplanDialog({ day, onClose, ...props }: { day: RunningDay; time?: number; onClose(): void }) {
  const now = useNow(day);
  const [time, setTime] = useState(props.time ?? now ?? day.view.plan.notBefore);
  const [spent, setSpent] = useState(0);
  // For each truck, the first of its due trips that has not left. Its later ones cannot have left either.
  const [heldFrom, setHeldFrom] = useState(new Map<string, number>());
  const due = day.board.filter(({ state, expected }) => state === "planned" && expected < (time ?? 0));
  const hasLeft = ({ truck, number }: BoardTrip) => number < (heldFrom.get(truck) ?? Infinity);
  const stopper = useRef<AbortController>(undefined);
  useEffect(() => () => stopper.current?.abort(), []);
  const search = useMutation({
    async mutationFn() {
      const facts = due.filter(hasLeft).map(({ id }) => ({ kind: "left" as const, trip: id, assumed: true }));
      if (facts.length > 0 && !(await report(day, `${formatCount(facts.length, "trip")} left`, facts)))
        throw new Error("Re-planning has to wait until the server knows which trips have left.");
      stopper.current = new AbortController();
      setSpent(0);
      return propose(day.day, time ?? 0, stopper.current.signal, setSpent);
    },
  });
  if (search.data)
    return (
      <Choice proposals={search.data} time={day.clock(time ?? 0)} onClose={onClose} onAgain={() => search.mutate()} />
    );
  return (
    <Dialog
      title="Re-plan the rest of the day"
      description="Trips that have left stay as they are. The rest is planned with the latest orders and trucks, and you then choose how much may change."
      onClose={onClose}
      onSubmit={() => search.mutate()}
      footer={
        <>
          {search.isPending && <Progress label="Re-planning" value={spent} className="mr-auto w-40" />}
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={search.isPending}>
            Re-plan
          </Button>
        </>
      }
    >
      <Field label="Plan from" hint="No new trip loads before this.">
        <DayTime day={day} required className="w-32" disabled={search.isPending} value={time} onChange={setTime} />
      </Field>
      {now !== undefined && time !== undefined && time < now - 1 && (
        <Notice
          tone="warn"
          actions={
            <Button size="sm" disabled={search.isPending} onClick={() => setTime(now)}>
              Use {day.clock(now)}
            </Button>
          }
        >
          It is {day.clock(now)} now, so trips could be planned for a time that has passed.
        </Notice>
      )}
      {due.length > 0 && (
        <fieldset disabled={search.isPending}>
          <legend className="font-medium text-xs">
            These were due to load by then, and will be recorded as left. Untick any that has not.
          </legend>
          <div className="mt-2 grid max-h-56 gap-1.5 overflow-y-auto sm:grid-cols-2">
            {due.map((trip) => (
              <Checkbox
                key={trip.id}
                label={`${tripName(day, trip)}, ${day.clock(trip.expected)}`}
                checked={hasLeft(trip)}
                onChange={(isTicked) =>
                  setHeldFrom(new Map(heldFrom).set(trip.truck, trip.number + (isTicked ? 1 : 0)))
                }
              />
            ))}
          </div>
        </fieldset>
      )}
      {search.isError && <Notice tone="bad">{messageOf(search.error)}</Notice>}
    </Dialog>
  );
}
