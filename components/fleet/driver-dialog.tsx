"use client";

import { DriverLinkButton } from "@/components/links/link-button";
import { FieldInputs } from "@/components/records/field-inputs";
import { TextField } from "@/components/records/fields";
import { RecordField, TickList } from "@/components/records/more-fields";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { bound, useForm } from "@/components/records/use-form";
import { WeekFields } from "@/components/records/week-fields";
import { Button, FieldGroup } from "@/components/ui";
import type { TerminalRecord, TruckRecord } from "@/lib/domain/model/company";
import { DRIVER_FIELDS } from "@/lib/domain/model/driver-fields";
import { DRIVING_PRESETS, type DriverRecord, driverInputSchema } from "@/lib/domain/model/driver-record";

type Props = { driver?: DriverRecord; terminals: TerminalRecord[]; trucks: TruckRecord[]; onClose(): void };

const DAY_SHIFT: [number, number] = [6 * 60, 18 * 60];

export function DriverDialog({ driver, terminals, trucks, onClose }: Props) {
  const form = useForm(driverInputSchema, driver ? inputOf(driver) : { terminal: terminals[0]?.id, shift: DAY_SHIFT });
  const { draft, change, errorAt } = form;
  const inputs = (group: string) => <FieldInputs form={form} fields={DRIVER_FIELDS} group={group} />;
  const preset = DRIVING_PRESETS.find(
    ({ limits }) =>
      limits.maxDrivingMinutes === draft.maxDrivingMinutes &&
      limits.maxMinutes === draft.maxMinutes &&
      limits.offMinutes === draft.offMinutes &&
      limits.rest.minutes === draft.rest?.minutes &&
      limits.rest.afterDrivingMinutes === draft.rest.afterDrivingMinutes,
  );
  return (
    <RecordDialog
      kind="driver"
      permission="fleet"
      size="xl"
      record={driver}
      actions={driver && <DriverLinkButton driver={driver} />}
      form={form}
      onClose={onClose}
    >
      <div className="grid gap-x-8 gap-y-4 md:grid-cols-2">
        <div className="flex min-w-0 flex-col gap-4">
          <FieldGroup>
            <TextField label="Name" {...bound(form, "name")} />
            <RecordField
              label="Base"
              records={terminals}
              value={draft.terminal}
              error={errorAt("terminal")}
              onChange={(terminal) => change({ terminal, trucks: undefined })}
            />
            {inputs("day")}
          </FieldGroup>
          <TickList
            label="May drive"
            hint="With none ticked: any truck of their base."
            records={trucks.filter(({ terminal }) => terminal === draft.terminal)}
            {...bound(form, "trucks")}
          />
          {inputs("passes")}
          <WeekFields form={form} of="shift" />
        </div>
        <div className="flex min-w-0 flex-col gap-4">
          <FieldGroup legend="Limits, from leaving the base to being back" columns={3}>
            {inputs("limits")}
          </FieldGroup>
          <div className="flex flex-col gap-2 text-muted text-xs">
            <div className="flex gap-2">
              {DRIVING_PRESETS.map(({ name, limits }) => (
                <Button key={name} size="sm" onClick={() => change(limits)}>
                  Use the {name} limits
                </Button>
              ))}
            </div>
            {preset && (
              <p role="status">
                {preset.covers} <b className="font-semibold">Not covered:</b> {preset.leavesOut}
              </p>
            )}
          </div>
          <FieldGroup legend="Pay, on top of the truck's costs">{inputs("cost")}</FieldGroup>
          {inputs("service")}
        </div>
      </div>
    </RecordDialog>
  );
}
