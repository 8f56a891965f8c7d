import { useMutation } from "@tanstack/react-query";
import { CheckCheck, Lock } from "lucide-react";
import { useState } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { commit } from "@/components/plan/actions";
import { reporting } from "@/components/plan/reporting";
import { session, useEditable } from "@/components/plan/store";
import { openDayDialog } from "@/components/running-day/dialogs";
import { report } from "@/components/running-day/report";
import type { RunningDay } from "@/components/running-day/use-board";
import { needsReason } from "@/components/running-day/words";
import { useCompany } from "@/components/shell";
import { Button, Checkbox, confirm, messageOf, Notice, SearchInput, toast } from "@/components/ui";
import { formatCount, formatDay, formatInstant, formatLitres } from "@/lib/client/format";
import { useMay } from "@/lib/client/session";
import { sum } from "@/lib/domain/evaluate/context";
import { slackOf } from "@/lib/domain/progress/accounts";
import type { BoardTrip } from "@/lib/domain/progress/board";
import {
  allAsPlanned,
  BLANK_SHEET,
  type ClosingSheet,
  carrierLinesOf,
  factsOfCarriers,
  factsOfSheet,
  hasRun,
  linesOf,
  reconciled,
} from "@/lib/domain/progress/closing";
import { ledgerOf } from "@/lib/domain/progress/ledger";
import { tripIdsIn } from "@/lib/domain/progress/running";
import { CarrierGrid } from "./carrier-grid";
import { ClosingGrid } from "./closing-grid";
import { ImportTickets } from "./import-tickets";
import { matching } from "./truck-rows";

/** More boxes than this make typing slow. */
const MOST_TRIPS_LISTED = 60;

/** What is typed and not yet saved, by day. It outlives a reload. */
const useSheets = create<Record<string, ClosingSheet | undefined>>()(
  persist(() => ({}), { name: "ullage-closing-sheets" }),
);

export function ClosedNotice({ day }: { day: RunningDay }) {
  const { timeZone } = useCompany();
  const [mayReopen, mayPlan] = [useMay("fleet"), useMay("plans")];
  const { closing } = ledgerOf(day.record);
  if (!closing) return null;
  const actions = (
    <>
      {mayPlan && day.view.evaluation.totals.short > 0 && (
        <Button size="sm" onClick={() => openDayDialog({ kind: "carry-over" })}>
          Carry shortfall over…
        </Button>
      )}
      {mayReopen && (
        <Button
          size="sm"
          onClick={() => reporting(report(day, `Reopening ${formatDay(day.day)}`, [{ kind: "reopened" }]))}
        >
          Reopen
        </Button>
      )}
    </>
  );
  return (
    <Notice banner tone="good" actions={actions}>
      <b className="font-semibold">
        Closed by {closing.by} on {formatInstant(closing.recordedAt, timeZone)}.
      </b>{" "}
      Its reports, plan and orders are locked until a manager reopens it.
    </Notice>
  );
}

/** A report on a trip implies that the truck's earlier ones ran, so those that did not leave the plan first. */
async function dropTripsNotRun({ view: { plan }, record, board }: RunningDay, sheet: ClosingSheet) {
  const gone = new Set(board.filter((trip) => !hasRun(trip, sheet)).map(({ id }) => id));
  if (gone.size === 0) return;
  const ids = tripIdsIn(plan, record);
  const routes = plan.routes.map((route) => ({
    ...route,
    trips: route.trips.filter((trip) => !gone.has(ids.get(trip) ?? "")),
  }));
  commit("Take out trips that did not run", {
    ...plan,
    routes: routes.filter(({ trips }) => trips.length > 0),
    shortfall: undefined,
  });
  await session.settled();
}

export function Closing({ day }: { day: RunningDay }) {
  const isEditable = useEditable();
  const typed = useSheets((sheets) => sheets[day.day]) ?? BLANK_SHEET;
  const sheet = isEditable ? typed : BLANK_SHEET;
  const setSheet = (next?: ClosingSheet) => useSheets.setState({ [day.day]: next });
  const [search, setSearch] = useState("");
  const [isNarrowed, setNarrowed] = useState(false);

  const ran = day.board.filter((trip) => hasRun(trip, sheet));
  const carriers = carrierLinesOf(day.carrierJobs, sheet);
  const lines = [
    ...ran.flatMap((trip) => linesOf(trip, sheet)),
    ...carriers.map((line) => ({ ...line, due: line.planned })),
  ];
  const open = lines.filter(({ isOpen }) => isOpen).length;
  const unexplained = lines.filter(
    ({ key, entry, due, planned }) =>
      sheet.deliveries[key] && !entry.reason && needsReason(due || planned, entry.litres),
  );
  const differences = (trip: BoardTrip) =>
    reconciled(trip, sheet).filter((account) => Math.abs(account.aboard) > slackOf(account));
  const unbalanced = ran.filter((trip) => differences(trip).length > 0);
  const facts = [...factsOfSheet(day.board, sheet), ...factsOfCarriers(carriers)];

  const saving = useMutation({
    async mutationFn(isClosing: boolean) {
      if (unexplained.length > 0)
        throw new Error(`Say why less was delivered at ${day.labels.site(unexplained[0].station)}.`);
      const litres = formatLitres(sum(unbalanced.flatMap(differences), ({ aboard }) => Math.abs(aboard)));
      const balance =
        unbalanced.length > 0
          ? `${litres} on ${formatCount(unbalanced.length, "trip")} are not accounted for.`
          : "Every trip balances.";
      const description = `${balance} The day's reports, plan and orders will be locked until a manager reopens it.`;
      if (
        isClosing &&
        !(await confirm({ title: `Close ${formatDay(day.day)}?`, description, action: "Close the day" }))
      )
        return;
      await dropTripsNotRun(day, sheet);
      const label = `${isClosing ? "Closing" : "The deliveries of"} ${formatDay(day.day)}`;
      if (await report(day, label, isClosing ? [...facts, { kind: "closed" }] : facts))
        toast.success(isClosing ? "The day is closed." : "Saved.");
      setSheet(undefined);
    },
  });
  const trips = matching(day, search).filter(
    (trip) =>
      !isNarrowed ||
      unbalanced.includes(trip) ||
      (ran.includes(trip) && linesOf(trip, sheet).some(({ isOpen }) => isOpen)),
  );
  return (
    <div className="flex min-h-96 flex-1 flex-col gap-3 p-4">
      <div className="flex shrink-0 flex-wrap items-center gap-2">
        <SearchInput label="Find a truck or station" value={search} onChange={setSearch} />
        <Checkbox label="Only what needs a look" checked={isNarrowed} onChange={setNarrowed} />
        <p role="status" className="mr-auto px-2 text-muted">
          {open > 0 ? `${formatCount(open, "delivery", "deliveries")} to confirm` : "Every delivery is in"} ·{" "}
          {unbalanced.length > 0 ? `${formatCount(unbalanced.length, "trip")} out of balance` : "no differences"}
        </p>
        {isEditable && (
          <>
            <ImportTickets
              day={day.day}
              onRead={(entries) => setSheet({ ...sheet, deliveries: { ...sheet.deliveries, ...entries } })}
            />
            <Button
              icon={CheckCheck}
              disabled={open === 0}
              onClick={() => setSheet(allAsPlanned(day.board, sheet, day.carrierJobs))}
            >
              {open < lines.length ? "The rest as planned" : "All as planned"}
            </Button>
            {typed !== BLANK_SHEET && (
              <Button variant="ghost" onClick={() => setSheet(undefined)}>
                Discard
              </Button>
            )}
            <Button disabled={facts.length === 0 || saving.isPending} onClick={() => saving.mutate(false)}>
              Save
            </Button>
            <Button
              variant="primary"
              icon={Lock}
              busy={saving.isPending}
              disabled={open > 0}
              onClick={() => saving.mutate(true)}
            >
              Close the day
            </Button>
          </>
        )}
      </div>
      {saving.isError && <Notice tone="bad">{messageOf(saving.error)}</Notice>}
      <CarrierGrid day={day} sheet={sheet} onChange={isEditable ? setSheet : undefined} />
      <ClosingGrid
        day={day}
        trips={trips.slice(0, MOST_TRIPS_LISTED)}
        sheet={sheet}
        onChange={isEditable ? setSheet : undefined}
      />
      {trips.length > MOST_TRIPS_LISTED && (
        <p className="text-muted">Search to find the other {trips.length - MOST_TRIPS_LISTED} trips.</p>
      )}
    </div>
  );
}
