"use client";

import clsx from "clsx";
import { useId } from "react";
import { type Form, useForm } from "@/components/records/use-form";
import { useCompany } from "@/components/shell";
import { Checkbox, Field, NumberInput, Select } from "@/components/ui";
import { useMay } from "@/lib/client/session";
import { type Goals, goalsSchema } from "@/lib/domain/model/company";
import { GOAL_PRESETS, type GoalPrices } from "@/lib/domain/model/goals";
import { moneyQuantity, type Quantity } from "@/lib/domain/model/numbers";
import { figureIn, UNIT_NAME, unitLabel } from "@/lib/domain/model/words";

const PRICES = [
  ["shortLitre", "A litre left short", "Counts 10 times for a high priority, and 100 times for a critical one."],
  [
    "unevenLitre",
    "A litre short, where an order gets nothing",
    "On top of that. Higher spreads a shortage over more stations.",
  ],
  ["lateMinute", "A minute late", "Only where an order may be late. Priorities count here too."],
  ["dissatisfaction", "Missing an order's best time", "In full at the edge of its window, and less when closer."],
  ["waitMinute", "A minute of waiting at a station", "On top of the truck's cost per hour."],
] as const;

const TOGETHER = [
  { value: "order", label: "Each order in one stop, unless it is too large for any truck" },
  { value: "station", label: "All of a station's orders in one stop" },
  { value: "none", label: "Split orders whenever that is cheaper" },
] as const;

export function useGoalsForm({ keepTogether, prices, extraPerTruck, distanceOnly }: Goals) {
  return useForm(goalsSchema, { keepTogether, prices, extraPerTruck, distanceOnly });
}

export function GoalsFields({ form: { draft, change, errorAt } }: { form: Form<Goals> }) {
  const isChosen = ({ prices, extraPerTruck, distanceOnly }: GoalPrices) =>
    draft.extraPerTruck === extraPerTruck &&
    draft.distanceOnly === distanceOnly &&
    PRICES.every(([field]) => draft.prices?.[field] === prices[field]);

  return (
    <fieldset disabled={!useMay("plans")} className="flex min-w-0 flex-col gap-3">
      <div className="grid grid-cols-2 gap-2 sm:grid-cols-4">
        {GOAL_PRESETS.map(({ name, meaning, goals }) => (
          <button
            key={name}
            type="button"
            aria-pressed={isChosen(goals)}
            onClick={() => change(goals)}
            className={clsx(
              "flex flex-col rounded-lg border p-2.5 text-left",
              isChosen(goals) ? "border-accent bg-accent-soft" : "hover:bg-sunken",
            )}
          >
            <span className="font-semibold">{name}</span>
            <span className="text-muted text-xs">{unitLabel(meaning)}</span>
          </button>
        ))}
      </div>
      <div className="divide-y">
        {PRICES.map(([field, label, hint]) => (
          <Price
            key={field}
            label={unitLabel(label)}
            quantity={moneyQuantity(field)}
            hint={hint}
            error={errorAt(`prices.${field}`)}
            value={draft.prices?.[field]}
            onChange={(price) => change({ prices: { ...draft.prices, [field]: price } })}
          />
        ))}
        <Price
          label="Using one more truck"
          hint="On top of its own cost per day. It shows in the plan's cost."
          error={errorAt("extraPerTruck")}
          value={draft.extraPerTruck}
          onChange={(extraPerTruck) => change({ extraPerTruck })}
        />
      </div>
      <Checkbox
        label={`Count distance only: each ${UNIT_NAME.km} costs ${figureIn("perKm", 1)}, in place of the trucks' own costs`}
        checked={draft.distanceOnly ?? false}
        onChange={(distanceOnly) => change({ distanceOnly })}
      />
      <Field label="Keep together">
        <Select
          options={TOGETHER}
          value={draft.keepTogether ?? "order"}
          onChange={(keepTogether) => change({ keepTogether })}
        />
      </Field>
    </fieldset>
  );
}

interface PriceProps {
  label: string;
  hint: string;
  error?: string;
  quantity?: Quantity;
  value: number | undefined;
  onChange(value: number | undefined): void;
}

function Price({ label, hint, error, ...input }: PriceProps) {
  const id = useId();
  return (
    <div className="flex items-center justify-between gap-4 py-1">
      <div>
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        <p id={`${id}-note`} className={clsx("text-xs", error ? "text-bad" : "text-muted")}>
          {error ?? hint}
        </p>
      </div>
      <NumberInput
        id={id}
        aria-describedby={`${id}-note`}
        aria-invalid={error ? true : undefined}
        min={0}
        unit={useCompany().currency}
        className="w-32 shrink-0"
        {...input}
      />
    </div>
  );
}
