"use client";

import { useState } from "react";
import { NumberField } from "@/components/records/fields";
import type { Form } from "@/components/records/use-form";
import { Field, FieldGroup, Select } from "@/components/ui";
import { useTerminals, useTrucks } from "@/lib/client/company";
import { useTruckTypes } from "@/lib/client/queries";
import { buildOf } from "@/lib/domain/scenarios/catalogue";
import type { ChangeOf, TruckBuild } from "@/lib/domain/scenarios/scenario";
import { BuildFields } from "./build-fields";

export const optionsOf = (records: { id: string; name: string }[] = [], none: string) => [
  { value: "", label: none },
  ...records.map(({ id, name }) => ({ value: id, label: name })),
];

export function AddedTruckFields({ form: { draft, change, errorAt } }: { form: Form<ChangeOf<"add-trucks">> }) {
  const terminals = useTerminals().data;
  const models = [...(useTruckTypes().data ?? []), ...(useTrucks().data ?? [])];
  const [modelId, setModelId] = useState("");
  const truck: Form<TruckBuild> = {
    draft: draft.truck ?? {},
    change: (fields) => change({ truck: { ...draft.truck, ...fields } }),
    errorAt: (path) => errorAt(`truck.${path}`),
  };
  function copyFrom(id: string) {
    const model = models.find((candidate) => candidate.id === id);
    setModelId(id);
    if (model) change({ truck: { ...buildOf(model), name: draft.truck?.name } });
  }
  return (
    <>
      <FieldGroup columns={4}>
        <NumberField
          label="How many"
          whole
          min={1}
          value={draft.count}
          error={errorAt("count")}
          onChange={(count) => change({ count })}
        />
        <Field label="Terminal" error={errorAt("terminal")}>
          <Select
            options={optionsOf(terminals, "Choose…")}
            value={draft.terminal ?? ""}
            onChange={(id) => change({ terminal: id || undefined })}
          />
        </Field>
        <Field label="Copy from">
          <Select options={optionsOf(models, "A type or a truck…")} value={modelId} onChange={copyFrom} />
        </Field>
      </FieldGroup>
      <BuildFields key={modelId} form={truck} />
    </>
  );
}
