"use client";

import { useMutation } from "@tanstack/react-query";
import { Copy, Ellipsis, Pencil, Plus, Truck } from "lucide-react";
import { useState } from "react";
import {
  Badge,
  Button,
  Card,
  Checkbox,
  EmptyState,
  ErrorState,
  IconButton,
  LoadingState,
  Menu,
  MenuItem,
  messageOf,
  toast,
} from "@/components/ui";
import { useScenarios } from "@/lib/client/queries";
import { refresh } from "@/lib/client/reads";
import { useMay } from "@/lib/client/session";
import { freeName } from "@/lib/domain/scenarios/change-fleet";
import { describeChange } from "@/lib/domain/scenarios/describe-change";
import type { DayRange, Scenario } from "@/lib/domain/scenarios/scenario";
import { adoptAfterAsking } from "./adopt";
import { formatRange, useNames } from "./queries";
import { ScenarioDialog, type ScenarioToEdit } from "./scenario-dialog";

interface ScenarioListProps {
  range: DayRange;
  ticked: string[];
  onTick(scenario: Pick<Scenario, "id" | "days">, isOn: boolean): void;
}

export function ScenarioList({ range, ticked, onTick }: ScenarioListProps) {
  const { data: scenarios, error, refetch } = useScenarios();
  const names = useNames();
  const mayChange = useMay("fleet");
  const [editing, setEditing] = useState<ScenarioToEdit>();
  const adopt = useMutation({
    mutationFn: adoptAfterAsking,
    onSuccess: () => refresh("trucks"),
    onError: (failure) => toast.error(messageOf(failure)),
  });
  function copy({ name, days, changes }: Scenario) {
    setEditing({ start: { name: freeName(name, scenarios?.map((other) => other.name) ?? []), days, changes } });
  }

  const row = (scenario: Scenario) => (
    <li key={scenario.id} className="flex items-start gap-1 py-2 pr-2 pl-3">
      <Checkbox
        className="min-w-0 flex-1 wrap-anywhere"
        checked={ticked.includes(scenario.id)}
        onChange={(isOn) => onTick(scenario, isOn)}
        label={
          <span className="font-medium">
            {scenario.name} {scenario.adoptedAt && <Badge tone="good">Adopted</Badge>}
          </span>
        }
        hint={
          <span className="line-clamp-2">
            {scenario.days && `${formatRange(scenario.days)}. `}
            {scenario.changes.map((change) => describeChange(change, names)).join(". ") || "No changes"}
          </span>
        }
      />
      <Menu trigger={<IconButton size="sm" icon={Ellipsis} label={`Actions for ${scenario.name}`} />}>
        <MenuItem icon={Pencil} onSelect={() => setEditing({ scenario })}>
          {mayChange ? "Edit or remove" : "View"}
        </MenuItem>
        <MenuItem icon={Copy} disabled={!mayChange} onSelect={() => copy(scenario)}>
          Copy
        </MenuItem>
        <MenuItem icon={Truck} disabled={!mayChange} onSelect={() => adopt.mutate(scenario)}>
          Adopt its fleet…
        </MenuItem>
      </Menu>
    </li>
  );

  function content() {
    if (!scenarios) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
    if (scenarios.length > 0) return <ul className="divide-y">{scenarios.map(row)}</ul>;
    return <EmptyState title="No scenarios yet">What if you sold a truck, or demand grew by a tenth?</EmptyState>;
  }
  const add = mayChange && (
    <Button size="sm" icon={Plus} onClick={() => setEditing({})}>
      New scenario
    </Button>
  );
  return (
    <Card flush title="Saved" actions={add} className="print:hidden">
      {content()}
      {editing && (
        <ScenarioDialog
          {...editing}
          range={range}
          onSaved={(saved) => onTick(saved, true)}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Card>
  );
}
