"use client";

import { CompartmentList } from "@/components/fleet/compartment-fields";
import { FieldInputs } from "@/components/records/field-inputs";
import { NumberField } from "@/components/records/fields";
import type { Form } from "@/components/records/use-form";
import { useCompany } from "@/components/shell";
import { Field, FieldGroup, Select } from "@/components/ui";
import { useProducts, useTerminals, useTrucks } from "@/lib/client/company";
import { moneyQuantity, QUANTITIES } from "@/lib/domain/model/numbers";
import { TRUCK_FIELDS } from "@/lib/domain/model/truck-fields";
import { UNITS, unitLabel } from "@/lib/domain/model/words";
import { COST_LABELS, PRICE_LABELS } from "@/lib/domain/scenarios/describe-change";
import type { Change } from "@/lib/domain/scenarios/scenario";
import { AddedTruckFields, optionsOf } from "./added-truck-fields";
import { TruckChoice } from "./truck-choice";

const { shiftStart, shiftEnd } = TRUCK_FIELDS;
const FOR_CHOSEN_TRUCKS = ["remove-trucks", "compartments", "scale-capacity", "meters", "shift", "trips"];
const METERS = [
  { value: "fit", label: "Fitted" },
  { value: "none", label: "None" },
];
const FIRMNESS = [
  { value: "keep", label: "As each order says" },
  { value: "soft", label: "Allowed, at a price" },
  { value: "hard", label: "Never" },
  { value: "none", label: "No windows at all" },
] as const;

/** The fields of one change of a scenario. */
export function ChangeFields({ form }: { form: Form<Change> }) {
  const { draft, change, errorAt } = form;
  const { currency } = useCompany();
  const fleet = useTrucks().data?.filter(({ inService }) => inService) ?? [];
  const terminals = useTerminals().data;
  const racks = terminals?.filter(({ yard }) => !yard);
  const products = useProducts().data ?? [];

  const number = (field: string, label: string, value: number | undefined, more: object = {}) => (
    <NumberField
      label={label}
      min={0}
      value={value}
      error={errorAt(field)}
      onChange={(typed) => change({ [field]: typed })}
      {...more}
    />
  );
  const choice = (field: string, label: string, value: string | undefined, options: ReturnType<typeof optionsOf>) => (
    <Field label={label} error={errorAt(field)}>
      <Select options={options} value={value ?? ""} onChange={(id) => change({ [field]: id || undefined })} />
    </Field>
  );
  const amounts = (field: string, labels: Record<string, string>, given: Record<string, number | undefined> = {}) =>
    Object.entries(labels).map(([name, label]) => (
      <NumberField
        key={name}
        label={unitLabel(label)}
        unit={currency}
        quantity={moneyQuantity(name)}
        placeholder="As it is"
        min={0}
        value={given[name]}
        error={errorAt(`${field}.${name}`)}
        onChange={(amount) => change({ [field]: { ...given, [name]: amount } })}
      />
    ));
  const trucks = (
    <TruckChoice
      fleet={fleet}
      chosen={"trucks" in draft ? draft.trucks : undefined}
      error={errorAt("trucks")}
      onChange={(chosen) => change({ trucks: chosen })}
    />
  );

  function fields() {
    switch (draft.kind) {
      case "compartments":
        return (
          <>
            {number("payloadKg", "Payload", draft.payloadKg, { unit: UNITS.kg, placeholder: "As it is" })}
            <div className="col-span-2">
              <CompartmentList form={{ ...form, draft }} products={products} />
            </div>
          </>
        );
      case "scale-capacity":
        return number("percent", "Capacity", draft.percent, { unit: "%", hint: "Compartments and payload alike." });
      case "meters":
        return (
          <Field label="Meters">
            <Select
              options={METERS}
              value={draft.metered ? "fit" : "none"}
              onChange={(value) => change({ metered: value === "fit" })}
            />
          </Field>
        );
      case "shift":
        return <FieldInputs form={form} fields={{ shiftStart, shiftEnd }} group="day" />;
      case "trips":
        return number("maxTrips", "Most trips", draft.maxTrips, { whole: true });
      case "truck-costs":
        return (
          <>
            <div className="col-span-full sm:w-1/4">{trucks}</div>
            {amounts("cost", COST_LABELS, draft.cost)}
          </>
        );
      case "close-terminal": {
        const others = terminals?.filter(({ id }) => id !== draft.terminal);
        return (
          <>
            {choice("terminal", "Terminal", draft.terminal, optionsOf(terminals, "Choose…"))}
            {choice("moveTo", "Its trucks go to", draft.moveTo, optionsOf(others, "Nowhere: remove them"))}
          </>
        );
      }
      case "shut-rack":
        return choice("terminal", "Terminal with no fuel", draft.terminal, optionsOf(racks, "Choose…"));
      case "allocation":
      case "rack-prices":
        return (
          <>
            {choice("terminal", "Terminal", draft.terminal, optionsOf(racks, "All terminals"))}
            {choice("product", "Product", draft.product, optionsOf(products, "All products"))}
            {"percent" in draft &&
              number("percent", "Allocation", draft.percent, { unit: "%", hint: "Of what each day may lift." })}
            {draft.kind === "rack-prices" &&
              number("perLitre", unitLabel("Added to a litre"), draft.perLitre, {
                unit: currency,
                min: undefined,
                quantity: QUANTITIES.price,
                hint: "Less than 0 lowers.",
              })}
          </>
        );
      case "night-shift":
        return (
          <>
            {choice("terminal", "Base", draft.terminal, optionsOf(terminals, "Choose…"))}
            {number("count", "Drivers", draft.count, { whole: true, hint: "They take over its trucks." })}
            <FieldInputs form={form} fields={{ shiftStart, shiftEnd }} group="day" />
          </>
        );
      case "scale-demand":
        return (
          <>
            {choice("product", "Product", draft.product, optionsOf(products, "All products"))}
            {number("percent", "Demand", draft.percent, { unit: "%", hint: "110 makes each order a tenth larger." })}
          </>
        );
      case "windows":
        return (
          <>
            {number("widenMinutes", "Wider at each end", draft.widenMinutes, {
              unit: "min",
              min: -1440,
              hint: "Less than 0 narrows.",
            })}
            {choice("firmness", "Being late", draft.firmness, [...FIRMNESS])}
          </>
        );
      case "prices":
        return amounts("prices", PRICE_LABELS, draft.prices);
      default:
        return null;
    }
  }

  if (draft.kind === "add-trucks") return <AddedTruckFields form={{ ...form, draft }} />;
  return (
    <FieldGroup columns={4}>
      {FOR_CHOSEN_TRUCKS.includes(draft.kind ?? "") && trucks}
      {fields()}
    </FieldGroup>
  );
}
