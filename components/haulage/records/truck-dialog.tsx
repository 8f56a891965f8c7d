import { FieldInputs } from "@/components/records/field-inputs";
import { TextField } from "@/components/records/fields";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { bound, type Draft, useForm } from "@/components/records/use-form";
import { FieldGroup } from "@/components/ui";
import {
  type HaulageSiteRecord,
  type TractorInput,
  type TractorRecord,
  tractorInputSchema,
} from "@/lib/domain/model/haulage-records";
import { TRACTOR_FIELDS } from "@/lib/domain/model/truck-fields";
import { SiteField } from "./fields";

interface TruckDialogProps {
  truck?: TractorRecord;
  /** A new truck starts out like this one, as a fleet's trucks are mostly alike. */
  like?: TractorRecord;
  sites: HaulageSiteRecord[];
  onClose(): void;
}

const USUAL_SHIFT: [number, number] = [8 * 60, 20 * 60];

export function TruckDialog({ truck, like, sites, onClose }: TruckDialogProps) {
  const first: Draft<TractorInput> = { terminal: sites.find(({ kind }) => kind === "depot")?.id, shift: USUAL_SHIFT };
  const blank = like ? { ...inputOf(like), name: undefined, inService: true } : first;
  const form = useForm(tractorInputSchema, truck ? inputOf(truck) : blank);
  return (
    <RecordDialog
      kind="truck"
      path="/api/haulage/trucks"
      permission="fleet"
      record={truck}
      form={form}
      onClose={onClose}
    >
      <FieldGroup>
        <TextField label="Name" {...bound(form, "name")} />
        <SiteField label="Base" sites={sites} {...bound(form, "terminal")} />
        <FieldInputs form={form} fields={TRACTOR_FIELDS} group="day" />
      </FieldGroup>
      <FieldInputs form={form} fields={TRACTOR_FIELDS} group="service" />
    </RecordDialog>
  );
}
