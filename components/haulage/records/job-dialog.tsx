import { useState } from "react";
import { NumberField, TextField } from "@/components/records/fields";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { type Draft, type Form, useForm } from "@/components/records/use-form";
import { useCompany } from "@/components/shell";
import { Field, FieldGroup, Input, Select } from "@/components/ui";
import { addDays, daysBetween, isDay } from "@/lib/domain/model/calendar";
import {
  type ContainerJobInput,
  type ContainerJobRecord,
  type ContainerLeg,
  containerJobInputSchema,
  type HaulageSiteRecord,
  JOB_KIND_NAMES,
  legCountOf,
  SITE_KIND_NAMES,
  USUAL_DAYS_AT_CUSTOMER,
} from "@/lib/domain/model/haulage-records";
import {
  JOB_KINDS,
  type JobKind,
  movesOfLeg,
  type SiteKind,
  TRAILER_SIZES,
} from "@/lib/domain/model/haulage-task-types";
import { PeriodFields, SiteField } from "./fields";

type Leg = Draft<ContainerLeg>;

const KINDS = JOB_KINDS.map((kind) => ({ value: kind, label: JOB_KIND_NAMES[kind] }));
const SIZES = TRAILER_SIZES.map((size) => ({ value: size, label: `${size} ft` }));
const LEGENDS: Record<JobKind, string[]> = {
  import: ["First leg: laden, from the port to the customer", "Second leg: empty, back to a depot"],
  export: ["First leg: empty, from a depot to the customer", "Second leg: laden, to the port"],
  empty: ["The move"],
};

/** The kinds of site that each end of a leg may be. */
function endsOf(kind: JobKind, leg: number): Record<"from" | "to", SiteKind[]> {
  const moves = movesOfLeg(kind, leg);
  return { from: moves.map(({ from }) => from), to: [...new Set(moves.flatMap(({ to }) => to))] };
}

const ofKinds = (sites: HaulageSiteRecord[], kinds: SiteKind[]) => sites.filter(({ kind }) => kinds.includes(kind));

/** The legs of a kind of job, with each site filled in where there is only one to choose. */
function blankLegs(kind: JobKind, day: string, sites: HaulageSiteRecord[], before: (Leg | undefined)[] = []): Leg[] {
  const customer = sites.find(({ id, kind }) => kind === "customer" && id === before[0]?.to);
  const only = (kinds: SiteKind[]) => {
    const choices = customer && kinds.includes("customer") ? [customer] : ofKinds(sites, kinds);
    return choices.length === 1 ? choices[0].id : undefined;
  };
  return Array.from({ length: legCountOf(kind) }, (_, leg) => ({
    day: addDays(day, leg * USUAL_DAYS_AT_CUSTOMER),
    ...before[leg],
    from: only(endsOf(kind, leg).from),
    to: only(endsOf(kind, leg).to),
  }));
}

/** The second leg starts where the first ends, and keeps its distance in days when the first is moved. */
function following(second: Leg, { day = "", to }: Leg, gap: number): Leg {
  return { ...second, from: to, day: isDay(day) ? addDays(day, gap) : second.day };
}

function LegFields({
  form: { draft, change, errorAt },
  index,
  sites,
}: {
  form: Form<ContainerJobInput>;
  index: number;
  sites: HaulageSiteRecord[];
}) {
  const { currency } = useCompany();
  const { kind = "import", legs = [] } = draft;
  const leg = legs[index] ?? {};
  const path = (field: keyof ContainerLeg) => `legs.${index}.${field}`;

  // A date that is being typed is no date on the way, so the gap is remembered from when both were.
  const [gap, setGap] = useState<number>(USUAL_DAYS_AT_CUSTOMER);
  const [firstDay, secondDay] = [legs[0]?.day ?? "", legs[1]?.day ?? ""];
  const between = isDay(firstDay) && isDay(secondDay) ? daysBetween(firstDay, secondDay) : gap;
  if (between !== gap) setGap(between);

  function changeLeg(fields: Leg) {
    const changed = { ...leg, ...fields };
    const second = index === 0 ? legs[1] : undefined;
    change({ legs: second ? [changed, following(second, changed, gap)] : legs.with(index, changed) });
  }

  const end = (field: "from" | "to") => {
    const kinds = endsOf(kind, index)[field];
    const label = `${field === "from" ? "From" : "To"} ${kinds.map((kind) => SITE_KIND_NAMES[kind].toLowerCase()).join(" or ")}`;
    return (
      <SiteField
        label={label}
        sites={ofKinds(sites, kinds)}
        value={leg[field]}
        error={errorAt(path(field))}
        onChange={(id) => changeLeg({ [field]: id })}
      />
    );
  };
  const window = (field: "pickup" | "delivery", label: string) => (
    <PeriodFields
      labels={[`${label} from`, `${label} until`]}
      value={leg[field]}
      path={path(field)}
      errorAt={errorAt}
      onChange={(period) => changeLeg({ [field]: period })}
    />
  );
  const money = (field: "outsourcePrice" | "ownCost") => ({
    min: 0,
    unit: currency,
    value: leg[field],
    error: errorAt(path(field)),
    onChange: (amount?: number) => changeLeg({ [field]: amount }),
  });

  return (
    <FieldGroup legend={LEGENDS[kind][index]} columns={1}>
      <div className="grid gap-3 sm:grid-cols-3">
        <Field label="Day" error={errorAt(path("day"))}>
          <Input type="date" value={leg.day ?? ""} onChange={({ target }) => changeLeg({ day: target.value })} />
        </Field>
        {index === 0 && end("from")}
        {end("to")}
      </div>
      <div className="grid grid-cols-2 gap-3 sm:grid-cols-6">
        {window("pickup", "Pick up")}
        {window("delivery", "Deliver")}
        <NumberField label="Carrier's price" {...money("outsourcePrice")} />
        <NumberField label="Own extra cost" placeholder="0" {...money("ownCost")} />
      </div>
    </FieldGroup>
  );
}

export function JobDialog({
  job,
  day,
  sites,
  onClose,
}: {
  job?: ContainerJobRecord;
  day: string;
  sites: HaulageSiteRecord[];
  onClose(): void;
}) {
  const form = useForm(
    containerJobInputSchema,
    job ? inputOf(job) : { kind: "import", size: "40", legs: blankLegs("import", day, sites) },
  );
  const { draft, change, errorAt } = form;
  const { kind = "import", size = "40", legs = [] } = draft;
  const firstDay = legs[0]?.day && isDay(legs[0].day) ? legs[0].day : day;
  return (
    <RecordDialog
      kind="job"
      path="/api/haulage/jobs"
      permission="orders"
      size="lg"
      record={job && { ...job, name: job.reference }}
      form={form}
      onClose={onClose}
    >
      <FieldGroup columns={3}>
        <TextField
          label="Reference"
          value={draft.reference}
          error={errorAt("reference")}
          onChange={(reference) => change({ reference })}
        />
        <Field label="Kind">
          <Select
            options={KINDS}
            value={kind}
            onChange={(kind) => change({ kind, legs: blankLegs(kind, firstDay, sites, legs) })}
          />
        </Field>
        <Field label="Container">
          <Select options={SIZES} value={size} onChange={(size) => change({ size })} />
        </Field>
      </FieldGroup>
      <LegFields form={form} index={0} sites={sites} />
      {legs.length > 1 && <LegFields form={form} index={1} sites={sites} />}
      <p className="text-muted text-xs">
        Leave the times empty for any time. A leg goes to a carrier when that is cheaper, or when no truck can do it.
      </p>
    </RecordDialog>
  );
}
