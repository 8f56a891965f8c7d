"use client";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { optimise } from "@/components/plan/optimise";
import { usePlanStore } from "@/components/plan/store";
import { Button, Checkbox, Dialog, Field, messageOf, Notice, TimeInput, toast } from "@/components/ui";
import { formatCount, formatLitres, formatTime } from "@/lib/client/format";
import { type Judged, routeOf, type TripAt } from "@/lib/domain/edit/draft";
import { comparePlans } from "@/lib/domain/evaluate/compare";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import { conflictWithLeftTrips } from "@/lib/domain/progress/conflicts";
import { progressOf, resumedFrom, tripsDueBy } from "@/lib/domain/progress/progress";
import { showBoard } from "./dialogs";
import { refreshDay, tripName, useNow } from "./news";

async function replan(before: Judged, problem: FuelProblem, time: number, left: TripAt[]) {
  const label = `Re-plan from ${formatTime(time)}`;
  const start = resumedFrom(before.plan, time, left);
  const accept = (result: Judged) => ({ ...result, plan: { ...result.plan, notBefore: time } });
  const after = await optimise({ label, problem, start, notBefore: time, accept });
  if (!after) return;
  const changed = formatCount(comparePlans(before, after).length, "delivery", "deliveries");
  const { short } = after.evaluation.totals;
  toast(
    `Re-planned from ${formatTime(time)}: ${changed} changed, and ${short > 0 ? formatLitres(short) : "nothing"} is short.`,
  );
}

export function ReplanDialog({ shown, onClose, ...props }: { shown: Judged; time?: number; onClose(): void }) {
  const now = useNow(shown);
  const day = usePlanStore((state) => state.day);
  const [time, setTime] = useState(props.time ?? now ?? shown.plan.notBefore);
  // For each truck, the first of its due trips that has not left. Its later ones cannot have left either.
  const [heldFrom, setHeldFrom] = useState(new Map<string, number>());
  const due = tripsDueBy(shown.plan, time ?? 0);
  const hasLeft = ({ truck, trip }: TripAt) => trip < (heldFrom.get(truck) ?? Infinity);
  const { tripsLeft } = progressOf(shown.plan, shown.evaluation);
  const start = useMutation({
    async mutationFn() {
      const problem = await refreshDay(day);
      const conflict = conflictWithLeftTrips(
        shown.problem,
        resumedFrom(shown.plan, time ?? 0, due.filter(hasLeft)),
        problem,
      );
      if (conflict) throw new Error(conflict);
      return problem;
    },
    onSuccess(problem) {
      onClose();
      showBoard(false);
      void replan(shown, problem, time ?? 0, due.filter(hasLeft));
    },
  });
  return (
    <Dialog
      title="Re-plan the rest of the day"
      description="Trips that have left stay as they are. Everything else is planned again, with the latest orders and trucks."
      onClose={onClose}
      onSubmit={() => start.mutate()}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={start.isPending}>
            Re-plan
          </Button>
        </>
      }
    >
      <Field
        label="Plan from"
        hint={`No new trip loads before this. Marked as left: ${formatCount(tripsLeft, "trip")}.`}
      >
        <TimeInput required className="w-32" value={time} onChange={setTime} />
      </Field>
      {now !== undefined && time !== undefined && time < now - 1 && (
        <Notice
          tone="warn"
          actions={
            <Button size="sm" onClick={() => setTime(now)}>
              Use {formatTime(now)}
            </Button>
          }
        >
          It is {formatTime(now)} now, so trips could be planned for a time that has passed.
        </Notice>
      )}
      {due.length > 0 && (
        <fieldset>
          <legend className="font-medium text-xs">These were due to load by then. Untick any that has not.</legend>
          <div className="mt-2 grid max-h-56 gap-1.5 overflow-y-auto sm:grid-cols-2">
            {due.map((at) => (
              <Checkbox
                key={`${at.truck} ${at.trip}`}
                label={`${tripName(shown, at)}, ${formatTime(routeOf(shown.plan, at.truck)?.trips[at.trip].start ?? 0)}`}
                checked={hasLeft(at)}
                onChange={(isTicked) => setHeldFrom(new Map(heldFrom).set(at.truck, at.trip + (isTicked ? 1 : 0)))}
              />
            ))}
          </div>
        </fieldset>
      )}
      {start.isError && <Notice tone="bad">{messageOf(start.error)}</Notice>}
    </Dialog>
  );
}
