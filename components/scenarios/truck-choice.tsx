"use client";

import { ChevronDown } from "lucide-react";
import { Button, Checkbox, Popover } from "@/components/ui";
import type { TruckRecord } from "@/lib/domain/model/company";
import { listText } from "@/lib/domain/model/words";

interface TruckChoiceProps {
  fleet: TruckRecord[];
  /** None means all trucks. */
  chosen: (string | undefined)[] | undefined;
  error?: string;
  onChange(chosen: string[] | undefined): void;
}

export function TruckChoice({ fleet, chosen, error, onChange }: TruckChoiceProps) {
  const ticked = fleet.filter(({ id }) => chosen?.includes(id) ?? true);
  const summary = chosen ? listText(ticked.map(({ name }) => name)) || "Choose…" : "All trucks";
  function tick(truck: TruckRecord, isOn: boolean) {
    onChange(fleet.filter((other) => (other === truck ? isOn : ticked.includes(other))).map(({ id }) => id));
  }
  const trigger = (
    <Button aria-label={`Trucks: ${summary}`} className="w-full">
      <span className="flex-1 truncate text-left font-normal">{summary}</span>
      <ChevronDown aria-hidden className="size-3.5 shrink-0 text-muted" />
    </Button>
  );
  return (
    <div className="flex min-w-0 flex-col gap-1">
      <span className="font-medium text-xs">Trucks</span>
      <Popover trigger={trigger} label="Trucks" className="flex w-60 flex-col gap-1.5">
        <Checkbox
          label="All trucks"
          className="border-b pb-1.5"
          checked={!chosen}
          onChange={(all) => onChange(all ? undefined : [])}
        />
        {fleet.map((truck) => (
          <Checkbox
            key={truck.id}
            label={truck.name}
            checked={ticked.includes(truck)}
            onChange={(isOn) => tick(truck, isOn)}
          />
        ))}
      </Popover>
      {error && (
        <p role="alert" className="text-bad text-xs">
          {error}
        </p>
      )}
    </div>
  );
}
