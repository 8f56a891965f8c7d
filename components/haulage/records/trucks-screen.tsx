"use client";

import { Truck } from "lucide-react";
import { useState } from "react";
import { useCompany } from "@/components/shell";
import { Badge, type Column, EmptyState, Table } from "@/components/ui";
import { formatMoney, formatWindow } from "@/lib/client/format";
import { useHaulageSites, useTractors } from "@/lib/client/queries";
import { DEFAULT_TRACTOR_COST } from "@/lib/domain/model/haulage";
import type { TractorRecord } from "@/lib/domain/model/haulage-records";
import { moneyQuantity } from "@/lib/domain/model/numbers";
import { toShown } from "@/lib/domain/model/units";
import { unitLabel } from "@/lib/domain/model/words";
import { RecordsPage } from "./records-page";
import { TruckDialog } from "./truck-dialog";

export function TrucksScreen() {
  const { currency } = useCompany();
  const queries = [useTractors(), useHaulageSites()] as const;
  const [{ data: trucks = [] }, { data: sites = [] }] = queries;
  const [editing, setEditing] = useState<{ truck?: TractorRecord }>();
  const siteNames = new Map(sites.map(({ id, name }) => [id, name]));
  const costColumn = (header: string, field: "fixed" | "perKm"): Column<TractorRecord> => {
    const value = ({ cost }: TractorRecord) => cost?.[field] ?? DEFAULT_TRACTOR_COST[field];
    return {
      header,
      align: "right",
      className: "max-sm:hidden",
      value,
      cell: (truck) => formatMoney(toShown(moneyQuantity(field).measure, value(truck)), currency),
    };
  };
  const columns: Column<TractorRecord>[] = [
    {
      header: "Truck",
      className: "font-medium",
      value: ({ name }) => name,
      cell: ({ name, inService }) => (
        <>
          {name} {!inService && <Badge tone="warn">Out of service</Badge>}
        </>
      ),
    },
    { header: "Base", value: ({ terminal }) => siteNames.get(terminal) },
    { header: "Shift", value: ({ shift }) => formatWindow(...shift) },
    {
      header: "Its day ends",
      className: "max-sm:hidden",
      value: ({ returns }) => (returns ? "At its base" : "At its last delivery"),
    },
    costColumn("Per day", "fixed"),
    costColumn(unitLabel("Per km"), "perKm"),
  ];
  return (
    <RecordsPage
      title="Haulage trucks"
      description="The tractors that pull the trailers. Each starts its day at its base, with no trailer."
      queries={[...queries]}
      sheet={{ table: "haulage-trucks", noun: "trucks" }}
      permission="fleet"
      add={{ label: "Add truck", disabled: sites.length === 0, onClick: () => setEditing({}) }}
    >
      <Table
        label="Trucks"
        search="Search trucks"
        rows={trucks}
        columns={columns}
        rowKey={({ id }) => id}
        onRowClick={(truck) => setEditing({ truck })}
        empty={
          <EmptyState icon={Truck} title="No trucks yet">
            {sites.length === 0
              ? "Add a depot under Sites first: each truck needs a base."
              : "Add or import your trucks. Until then, every job goes to a carrier."}
          </EmptyState>
        }
      />
      {editing && (
        <TruckDialog truck={editing.truck} like={trucks.at(-1)} sites={sites} onClose={() => setEditing(undefined)} />
      )}
    </RecordsPage>
  );
}
