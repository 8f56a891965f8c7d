import { NumberField, TextField } from "@/components/records/fields";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { type Draft, useForm } from "@/components/records/use-form";
import { useCompany } from "@/components/shell";
import { Checkbox, FieldGroup } from "@/components/ui";
import { DEFAULT_TRACTOR_COST } from "@/lib/domain/model/haulage";
import {
  type HaulageSiteRecord,
  type TractorInput,
  type TractorRecord,
  tractorInputSchema,
} from "@/lib/domain/model/haulage-records";
import { PeriodFields, SiteField } from "./fields";

interface TruckDialogProps {
  truck?: TractorRecord;
  /** A new truck starts out like this one, as a fleet's trucks are mostly alike. */
  like?: TractorRecord;
  sites: HaulageSiteRecord[];
  onClose(): void;
}

const USUAL_SHIFT: [number, number] = [8 * 60, 20 * 60];

export function TruckDialog({ truck, like, sites, onClose }: TruckDialogProps) {
  const { currency } = useCompany();
  const first: Draft<TractorInput> = { terminal: sites.find(({ kind }) => kind === "depot")?.id, shift: USUAL_SHIFT };
  const blank = like ? { ...inputOf(like), name: undefined, inService: true } : first;
  const form = useForm(tractorInputSchema, truck ? inputOf(truck) : blank);
  const { draft, change, errorAt } = form;
  const cost = (field: "fixed" | "perKm") => ({
    min: 0,
    unit: currency,
    placeholder: String(DEFAULT_TRACTOR_COST[field]),
    value: draft.cost?.[field],
    error: errorAt(`cost.${field}`),
    onChange: (amount?: number) => change({ cost: { ...draft.cost, [field]: amount } }),
  });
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
        <TextField label="Name" value={draft.name} error={errorAt("name")} onChange={(name) => change({ name })} />
        <SiteField
          label="Base"
          sites={sites}
          value={draft.terminal}
          error={errorAt("terminal")}
          onChange={(terminal) => change({ terminal })}
        />
        <PeriodFields
          labels={["Shift starts", "Shift ends"]}
          value={draft.shift}
          path="shift"
          errorAt={errorAt}
          onChange={(shift) => change({ shift })}
        />
        <NumberField label="Cost per day" hint="Only on days when it drives." {...cost("fixed")} />
        <NumberField label="Cost per km" {...cost("perKm")} />
      </FieldGroup>
      <Checkbox
        label="Returns to its base"
        hint="Otherwise its day ends at its last delivery."
        checked={draft.returns ?? false}
        onChange={(returns) => change({ returns })}
      />
      <Checkbox
        label="In service"
        hint="A truck that is out of service is left out of new plans."
        checked={draft.inService ?? true}
        onChange={(inService) => change({ inService })}
      />
    </RecordDialog>
  );
}
