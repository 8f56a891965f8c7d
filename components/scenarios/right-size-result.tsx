"use client";

import { useState } from "react";
import { useCompany } from "@/components/shell";
import { Button, Card, type Column, Notice, Table } from "@/components/ui";
import {
  formatChange,
  formatCount,
  formatKm,
  formatLitres,
  formatMoney,
  formatNumber,
  formatPercent,
} from "@/lib/client/format";
import { useMay } from "@/lib/client/session";
import type { DayRange } from "@/lib/domain/scenarios/scenario";
import { changesTowards } from "@/lib/engine/studies/fleet-mix";
import type { FleetCost, RightSized } from "@/lib/engine/studies/right-size";
import { formatRange, useNames } from "./queries";
import { ScenarioDialog } from "./scenario-dialog";
import { SideBySideMaps } from "./side-by-side-maps";

interface Line {
  label: string;
  format(value: number): string;
  of(fleet: FleetCost): number;
}

export function RightSizeResult({ range, found }: { range: DayRange; found: RightSized }) {
  const { offers, mix, best, today, fleetsTried } = found;
  const { currency } = useCompany();
  const names = useNames();
  const mayChange = useMay("fleet");
  const [isSaving, setSaving] = useState(false);
  const money = (amount: number) => formatMoney(amount, currency);
  const changes = changesTowards(offers, mix, today.trucks);
  const saving = today.total - best.total;
  const days = formatCount(best.days.length, "day");

  function verdict() {
    if (changes.length === 0) return "Today's fleet is the cheapest that was found";
    const gain = today.measures.short - best.measures.short;
    const cost =
      saving > 0
        ? `Saves ${money(saving)} over ${days}, or ${formatPercent(saving / today.total, 1)}`
        : `Costs ${money(-saving)} more over ${days}`;
    if (gain === 0) return cost;
    return `${cost}, and delivers ${formatLitres(Math.abs(gain))} ${gain > 0 ? "more" : "less"}`;
  }

  const lines: Line[] = [
    { label: "Trucks", format: formatNumber, of: ({ trucks }) => trucks.length },
    { label: "Shortfall", format: formatLitres, of: ({ measures }) => measures.short },
    { label: "Distance", format: formatKm, of: ({ measures }) => measures.km },
    { label: "Daily costs, driving or not", format: money, of: ({ ownership }) => ownership },
    { label: "Driving and carriers", format: money, of: ({ running }) => running },
    { label: "Penalties for lateness and waiting", format: money, of: ({ service }) => service },
    { label: "Total", format: money, of: ({ total }) => total },
  ];
  const columns: Column<Line>[] = [
    { header: `Over ${days}`, cell: ({ label }) => label },
    { header: "Today's fleet", align: "right", cell: ({ format, of }) => format(of(today)) },
    { header: "Fleet found", align: "right", cell: ({ format, of }) => format(of(best)) },
    { header: "Difference", align: "right", cell: ({ format, of }) => formatChange(of(best) - of(today), format) },
  ];
  const save = mayChange && changes.length > 0 && <Button onClick={() => setSaving(true)}>Save as a scenario</Button>;

  return (
    <>
      <Card
        title={verdict()}
        description={`${formatRange(range)}. The cheapest of ${formatCount(fleetsTried, "fleet")} tried.`}
        actions={save}
      >
        {best.measures.short > 0 && (
          <Notice tone="warn">
            No fleet from this catalogue served everything: {formatLitres(best.measures.short)} stay short. Check the
            types' tags, compartments and shifts against the stations.
          </Notice>
        )}
        <ul aria-label="Fleet found" className="flex flex-wrap gap-2">
          {offers.map(
            ({ build, terminal }, offer) =>
              mix[offer] > 0 && (
                <li key={`${build.name} ${terminal}`} className="rounded-md bg-sunken px-2.5 py-1">
                  <b className="font-semibold">
                    {mix[offer]} × {build.name}
                  </b>{" "}
                  at {names.get(terminal)}
                </li>
              ),
          )}
        </ul>
        <Table label="Today's fleet and the fleet found" rows={lines} columns={columns} rowKey={({ label }) => label} />
      </Card>
      <SideBySideMaps
        fleets={[
          { name: "Today's fleet", days: today.days },
          { name: "Fleet found", days: best.days },
        ]}
      />
      {isSaving && (
        <ScenarioDialog
          start={{ name: "Right-sized fleet", days: range, changes }}
          range={range}
          onClose={() => setSaving(false)}
        />
      )}
    </>
  );
}
