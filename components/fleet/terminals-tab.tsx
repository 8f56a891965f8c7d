"use client";

import { Warehouse } from "lucide-react";
import { useState } from "react";
import { FieldInputs } from "@/components/records/field-inputs";
import { PositionFields } from "@/components/records/position-fields";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { describeHours, HandlingFields, NameFields, OpeningHoursFields } from "@/components/records/site-fields";
import { useForm } from "@/components/records/use-form";
import { describeWeek, WeekFields } from "@/components/records/week-fields";
import { Badge, type Column, EmptyState, Table } from "@/components/ui";
import { formatCount, formatDuration, formatNumber } from "@/lib/client/format";
import { type TerminalRecord, type TruckRecord, terminalInputSchema } from "@/lib/domain/model/company";
import { resolveSite } from "@/lib/domain/model/defaults";
import { TERMINAL_FIELDS } from "@/lib/domain/model/site-fields";
import { decimalMark, toShown } from "@/lib/domain/model/units";
import { kmText, UNITS } from "@/lib/domain/model/words";
import { TabActions } from "./tab-actions";

function positionOf({ lat, lon, x, y }: TerminalRecord) {
  if (lat !== undefined && lon !== undefined)
    return [lat, lon].map((degrees) => formatNumber(degrees, 4)).join(decimalMark() === "," ? "; " : ", ");
  return x === undefined ? <Badge tone="warn">No position</Badge> : `${kmText(x)}, ${kmText(y ?? 0)}`;
}

function loadingOf(terminal: TerminalRecord): string {
  const { yard, bays, litresPerMinute } = terminal;
  if (yard) return "A yard with no fuel";
  const rate = litresPerMinute ? `, then ${formatNumber(toShown("rate", litresPerMinute))} ${UNITS.rate}` : "";
  return formatDuration(resolveSite(terminal).stopMinutes) + rate + (bays ? `, on ${formatCount(bays, "bay")}` : "");
}

export function TerminalsTab({ terminals, trucks }: { terminals: TerminalRecord[]; trucks: TruckRecord[] }) {
  const [editing, setEditing] = useState<{ terminal?: TerminalRecord }>();
  const columns: Column<TerminalRecord>[] = [
    { header: "Terminal", value: ({ name }) => name, className: "font-medium" },
    { header: "Code", value: ({ code }) => code, className: "max-sm:hidden" },
    { header: "Position", cell: positionOf },
    { header: "Loading", cell: loadingOf, className: "max-sm:hidden" },
    {
      header: "Open",
      value: ({ open, week }) =>
        [describeHours(open) ?? "Always", describeWeek(week, "closed")].filter(Boolean).join("; "),
      className: "max-sm:hidden",
    },
    { header: "Trucks", align: "right", value: ({ id }) => trucks.filter(({ terminal }) => terminal === id).length },
  ];
  return (
    <>
      <Table
        label="Terminals"
        search="Search terminals"
        rows={terminals}
        columns={columns}
        rowKey={({ id }) => id}
        onRowClick={(terminal) => setEditing({ terminal })}
        toolbar={<TabActions kind="terminal" onAdd={() => setEditing({})} />}
        empty={
          <EmptyState icon={Warehouse} title="No terminals yet">
            Add the place where your trucks load. Each truck starts and ends its day there.
          </EmptyState>
        }
      />
      {editing && <TerminalDialog terminal={editing.terminal} onClose={() => setEditing(undefined)} />}
    </>
  );
}

export function TerminalDialog({ terminal, onClose }: { terminal?: TerminalRecord; onClose(): void }) {
  const form = useForm(terminalInputSchema, terminal ? inputOf(terminal) : {});
  return (
    <RecordDialog kind="terminal" permission="fleet" size="xl" record={terminal} form={form} onClose={onClose}>
      <div className="grid gap-x-8 gap-y-4 md:min-h-96 md:grid-cols-2">
        <div className="flex min-w-0 flex-col gap-4">
          <NameFields form={form} />
          <FieldInputs form={form} fields={TERMINAL_FIELDS} group="yard" />
          {!form.draft.yard && (
            <>
              <HandlingFields legend="Loading" form={form}>
                <FieldInputs form={form} fields={TERMINAL_FIELDS} group="rack" />
              </HandlingFields>
              <OpeningHoursFields form={form} />
              <WeekFields form={form} of="site" />
            </>
          )}
        </div>
        <PositionFields kind="terminal" id={terminal?.id} form={form} />
      </div>
    </RecordDialog>
  );
}
