import { useState } from "react";
import { useCompany } from "@/components/shell";
import { Button, Dialog, Notice } from "@/components/ui";
import { formatInstant, formatKm, formatLitres, formatMoney, formatNumber } from "@/lib/client/format";
import type { PlanInfo } from "@/lib/domain/model/saved-plan";
import { reporting } from "./reporting";
import { session, usePlanStore } from "./store";

function Comparison({ theirs: { figures } }: { theirs: PlanInfo }) {
  const mine = usePlanStore((state) => state.shown?.evaluation);
  const { currency } = useCompany();
  if (!mine) return null;
  const rows = [
    ["Cost", formatMoney(mine.summary.cost, currency), formatMoney(figures.cost, currency)],
    ["Short", formatLitres(mine.totals.short), formatLitres(figures.fuel?.short ?? 0)],
    ["Distance", formatKm(mine.summary.km), formatKm(figures.km)],
    ["Trucks", formatNumber(mine.summary.trucks), formatNumber(figures.trucks)],
    ["Broken rules", formatNumber(mine.broken.length), formatNumber(figures.brokenRules)],
  ];
  return (
    <table className="w-full text-right">
      <thead className="text-muted text-xs">
        <tr>
          <td />
          <th className="font-medium">Yours</th>
          <th className="font-medium">Theirs</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, yours, theirs]) => (
          <tr key={name} className="border-t">
            <th scope="row" className="py-1 text-left font-normal text-muted">
              {name}
            </th>
            <td>{yours}</td>
            <td>{theirs}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Two people have changed one day. Nothing is saved until this one chooses. */
export function ConflictBanner({ theirs }: { theirs: PlanInfo | null }) {
  const [isOpen, setOpen] = useState(true);
  const { timeZone } = useCompany();
  const what = theirs
    ? `${theirs.savedBy} saved another plan for this day on ${formatInstant(theirs.savedAt, timeZone)}.`
    : "This day's saved plan was removed.";
  const choose = (
    <Button size="sm" onClick={() => setOpen(true)}>
      Choose…
    </Button>
  );
  return (
    <>
      <Notice banner tone="bad" actions={choose}>
        <b className="font-semibold">Your changes are not saved.</b> {what}
      </Notice>
      <Dialog
        open={isOpen}
        onClose={() => setOpen(false)}
        title="Someone else changed this plan"
        description={`${what} Your changes are not saved yet.`}
        footer={
          <>
            <Button onClick={() => setOpen(false)}>Decide later</Button>
            <Button onClick={() => session.save(theirs?.revision ?? null)}>
              {theirs ? "Replace theirs with mine" : "Save mine"}
            </Button>
            <Button variant="primary" onClick={() => reporting(session.load())}>
              {theirs ? "Drop mine, show theirs" : "Drop mine"}
            </Button>
          </>
        }
      >
        {theirs && <Comparison theirs={theirs} />}
      </Dialog>
    </>
  );
}
