import { ScrollText } from "lucide-react";
import { useMemo } from "react";
import { reporting } from "@/components/plan/reporting";
import { useEditable } from "@/components/plan/store";
import { report } from "@/components/running-day/report";
import type { RunningDay } from "@/components/running-day/use-board";
import { factText } from "@/components/running-day/words";
import { useCompany } from "@/components/shell";
import { Badge, Button, type Column, confirm, EmptyState, Table } from "@/components/ui";
import { formatInstant } from "@/lib/client/format";
import type { Fact } from "@/lib/domain/progress/fact";
import { ledgerOf } from "@/lib/domain/progress/ledger";

/** Everything that was ever said of the day, the latest first. What was corrected stays, struck through. */
export function RecordList({ day }: { day: RunningDay }) {
  const { timeZone } = useCompany();
  const isEditable = useEditable();
  const ledger = ledgerOf(day.record);
  const rows = useMemo(() => day.record.facts.toReversed(), [day.record]);
  function textOf(fact: Fact) {
    const wrong = fact.kind === "withdrawn" ? ledger.byKey.get(fact.corrects) : undefined;
    return `${wrong ? `Withdrew: ${factText(day, wrong)}` : factText(day, fact)}${fact.note ? `. ${fact.note}` : ""}`;
  }
  async function withdraw(fact: Fact) {
    const description = `“${factText(day, fact)}” will no longer count. It stays in the record.`;
    if (await confirm({ title: "Withdraw this report?", description, action: "Withdraw" }))
      await report(day, `Withdrawing “${factText(day, fact)}”`, [{ kind: "withdrawn", corrects: fact.key }]);
  }
  function standing(fact: Fact) {
    const later = ledger.corrections.get(fact.key);
    if (later)
      return (
        <Badge>{later === fact ? "Already reported" : later.kind === "withdrawn" ? "Withdrawn" : "Corrected"}</Badge>
      );
    if (!isEditable || ["withdrawn", "closed", "reopened"].includes(fact.kind)) return null;
    return (
      <Button
        size="sm"
        variant="ghost"
        aria-label={`Withdraw: ${factText(day, fact)}`}
        onClick={() => reporting(withdraw(fact))}
      >
        Withdraw
      </Button>
    );
  }
  const columns: Column<Fact>[] = [
    {
      header: "Time",
      className: "w-16 whitespace-nowrap",
      value: ({ at }) => at,
      cell: ({ at }) => (at === undefined ? "–" : day.clock(at)),
    },
    { header: "Truck", value: ({ truck }) => truck && day.labels.truck(truck) },
    {
      header: "What",
      value: textOf,
      cell: (fact) => (
        <span className="whitespace-normal">
          {ledger.corrections.has(fact.key) ? <s className="text-muted">{textOf(fact)}</s> : textOf(fact)}{" "}
          {fact.assumed && <Badge>As planned</Badge>}
        </span>
      ),
    },
    { header: "By", className: "max-sm:hidden", value: ({ by }) => by },
    {
      header: "Recorded",
      className: "max-sm:hidden",
      value: ({ seq }) => seq,
      cell: ({ recordedAt }) => formatInstant(recordedAt, timeZone),
    },
    { header: "Standing", hideHeader: true, align: "right", cell: standing },
  ];
  const empty = (
    <EmptyState icon={ScrollText} title="Nothing has been reported yet">
      Each report is kept here with who made it and when, even after it is corrected.
    </EmptyState>
  );
  return (
    <div className="flex min-h-96 flex-1 flex-col p-4">
      <Table
        label="The day's record"
        search="Search the record"
        rows={rows}
        columns={columns}
        rowKey={({ key }) => key}
        empty={empty}
        className="min-h-0 flex-1"
      />
    </div>
  );
}
