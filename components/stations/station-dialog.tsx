"use client";

import { NotesField, TextField, WindowFields } from "@/components/records/fields";
import { PositionFields } from "@/components/records/position-fields";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { HandlingFields, NameFields, OpeningHoursFields } from "@/components/records/site-fields";
import { bound, useForm } from "@/components/records/use-form";
import { WeekFields } from "@/components/records/week-fields";
import { FieldGroup } from "@/components/ui";
import { type StationRecord, stationInputSchema } from "@/lib/domain/model/company";

/** A name may be blank, as in many published lists, but something must tell which station is meant. */
const schema = stationInputSchema.refine(
  ({ name, code, address, lat, x }) => Boolean(name || code || address) || (lat ?? x) !== undefined,
  { path: ["name"], message: "give it a name, a code or a position" },
);

export function StationDialog({ station, onClose }: { station?: StationRecord; onClose(): void }) {
  const form = useForm(schema, station ? inputOf(station) : {});
  return (
    <RecordDialog kind="station" permission="orders" size="xl" record={station} form={form} onClose={onClose}>
      <div className="grid gap-x-8 gap-y-4 md:grid-cols-2">
        <div className="flex min-w-0 flex-col gap-4">
          <NameFields form={form} />
          <FieldGroup legend="Usual window, for orders with none of their own" columns={1}>
            <WindowFields
              value={form.draft.window}
              errorAt={form.errorAt}
              onChange={(window) => form.change({ window })}
            />
          </FieldGroup>
          <HandlingFields legend="Unloading" form={form} />
          <OpeningHoursFields form={form} />
          <WeekFields form={form} of="site" />
        </div>
        <div className="flex min-w-0 flex-col gap-4">
          <PositionFields kind="station" id={station?.id} form={form} />
          <FieldGroup legend="For the driver" columns={1}>
            <TextField label="Phone" {...bound(form, "phone")} />
            <NotesField label="Site notes" {...bound(form, "notes")} />
          </FieldGroup>
        </div>
      </div>
    </RecordDialog>
  );
}
