import { useMemo } from "react";
import type { MapPoint } from "@/components/map";
import { NumberField, TextField } from "@/components/records/fields";
import { PositionFields } from "@/components/records/position-fields";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { OpeningHoursFields } from "@/components/records/site-fields";
import { bound, useForm } from "@/components/records/use-form";
import { Checkbox, Field, FieldGroup, Select } from "@/components/ui";
import { type HaulageSiteRecord, haulageSiteInputSchema, SITE_KIND_NAMES } from "@/lib/domain/model/haulage-records";
import { SITE_KINDS, type SiteKind, TRAILER_SIZES } from "@/lib/domain/model/haulage-task-types";

const KINDS = SITE_KINDS.map((kind) => ({ value: kind, label: SITE_KIND_NAMES[kind] }));
const NO_TRAILERS = { 20: 0, 40: 0 };

const markerOf = ({ kind, trailers }: { kind?: SiteKind; trailers?: object }) =>
  trailers ? "exchange" : kind === "customer" ? "station" : "terminal";

export const sitePoint = (site: HaulageSiteRecord): MapPoint => ({
  id: site.id,
  name: site.name,
  position: site,
  kind: markerOf(site),
});

export function SiteDialog({
  site,
  sites,
  onClose,
}: {
  site?: HaulageSiteRecord;
  sites: HaulageSiteRecord[];
  onClose(): void;
}) {
  const form = useForm(haulageSiteInputSchema, site ? inputOf(site) : { kind: "customer", stopMinutes: 10 });
  const { draft, change, errorAt } = form;
  const others = useMemo(
    () =>
      sites
        .filter(({ id, lat }) => id !== site?.id && lat !== undefined)
        .map((other) => ({ ...sitePoint(other), dimmed: true })),
    [sites, site],
  );
  const changeKind = (kind: SiteKind) =>
    change({ kind, trailers: kind === "exchange" ? (draft.trailers ?? NO_TRAILERS) : draft.trailers });
  return (
    <RecordDialog
      kind="site"
      path="/api/haulage/sites"
      permission="orders"
      size="xl"
      record={site}
      form={form}
      onClose={onClose}
    >
      <div className="grid gap-x-8 gap-y-4 md:min-h-96 md:grid-cols-2">
        <div className="flex min-w-0 flex-col gap-4">
          <FieldGroup>
            <TextField label="Name" value={draft.name} error={errorAt("name")} onChange={(name) => change({ name })} />
            <Field label="Kind" error={errorAt("kind")}>
              <Select options={KINDS} value={draft.kind ?? "customer"} onChange={changeKind} />
            </Field>
            <TextField label="Address" {...bound(form, "address")} />
            <NumberField label="Time per call" unit="min" placeholder="0" min={0} {...bound(form, "stopMinutes")} />
          </FieldGroup>
          {draft.kind !== "exchange" && (
            <Checkbox
              label="Trucks can also take and return trailers here"
              checked={draft.trailers !== undefined}
              onChange={(exchanges) => change({ trailers: exchanges ? NO_TRAILERS : undefined })}
            />
          )}
          {draft.trailers && (
            <FieldGroup legend="Opening stock, each morning">
              {TRAILER_SIZES.map((size) => (
                <NumberField
                  key={size}
                  label={`${size} ft trailers`}
                  whole
                  min={0}
                  value={draft.trailers?.[size]}
                  error={errorAt(`trailers.${size}`)}
                  onChange={(count) => change({ trailers: { ...draft.trailers, [size]: count } })}
                />
              ))}
            </FieldGroup>
          )}
          <OpeningHoursFields form={form} />
        </div>
        <PositionFields kind={markerOf(draft)} others={others} form={form} />
      </div>
    </RecordDialog>
  );
}
