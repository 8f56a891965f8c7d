"use client";

import { Plus, X } from "lucide-react";
import type { Form } from "@/components/records/use-form";
import { Button, IconButton, NumberInput, Select } from "@/components/ui";
import { formatLitres } from "@/lib/client/format";
import type { ProductRecord, TruckInput } from "@/lib/domain/model/company";
import { LIMITS } from "@/lib/domain/model/limits";
import { UNITS } from "@/lib/domain/model/words";

type CompartmentProps = { form: Form<TruckInput>; products: ProductRecord[] };

export function CompartmentList({ form, products }: CompartmentProps) {
  const { draft, change, errorAt } = form;
  const compartments = (draft.compartments ?? []).map((compartment) => ({ ...compartment }));
  const total = compartments.reduce((sum, { litres = 0 }) => sum + litres, 0);
  const options = [
    { value: "", label: "Any product" },
    ...products.map(({ id, name }) => ({ value: id, label: `${name} only` })),
  ];
  const edit = (index: number, fields: (typeof compartments)[number]) =>
    change({ compartments: compartments.with(index, { ...compartments[index], ...fields }) });
  /** Removes a compartment or adds one, along with its place among the axle figures. */
  function splice(index: number, added?: (typeof compartments)[number]) {
    const spliced = <Item,>(list: Item[] | undefined, item: Item) =>
      added ? list?.toSpliced(index, 0, item) : list?.toSpliced(index, 1);
    const { chassis } = draft;
    const figures = chassis && {
      centres: spliced(chassis.centres, undefined),
      weighed: spliced(
        chassis.weighed,
        chassis.axles?.map(() => undefined),
      ),
    };
    change({
      compartments: spliced(compartments, { ...added }),
      ...(chassis && { chassis: { ...chassis, ...figures } }),
    });
  }

  return (
    <fieldset className="flex min-w-0 flex-col gap-2">
      <legend className="mb-2 font-semibold text-muted text-xs">Compartments, front to back</legend>
      {compartments.map(({ litres, product = "", products: allowed }, index) => {
        const name = `Compartment ${index + 1}`;
        const error = errorAt(`compartments.${index}.litres`) ?? errorAt(`compartments.${index}.product`);
        return (
          <div key={name} className="grid grid-cols-[1rem_1fr_1.4fr_auto] items-center gap-x-2 gap-y-1">
            <span className="text-muted text-xs">{index + 1}</span>
            <NumberInput
              aria-label={`${name} size`}
              aria-invalid={error ? true : undefined}
              unit={UNITS.litres}
              min={0}
              value={litres}
              onChange={(litres) => edit(index, { litres })}
            />
            <Select
              aria-label={`${name} product`}
              options={allowed ? options.with(0, { value: "", label: "Some products" }) : options}
              value={product}
              onChange={(id) => edit(index, { product: id || undefined, ...(id && { products: undefined }) })}
            />
            <IconButton
              icon={X}
              label={`Remove compartment ${index + 1}`}
              disabled={compartments.length === 1}
              onClick={() => splice(index)}
            />
            {error && (
              <p role="alert" className="col-span-3 col-start-2 text-bad text-xs">
                {error}
              </p>
            )}
          </div>
        );
      })}
      <div className="mb-1 flex items-center justify-between">
        <Button
          size="sm"
          icon={Plus}
          disabled={compartments.length >= LIMITS.compartments}
          onClick={() => splice(compartments.length, { litres: compartments.at(-1)?.litres })}
        >
          Add compartment
        </Button>
        <span className="text-muted text-xs">Holds {formatLitres(total)}</span>
      </div>
    </fieldset>
  );
}
