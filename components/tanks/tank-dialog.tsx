"use client";

import { useMemo } from "react";
import { NumberField, TextField } from "@/components/records/fields";
import { RecordDialog } from "@/components/records/record-dialog";
import { useForm } from "@/components/records/use-form";
import { Field, FieldGroup, Select } from "@/components/ui";
import { useProducts, useStations } from "@/lib/client/company";
import { formatLitres } from "@/lib/client/format";
import { QUANTITIES } from "@/lib/domain/model/numbers";
import { stationLabels } from "@/lib/domain/model/station-labels";
import type { Outlook } from "@/lib/domain/tanks/outlook";
import { DEFAULT_SAFE_FILL, tankInputSchema } from "@/lib/domain/tanks/tank";
import { productAndTank } from "./words";

const CHOOSE = { value: "", label: "Choose…", disabled: true };

export function TankDialog({
  outlook,
  ...events
}: {
  outlook?: Outlook;
  onSaved(tank: { id: string }): void;
  onClose(): void;
}) {
  const tank = outlook?.tank;
  const { station, product, name, capacity, safeFill = DEFAULT_SAFE_FILL, reserve, dailySales } = tank ?? {};
  const form = useForm(tankInputSchema, { station, product, name, capacity, safeFill, reserve, dailySales });
  const { draft, change, errorAt } = form;
  const stations = useStations().data;
  const products = useProducts().data;
  const stationOptions = useMemo(
    () => [...stationLabels(stations ?? [])].map(([value, label]) => ({ value, label })),
    [stations],
  );
  const productOptions = products?.map(({ id, name }) => ({ value: id, label: name })) ?? [];
  const litres = (field: "capacity" | "reserve" | "dailySales") => ({
    quantity: field === "capacity" ? QUANTITIES.tank : QUANTITIES.stock,
    min: 0,
    value: draft[field],
    error: errorAt(field),
    onChange: (value?: number) => change({ [field]: value }),
  });
  const record = outlook && { ...outlook.tank, name: `${outlook.storage.stationName} · ${productAndTank(outlook)}` };

  return (
    <RecordDialog kind="tank" record={record} permission="orders" form={form} {...events}>
      <FieldGroup columns={3}>
        <Field label="Station" error={errorAt("station")} hint={stations?.length === 0 && "Add a station first."}>
          <Select
            value={draft.station ?? ""}
            options={[CHOOSE, ...stationOptions]}
            onChange={(id) => change({ station: id })}
          />
        </Field>
        <Field label="Product" error={errorAt("product")} hint={products?.length === 0 && "Add one under Fleet first."}>
          <Select
            value={draft.product ?? ""}
            options={[CHOOSE, ...productOptions]}
            onChange={(id) => change({ product: id })}
          />
        </Field>
        <TextField
          label="Name"
          placeholder="If there are several"
          value={draft.name}
          error={errorAt("name")}
          onChange={(text) => change({ name: text })}
        />
        <NumberField label="Capacity" {...litres("capacity")} />
        <NumberField
          label="Safe fill"
          unit="%"
          placeholder="90"
          min={1}
          max={100}
          value={draft.safeFill && Number((draft.safeFill * 100).toFixed(4))}
          error={errorAt("safeFill")}
          onChange={(percent) => change({ safeFill: percent && percent / 100 })}
        />
        <NumberField label="Reserve" placeholder="0" hint="The least that it should hold" {...litres("reserve")} />
      </FieldGroup>
      <NumberField
        label="Daily sales"
        className="sm:w-42"
        placeholder={tank?.estimatedSales === undefined ? "Estimated" : `About ${formatLitres(tank.estimatedSales)}`}
        hint="Leave it blank to have them estimated from readings and deliveries."
        {...litres("dailySales")}
      />
    </RecordDialog>
  );
}
