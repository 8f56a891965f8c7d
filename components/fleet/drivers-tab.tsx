"use client";

import { IdCard } from "lucide-react";
import { useState } from "react";
import { describeWeek } from "@/components/records/week-fields";
import { Badge, type Column, EmptyState, ErrorState, LoadingState, Notice, Table } from "@/components/ui";
import { useDrivers } from "@/lib/client/company";
import { formatDuration, formatWindow } from "@/lib/client/format";
import { mayDrive } from "@/lib/domain/evaluate/context";
import type { TerminalRecord, TruckRecord } from "@/lib/domain/model/company";
import type { DriverRecord } from "@/lib/domain/model/driver-record";
import { listText, nameOf } from "@/lib/domain/model/words";
import { DriverDialog } from "./driver-dialog";
import { TabActions } from "./tab-actions";

export function DriversTab({ terminals, trucks }: { terminals: TerminalRecord[]; trucks: TruckRecord[] }) {
  const { data: drivers, error, refetch } = useDrivers();
  const [editing, setEditing] = useState<{ driver?: DriverRecord }>();
  if (!drivers) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;

  const working = drivers.filter(({ inService }) => inService);
  const undriven = trucks.filter((truck) => truck.inService && !working.some((driver) => mayDrive(driver, truck)));
  const wide = "max-md:hidden";
  const columns: Column<DriverRecord>[] = [
    { header: "Driver", value: ({ name }) => name, className: "font-medium" },
    { header: "Base", value: (driver) => terminals.find(({ id }) => id === driver.terminal)?.name, className: wide },
    { header: "Shift", value: ({ shift }) => formatWindow(...shift) },
    { header: "Other days", value: ({ week }) => describeWeek(week), className: wide },
    {
      header: "Max driving",
      align: "right",
      value: (driver) => driver.maxDrivingMinutes,
      cell: (driver) => formatDuration(driver.maxDrivingMinutes ?? Infinity),
      className: wide,
    },
    {
      header: "Trucks",
      value: (driver) =>
        driver.trucks ? listText(trucks.filter((truck) => mayDrive(driver, truck)).map(nameOf)) || "None" : "Any",
    },
    {
      header: "Passes",
      value: ({ tags }) => tags?.join(" "),
      cell: ({ inService, tags = [] }) => (
        <span className="flex flex-wrap gap-1 py-1">
          {!inService && <Badge tone="warn">Out of service</Badge>}
          {tags.map((tag) => (
            <Badge key={tag}>{tag}</Badge>
          ))}
        </span>
      ),
    },
  ];
  return (
    <>
      {working.length > 0 && undriven.length > 0 && (
        <div className="mb-3">
          <Notice tone="warn">
            No driver may drive {listText(undriven.map(nameOf))}, so plans leave {undriven.length === 1 ? "it" : "them"}{" "}
            at home.
          </Notice>
        </div>
      )}
      <Table
        label="Drivers"
        search="Search drivers"
        rows={drivers}
        columns={columns}
        rowKey={({ id }) => id}
        onRowClick={(driver) => setEditing({ driver })}
        toolbar={<TabActions kind="driver" onAdd={terminals.length > 0 ? () => setEditing({}) : undefined} />}
        empty={
          <EmptyState icon={IdCard} title="Each truck comes with its driver">
            Add drivers to have plans keep their hours, pair them with trucks and run two shifts on one truck. Once
            there is one, a truck drives only with a driver from this list.
          </EmptyState>
        }
      />
      {editing && (
        <DriverDialog
          driver={editing.driver}
          terminals={terminals}
          trucks={trucks}
          onClose={() => setEditing(undefined)}
        />
      )}
    </>
  );
}
