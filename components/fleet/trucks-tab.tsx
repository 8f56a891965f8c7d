"use client";

import { Truck } from "lucide-react";
import { useMemo, useState } from "react";
import { describeWeek } from "@/components/records/week-fields";
import { Badge, Button, type Column, EmptyState, Table } from "@/components/ui";
import { formatKg, formatLitres, formatWindow } from "@/lib/client/format";
import { tankLitres } from "@/lib/domain/model/capacity";
import type { ProductRecord, TerminalRecord, TruckRecord } from "@/lib/domain/model/company";
import { CompartmentBar } from "./compartment-bar";
import { TabActions } from "./tab-actions";
import { TruckDialog, type TruckToEdit } from "./truck-dialog";

interface TrucksTabProps {
  trucks: TruckRecord[];
  terminals: TerminalRecord[];
  products: ProductRecord[];
  onShowTerminals(): void;
}

function notesOf({ inService, metered, singleProduct, week, chassis, tags = [] }: TruckRecord): string[] {
  const notes = [
    !inService && "Out of service",
    metered === false && "No meter",
    singleProduct && "One product",
    chassis && "Axles checked",
    describeWeek(week) || false,
  ];
  return [...new Set([...notes.filter((note) => typeof note === "string"), ...tags])];
}

function columnsOf(terminals: TerminalRecord[], products: ProductRecord[]): Column<TruckRecord>[] {
  const wide = "max-md:hidden";
  return [
    { header: "Truck", value: ({ name }) => name, className: "font-medium" },
    { header: "Terminal", value: (truck) => terminals.find(({ id }) => id === truck.terminal)?.name, className: wide },
    {
      header: "Compartments",
      cell: ({ compartments }) => <CompartmentBar compartments={compartments} products={products} />,
      className: "w-80 max-sm:hidden",
    },
    { header: "Holds", align: "right", value: tankLitres, cell: (truck) => formatLitres(tankLitres(truck)) },
    {
      header: "Payload",
      align: "right",
      value: ({ payloadKg }) => payloadKg,
      cell: ({ payloadKg }) => (payloadKg === undefined ? "–" : formatKg(payloadKg)),
      className: wide,
    },
    { header: "Shift", value: ({ shift }) => formatWindow(shift?.[0], shift?.[1]), className: wide },
    { header: "Trips", align: "right", value: ({ maxTrips }) => maxTrips },
    {
      header: "Notes",
      value: (truck) => notesOf(truck).join(" "),
      cell: (truck) => (
        <span className="flex flex-wrap gap-1 py-1">
          {notesOf(truck).map((note, index) => (
            <Badge key={note} tone={index === 0 && !truck.inService ? "warn" : "neutral"}>
              {note}
            </Badge>
          ))}
        </span>
      ),
    },
  ];
}

export function TrucksTab({ trucks, terminals, products, onShowTerminals }: TrucksTabProps) {
  const [editing, setEditing] = useState<TruckToEdit>();
  const columns = useMemo(() => columnsOf(terminals, products), [terminals, products]);
  const hasTerminal = terminals.length > 0;
  return (
    <>
      <Table
        label="Trucks"
        search="Search trucks"
        rows={trucks}
        columns={columns}
        rowKey={({ id }) => id}
        onRowClick={(truck) => setEditing({ truck })}
        toolbar={<TabActions kind="truck" onAdd={hasTerminal ? () => setEditing({}) : undefined} />}
        empty={
          <EmptyState
            icon={Truck}
            title="No trucks yet"
            actions={!hasTerminal && <Button onClick={onShowTerminals}>Go to terminals</Button>}
          >
            {hasTerminal
              ? "Import your trucks from a spreadsheet, or add them one by one."
              : "Each truck loads at a terminal, so add a terminal first."}
          </EmptyState>
        }
      />
      {editing && (
        <TruckDialog
          key={editing.truck?.id ?? "new"}
          {...editing}
          terminals={terminals}
          products={products}
          onCopy={(copyOf) => setEditing({ copyOf })}
          onClose={() => setEditing(undefined)}
        />
      )}
    </>
  );
}
