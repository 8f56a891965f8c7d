"use client";

import { Plus, X } from "lucide-react";
import { useRef } from "react";
import { TextField } from "@/components/records/fields";
import { RecordDialog } from "@/components/records/record-dialog";
import { type Draft, type Form, useForm } from "@/components/records/use-form";
import { Button, Checkbox, IconButton, Menu, MenuItem } from "@/components/ui";
import { useTrucks } from "@/lib/client/company";
import {
  type Change,
  type DayRange,
  type Scenario,
  type ScenarioInput,
  scenarioInputSchema,
} from "@/lib/domain/scenarios/scenario";
import { ChangeFields } from "./change-fields";
import { CHANGE_KINDS } from "./change-kinds";
import { DayField } from "./day-field";
import { withEnd } from "./view-state";

/** A saved scenario to change, or else what a new one starts from. */
export type ScenarioToEdit = { scenario?: Scenario; start?: Partial<ScenarioInput> };

interface ScenarioDialogProps extends ScenarioToEdit {
  /** The days on the screen. */
  range: DayRange;
  onSaved?(saved: { id: string }): void;
  onClose(): void;
}

export function ScenarioDialog({ scenario, start, range, onSaved, onClose }: ScenarioDialogProps) {
  const { name, days, changes = [] } = scenario ?? start ?? {};
  const form = useForm(scenarioInputSchema, { name, days, changes });
  const { draft, change, errorAt } = form;
  const ownDays = draft.days && { ...range, ...draft.days };
  return (
    <RecordDialog
      kind="scenario"
      permission="fleet"
      size="xl"
      record={scenario}
      form={form}
      onSaved={onSaved}
      onClose={onClose}
    >
      <div className="grid items-start gap-x-6 gap-y-3 md:grid-cols-[2fr_auto_3fr]">
        <TextField
          label="Name"
          placeholder="Such as: One truck fewer"
          value={draft.name}
          error={errorAt("name")}
          onChange={(typed) => change({ name: typed })}
        />
        <Checkbox
          label="For particular days"
          className="md:mt-6.5"
          checked={Boolean(ownDays)}
          onChange={(isOn) => change({ days: isOn ? range : undefined })}
        />
        {ownDays && (
          <div className="flex gap-3">
            <DayField
              label="From"
              value={ownDays.from}
              onChange={(day) => change({ days: withEnd(ownDays, "from", day) })}
            />
            <DayField label="To" value={ownDays.to} onChange={(day) => change({ days: withEnd(ownDays, "to", day) })} />
          </div>
        )}
      </div>
      <Changes form={form} />
    </RecordDialog>
  );
}

function Changes({ form: { draft, change, errorAt } }: { form: Form<ScenarioInput> }) {
  const like = useTrucks().data?.find(({ inService }) => inService);
  const changes = (draft.changes ?? []).flatMap((each) => each ?? []);
  // Half-typed text lives in the fields, so each change keeps its key when one before it is removed.
  const keys = useRef(changes.map((_, index) => index));
  function add(added: Draft<Change>) {
    keys.current.push(Math.max(-1, ...keys.current) + 1);
    change({ changes: [...changes, added] });
  }
  function remove(index: number) {
    keys.current.splice(index, 1);
    change({ changes: changes.toSpliced(index, 1) });
  }
  const formOf = (index: number): Form<Change> => ({
    draft: changes[index],
    change: (fields) => change({ changes: changes.with(index, Object.assign({}, changes[index], fields)) }),
    errorAt: (path) => errorAt(`changes.${index}.${path}`),
  });

  return (
    <>
      {changes.map(({ kind = "add-trucks" }, index) => (
        <section
          key={keys.current[index]}
          aria-label={`Change ${index + 1}`}
          className="flex flex-col gap-2 rounded-lg border px-3 pt-2 pb-3"
        >
          <div className="flex items-center justify-between">
            <h3 className="font-semibold">
              {index + 1}. {CHANGE_KINDS[kind].label}
            </h3>
            <IconButton size="sm" icon={X} label={`Remove change ${index + 1}`} onClick={() => remove(index)} />
          </div>
          <ChangeFields form={formOf(index)} />
        </section>
      ))}
      <div className="flex items-center gap-3">
        <Menu align="start" trigger={<Button icon={Plus}>Add a change</Button>}>
          {Object.values(CHANGE_KINDS).map(({ label, start }) => (
            <MenuItem key={label} onSelect={() => add(start(like))}>
              {label}
            </MenuItem>
          ))}
        </Menu>
        <span className="text-muted text-xs">Changes apply in this order.</span>
      </div>
    </>
  );
}
