"use client";

import { Droplets } from "lucide-react";
import { useState } from "react";
import { NumberField, TextField } from "@/components/records/fields";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { bound, useForm } from "@/components/records/use-form";
import { type Column, EmptyState, FieldGroup, productColour, Swatch, Table } from "@/components/ui";
import { formatNumber } from "@/lib/client/format";
import { type ProductRecord, productInputSchema } from "@/lib/domain/model/company";
import { DEFAULT_KG_PER_LITRE } from "@/lib/domain/model/fuel";
import { toShown } from "@/lib/domain/model/units";
import { figureIn, UNITS } from "@/lib/domain/model/words";
import { TabActions } from "./tab-actions";

export function ProductsTab({ products }: { products: ProductRecord[] }) {
  const [editing, setEditing] = useState<{ product?: ProductRecord }>();
  const columns: Column<ProductRecord>[] = [
    {
      header: "Product",
      value: ({ name }) => name,
      cell: (product) => (
        <span className="flex items-center gap-2 font-medium">
          <Swatch square colour={productColour(products.indexOf(product))} />
          {product.name}
        </span>
      ),
    },
    {
      header: "Density",
      align: "right",
      value: ({ kgPerLitre }) => kgPerLitre,
      cell: ({ kgPerLitre }) => `${formatNumber(toShown("density", kgPerLitre), 3)} ${UNITS.density}`,
    },
  ];
  return (
    <>
      <Table
        label="Products"
        search="Search products"
        className="max-w-2xl"
        rows={products}
        columns={columns}
        rowKey={({ id }) => id}
        onRowClick={(product) => setEditing({ product })}
        toolbar={<TabActions kind="product" onAdd={() => setEditing({})} />}
        empty={
          <EmptyState icon={Droplets} title="No products yet">
            Add each grade that you deliver, such as Diesel or Petrol 95.
          </EmptyState>
        }
      />
      {editing && <ProductDialog product={editing.product} onClose={() => setEditing(undefined)} />}
    </>
  );
}

function ProductDialog({ product, onClose }: { product?: ProductRecord; onClose(): void }) {
  const form = useForm(productInputSchema, product ? inputOf(product) : {});
  return (
    <RecordDialog kind="product" permission="fleet" record={product} form={form} onClose={onClose}>
      <FieldGroup>
        <TextField label="Name" {...bound(form, "name")} />
        <NumberField
          label="Density"
          unit={UNITS.density}
          hint={`Diesel is about ${figureIn("density", 0.84)}, and petrol ${figureIn("density", 0.74)}.`}
          placeholder={String(DEFAULT_KG_PER_LITRE)}
          min={0}
          {...bound(form, "kgPerLitre")}
        />
      </FieldGroup>
    </RecordDialog>
  );
}
