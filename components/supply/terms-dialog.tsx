"use client";

import { useState } from "react";
import { FieldInputs } from "@/components/records/field-inputs";
import { DateField, Optional } from "@/components/records/more-fields";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { bound, useForm } from "@/components/records/use-form";
import { useCompany } from "@/components/shell";
import { FieldGroup } from "@/components/ui";
import { useSupplyTerms } from "@/lib/client/company";
import { formatDay, formatLitres, formatPrice } from "@/lib/client/format";
import { SUPPLY_FIELDS } from "@/lib/domain/supply/fields";
import { type SupplyRecord, supplyInputSchema } from "@/lib/domain/supply/terms";

type Named = { id: string; name: string };
export type Rack = { terminal: Named; product: Named; inForce?: SupplyRecord };
type Props = Rack & { day: string; onClose(): void };

/** Terms that began on an earlier day are left as they were, and new ones follow them. */
export function TermsDialog(props: Props) {
  const [record, setRecord] = useState(props.inForce?.from === props.day ? props.inForce : undefined);
  return <TermsForm key={record?.id} {...props} record={record} onOpen={setRecord} />;
}

function TermsForm({
  terminal,
  product,
  inForce,
  day,
  record,
  onOpen,
  onClose,
}: Props & { record?: SupplyRecord; onOpen(record: SupplyRecord): void }) {
  const { currency } = useCompany();
  const following = {
    ...(inForce && inputOf(inForce)),
    terminal: terminal.id,
    product: product.id,
    from: day,
    liftedElsewhere: undefined,
  };
  const form = useForm(supplyInputSchema, record ? inputOf(record) : following);
  const others = useSupplyTerms(terminal.id, product.id).data?.filter(({ id }) => id !== record?.id) ?? [];
  const title = `${product.name} at ${terminal.name}`;
  const describe = ({ available, pricePerLitre, dayLitres, monthLitres }: SupplyRecord) =>
    [
      !available && "not available",
      pricePerLitre !== undefined && formatPrice(pricePerLitre, currency),
      dayLitres !== undefined && `${formatLitres(dayLitres)} a day`,
      monthLitres !== undefined && `${formatLitres(monthLitres)} a month`,
    ]
      .filter(Boolean)
      .join(", ") || "no limit";
  return (
    <RecordDialog
      kind="terms"
      path="/api/supply"
      title={title}
      permission="plans"
      record={record && { ...record, name: `the terms from ${formatDay(record.from)}` }}
      form={form}
      onClose={onClose}
    >
      <FieldInputs form={form} fields={SUPPLY_FIELDS} group="available" />
      <FieldGroup>
        {form.draft.available !== false && <FieldInputs form={form} fields={SUPPLY_FIELDS} group="terms" />}
        <DateField label="From" {...bound(form, "from")} />
        <DateField label="Until" hint="Blank: until you enter later terms." {...bound(form, "to")} />
      </FieldGroup>
      {others.length > 0 && (
        <Optional title="Terms of other days" isUsed={false}>
          <ul className="max-h-40 overflow-y-auto text-xs">
            {others.toReversed().map((terms) => (
              <li key={terms.id}>
                <button
                  type="button"
                  className="w-full rounded px-1 py-1 text-left hover:bg-sunken"
                  onClick={() => onOpen(terms)}
                >
                  <b className="font-medium">
                    {formatDay(terms.from, { year: true })}
                    {terms.to && ` to ${formatDay(terms.to)}`}
                  </b>
                  : {describe(terms)}
                </button>
              </li>
            ))}
          </ul>
        </Optional>
      )}
    </RecordDialog>
  );
}
