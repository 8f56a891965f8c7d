"use client";

import { NumberField } from "@/components/records/fields";
import { Optional, TickList } from "@/components/records/more-fields";
import type { Form } from "@/components/records/use-form";
import { Button } from "@/components/ui";
import { formatLitres } from "@/lib/client/format";
import { adrBand } from "@/lib/domain/model/chassis";
import type { ProductRecord, TruckInput } from "@/lib/domain/model/company";
import { UNITS } from "@/lib/domain/model/words";

/** What each compartment may hold, and how full it must be. */
export function SafeLoadFields({
  form: { draft, change, errorAt },
  products,
}: {
  form: Form<TruckInput>;
  products: ProductRecord[];
}) {
  const compartments = (draft.compartments ?? []).map((compartment) => ({ ...compartment }));
  const edit = (index: number, fields: (typeof compartments)[number]) =>
    change({ compartments: compartments.with(index, { ...compartments[index], ...fields }) });
  const applyAdr = () =>
    change({ compartments: compartments.map((each) => ({ ...each, avoid: adrBand(each.litres ?? 0) ?? each.avoid })) });
  return (
    <Optional
      title="Safe loads: products, least fill and surge"
      isUsed={compartments.some((each) => each.products ?? each.minLitres ?? each.avoid)}
    >
      {compartments.map(({ litres, product, products: allowed, minLitres, avoid: band }, index) => {
        const [from, until] = band ?? [];
        const errorOf = (field: string) => errorAt(`compartments.${index}.${field}`);
        const setBand = (...avoid: [number?, number?]) =>
          edit(index, { avoid: avoid.some((end) => end !== undefined) ? avoid : undefined });
        const volume = { unit: UNITS.litres, min: 0, placeholder: "None" };
        return (
          <fieldset
            key={index}
            aria-label={`Safe loads of compartment ${index + 1}`}
            className="grid min-w-0 grid-cols-3 items-start gap-x-3 gap-y-1 md:grid-cols-[6rem_repeat(3,7.5rem)_1fr]"
          >
            <p className="text-xs max-md:col-span-full md:pt-6">
              <b className="font-semibold">{index + 1}</b> · {formatLitres(litres ?? Number.NaN)}
            </p>
            <NumberField
              label="Least fill"
              {...volume}
              value={minLitres}
              error={errorOf("minLitres")}
              onChange={(least) => edit(index, { minLitres: least })}
            />
            <NumberField
              label="Not driven from"
              {...volume}
              value={from}
              error={errorOf("avoid.0")}
              onChange={(typed) => setBand(typed, until)}
            />
            <NumberField
              label="up to"
              {...volume}
              value={until}
              error={errorOf("avoid.1") ?? errorOf("avoid")}
              onChange={(typed) => setBand(from, typed)}
            />
            <div className="max-md:col-span-full">
              {!product && (
                <TickList
                  label="Only these products"
                  records={products}
                  value={allowed}
                  error={errorOf("products")}
                  onChange={(ids) => edit(index, { products: ids })}
                />
              )}
            </div>
          </fieldset>
        );
      })}
      <div className="flex flex-wrap items-center gap-2 text-muted text-xs">
        <Button size="sm" disabled={!compartments.some(({ litres = 0 }) => adrBand(litres))} onClick={applyAdr}>
          Apply the ADR rule
        </Button>
        Without baffles, a compartment above {formatLitres(7500)} is driven at most 20% or at least 80% full.
      </div>
    </Optional>
  );
}
