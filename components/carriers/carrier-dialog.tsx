"use client";

import { Plus, X } from "lucide-react";
import { useMemo } from "react";
import { NumberField, TextField } from "@/components/records/fields";
import { Fault } from "@/components/records/more-fields";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { bound, type Draft, type Form, useForm } from "@/components/records/use-form";
import { useCompany } from "@/components/shell";
import { Button, Checkbox, FieldGroup, IconButton, Select } from "@/components/ui";
import { useStations } from "@/lib/client/company";
import { formatKm, formatLitres, formatMoney } from "@/lib/client/format";
import { type CarrierInput, type CarrierRecord, carrierInputSchema, type Zone } from "@/lib/domain/carriers/carrier";
import { priceOf } from "@/lib/domain/carriers/prices";
import { QUANTITIES } from "@/lib/domain/model/numbers";
import { stationLabels } from "@/lib/domain/model/station-labels";
import { toMetric } from "@/lib/domain/model/units";
import { UNITS } from "@/lib/domain/model/words";

function ZoneFields({ form, index }: { form: Form<CarrierInput>; index: number }) {
  const { currency: unit } = useCompany();
  const all = useStations().data;
  const labels = useMemo(() => stationLabels(all ?? []), [all]);
  const { zones = [] } = form.draft;
  const zone = zones[index] ?? {};
  const stations = (zone.stations ?? []).flatMap((id) => id ?? []);
  const change = (part: Draft<Zone>) => form.change({ zones: zones.with(index, { ...zone, ...part }) });
  const box = <Key extends "name" | "upToKm" | "price" | "perLitre">(key: Key) => ({
    value: zone[key],
    error: form.errorAt(`zones.${index}.${key}`),
    onChange: (value?: Zone[Key]) => change({ [key]: value }),
  });
  const offered = [...labels].filter(([id]) => !stations.includes(id)).map(([value, label]) => ({ value, label }));
  return (
    <fieldset aria-label={`Zone ${index + 1}`} className="flex min-w-0 flex-col gap-2 rounded-lg border p-3">
      <div className="flex items-start gap-2">
        <div className="grid flex-1 grid-cols-2 gap-2 sm:grid-cols-4">
          <TextField label="Zone's name" {...box("name")} />
          <NumberField label="Up to" quantity={QUANTITIES.range} {...box("upToKm")} />
          <NumberField label="For each order" unit={unit} {...box("price")} />
          <NumberField
            label={`For each ${UNITS.litres}`}
            quantity={{ ...QUANTITIES.price, unit }}
            {...box("perLitre")}
          />
        </div>
        <IconButton
          icon={X}
          className="mt-5"
          label={`Remove zone ${index + 1}`}
          onClick={() => form.change({ zones: zones.toSpliced(index, 1) })}
        />
      </div>
      <div className="flex flex-wrap items-center gap-1.5">
        <Select
          aria-label="Add a station to the zone"
          className="w-48"
          value=""
          options={[{ value: "", label: "Add a station…" }, ...offered]}
          onChange={(id) => id && change({ stations: [...stations, id] })}
        />
        {stations.map((id) => (
          <Button
            key={id}
            size="sm"
            icon={X}
            aria-label={`Take ${labels.get(id) ?? "it"} out of the zone`}
            onClick={() => change({ stations: stations.filter((each) => each !== id) })}
          >
            {labels.get(id) ?? "A removed station"}
          </Button>
        ))}
      </div>
    </fieldset>
  );
}

const EXAMPLE = { station: "", litres: toMetric("litres", 10_000), km: toMetric("km", 20) };

/** A rate that is out by a factor of 100 shows at once in a worked price. */
function Example({ draft }: { draft: Draft<CarrierInput> }) {
  const { currency } = useCompany();
  const card = carrierInputSchema.safeParse({ ...draft, name: "Example" }).data;
  const price = card && priceOf(card, EXAMPLE, EXAMPLE.km);
  if (price === undefined) return null;
  return (
    <p role="status" className="text-muted text-xs">
      By this card, {formatLitres(EXAMPLE.litres)} over {formatKm(EXAMPLE.km)} cost {formatMoney(price, currency, 2)}.
    </p>
  );
}

export function CarrierDialog({ carrier, onClose }: { carrier?: CarrierRecord; onClose(): void }) {
  const { currency: unit } = useCompany();
  const form = useForm(carrierInputSchema, carrier ? inputOf(carrier) : {});
  const { zones = [], inService = true } = form.draft;
  const rate = { ...QUANTITIES.price, unit };
  return (
    <RecordDialog kind="carrier" permission="fleet" size="lg" record={carrier} form={form} onClose={onClose}>
      <FieldGroup columns={3}>
        <TextField label="Name" {...bound(form, "name")} />
        <TextField label="Email" hint="Its job sheet goes here." {...bound(form, "email")} />
        <TextField label="Phone" {...bound(form, "phone")} />
      </FieldGroup>
      <Checkbox
        label="In use"
        hint="Orders get its price, and plans may give them to it."
        checked={inService}
        onChange={(inService) => form.change({ inService })}
      />
      <FieldGroup legend="Rate card: the parts add up" columns={3}>
        <NumberField label={`For each ${UNITS.litres}`} quantity={rate} {...bound(form, "perLitre")} />
        <NumberField
          label={`For each ${UNITS.km}`}
          hint="One way, from the nearest terminal."
          quantity={{ ...QUANTITIES.mileage, unit }}
          {...bound(form, "perKm")}
        />
        <NumberField label="Minimum for an order" unit={unit} {...bound(form, "minimum")} />
      </FieldGroup>
      <FieldGroup legend="Zones: with any, it serves only the stations in them" columns={1}>
        {[...zones.keys()].map((index) => (
          <ZoneFields key={index} form={form} index={index} />
        ))}
        <Fault error={form.errorAt("zones")} />
        <div className="flex flex-wrap items-center justify-between gap-2">
          <Button size="sm" icon={Plus} onClick={() => form.change({ zones: [...zones, {}] })}>
            Add a zone
          </Button>
          <Example draft={form.draft} />
        </div>
      </FieldGroup>
    </RecordDialog>
  );
}
