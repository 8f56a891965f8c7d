import { endsTooEarly, TimeField } from "@/components/records/fields";
import { Field, Select } from "@/components/ui";
import type { HaulageSiteRecord } from "@/lib/domain/model/haulage-records";
import type { Period } from "@/lib/domain/model/site";

interface SiteFieldProps {
  label: string;
  sites: HaulageSiteRecord[];
  value: string | undefined;
  error?: string;
  onChange(id: string | undefined): void;
}

export function SiteField({ label, sites, value = "", error, onChange }: SiteFieldProps) {
  const options = [{ value: "", label: "Choose…" }, ...sites.map(({ id, name }) => ({ value: id, label: name }))];
  return (
    <Field label={label} error={error} hint={sites.length === 0 && "Add one under Sites first."}>
      <Select options={options} value={value} onChange={(id) => onChange(id || undefined)} />
    </Field>
  );
}

interface PeriodFieldsProps {
  labels: [from: string, until: string];
  value: Partial<Period> | undefined;
  path: string;
  errorAt(path: string): string | undefined;
  /** Gets undefined when both boxes are empty. */
  onChange(period: Partial<Period> | undefined): void;
}

export function PeriodFields({ labels, value, path, errorAt, onChange }: PeriodFieldsProps) {
  const [from, until] = value ?? [];
  const change = (...period: Partial<Period>) =>
    onChange(period.every((minute) => minute === undefined) ? undefined : period);
  const wholeError = errorAt(path) && (endsTooEarly(from, until) ?? errorAt(path));
  return (
    <>
      <TimeField
        label={labels[0]}
        value={from}
        error={errorAt(`${path}.0`)}
        onChange={(minute) => change(minute, until)}
      />
      <TimeField
        label={labels[1]}
        value={until}
        error={errorAt(`${path}.1`) ?? wholeError}
        onChange={(minute) => change(from, minute)}
      />
    </>
  );
}
