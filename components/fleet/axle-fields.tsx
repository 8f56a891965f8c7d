"use client";

import { NumberField } from "@/components/records/fields";
import { Fault, Optional } from "@/components/records/more-fields";
import type { Draft, Form } from "@/components/records/use-form";
import { Field, FieldGroup, Select } from "@/components/ui";
import { axleName, type Chassis, withAxles } from "@/lib/domain/model/chassis";
import { type ProductRecord, type TruckInput, truckInputSchema } from "@/lib/domain/model/company";
import { UNITS } from "@/lib/domain/model/words";
import { TruckSide } from "./truck-side";

const LAYOUTS = [
  "Not checked",
  "",
  "Rigid: front and rear",
  "Articulated: steer, drive and trailer",
  "4 groups",
  "5 groups",
  "6 groups",
];
const SOURCES = [
  { value: "positions", label: "Wheelbase and positions" },
  { value: "weighed", label: "Weighbridge tickets" },
] as const;
const KG = { unit: UNITS.kg, min: 0 };
const METRES = { unit: UNITS.metres, min: -5 };

/** A truck's axles, from what a fleet manager can measure. */
export function AxleFields({
  form: { draft, change, errorAt },
  products,
}: {
  form: Form<TruckInput>;
  products: ProductRecord[];
}) {
  const { chassis = {}, compartments = [] } = draft;
  const { axles = [], centres, weighed } = chassis;
  const edit = (fields: Draft<Chassis>) => change({ chassis: { ...chassis, ...fields } });
  const editAxle = (index: number, fields: (typeof axles)[number]) =>
    edit({ axles: axles.with(index, { ...axles[index], ...fields }) });
  const errorOf = (...path: (string | number)[]) => errorAt(["chassis", ...path].join("."));
  const nameOf = (axle: number) => axleName(axle, axles.length);

  function layOut(count: number, isWeighed: boolean) {
    const groups = Array.from({ length: count }, (_, index) => ({
      ...axles[index],
      ...(isWeighed && { at: undefined }),
    }));
    const measured = isWeighed
      ? { weighed: compartments.map((_, index) => groups.map((_, axle) => weighed?.[index]?.[axle])) }
      : {
          centres: compartments.map((_, index) => centres?.[index]),
          kingpinAt: count === 3 ? chassis.kingpinAt : undefined,
        };
    change({ chassis: count === 0 ? undefined : { axles: groups, ...measured } });
  }

  return (
    <Optional title="Axle loads" isUsed={axles.length > 0}>
      <FieldGroup>
        <Field label="Axles" hint="A tandem or a tridem counts as one group." error={errorOf("axles")}>
          <Select
            options={LAYOUTS.flatMap((label, count) => (label ? { value: String(count), label } : []))}
            value={String(axles.length)}
            onChange={(count) => layOut(Number(count), Boolean(weighed) || Number(count) > 3)}
          />
        </Field>
        {axles.length > 0 && (
          <Field
            label="Worked out from"
            hint={
              weighed
                ? "Weigh each axle with only one compartment loaded."
                : "Measure back from the front axle, to the middle of each."
            }
          >
            <Select
              options={SOURCES}
              disabled={axles.length > 3}
              value={weighed ? "weighed" : "positions"}
              onChange={(source) => layOut(axles.length, source === "weighed")}
            />
          </Field>
        )}
      </FieldGroup>
      {axles.map((axle, index) => {
        const box = (field: "at" | "emptyKg" | "minKg" | "maxKg") => ({
          value: axle?.[field],
          error: errorOf("axles", index, field),
          onChange: (value?: number) => editAxle(index, { [field]: value }),
        });
        return (
          <FieldGroup key={index} columns={4}>
            <NumberField label={`${nameOf(index)}, empty`} {...KG} {...box("emptyKg")} />
            <NumberField label={`${nameOf(index)}, at most`} {...KG} {...box("maxKg")} />
            <NumberField label={`${nameOf(index)}, at least`} placeholder="None" {...KG} {...box("minKg")} />
            {!weighed && index > 0 && (
              <NumberField label={index === 1 ? "Wheelbase" : "Trailer axles at"} {...METRES} {...box("at")} />
            )}
          </FieldGroup>
        );
      })}
      {centres && (
        <FieldGroup columns={4}>
          {axles.length === 3 && (
            <NumberField
              label="Kingpin at"
              {...METRES}
              value={chassis.kingpinAt}
              error={errorOf("kingpinAt")}
              onChange={(kingpinAt) => edit({ kingpinAt })}
            />
          )}
          {centres.map((at, index) => (
            <NumberField
              key={index}
              label={`Middle of no. ${index + 1} at`}
              {...METRES}
              value={at}
              error={errorOf("centres", index)}
              onChange={(typed) => edit({ centres: centres.with(index, typed) })}
            />
          ))}
        </FieldGroup>
      )}
      {weighed?.map((readings = [], index) => (
        <FieldGroup key={index} columns={4}>
          {readings.map((kg, axle) => (
            <NumberField
              key={axle}
              label={`${nameOf(axle)}, with no. ${index + 1} loaded`}
              {...KG}
              value={kg}
              error={errorOf("weighed", index, axle)}
              onChange={(typed) => edit({ weighed: weighed.with(index, readings.with(axle, typed)) })}
            />
          ))}
        </FieldGroup>
      ))}
      <Fault error={errorOf("centres") ?? errorOf("weighed")} />
      {axles.length > 0 && <Brimful draft={draft} products={products} />}
    </Optional>
  );
}

/** A check on the figures: what the axles would bear with every compartment full of the heaviest product. */
function Brimful({
  draft: { compartments, chassis },
  products,
}: {
  draft: Draft<TruckInput>;
  products: ProductRecord[];
}) {
  const input = truckInputSchema.safeParse({ name: "Truck", terminal: "Terminal", compartments, chassis }).data;
  const [heaviest] = products.toSorted((a, b) => b.kgPerLitre - a.kgPerLitre);
  if (!input || !heaviest) return null;
  const truck = withAxles({ id: "", ...input });
  const kg = truck.axles?.map(({ emptyKg, shares }) =>
    shares.reduce((sum, share, index) => sum + share * truck.compartments[index].litres * heaviest.kgPerLitre, emptyKg),
  );
  return (
    <figure className="max-w-sm">
      <TruckSide truck={truck} loads={truck.compartments} axleKg={kg ?? []} />
      <figcaption className="mt-2 text-muted text-xs">
        Brimful of {heaviest.name}. A plan loads less where an axle would be over.
      </figcaption>
    </figure>
  );
}
