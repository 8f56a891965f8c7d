"use client";

import { Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { TextField } from "@/components/records/fields";
import { useForm } from "@/components/records/use-form";
import { Button, Dialog, FieldGroup } from "@/components/ui";
import { call } from "@/lib/client/api";
import { termsAt } from "@/lib/client/order-sheet/sheet";
import { outbox } from "@/lib/client/outbox/console";
import { useRead } from "@/lib/client/reads";
import type { ProductRecord } from "@/lib/domain/model/company";
import {
  cellKey,
  isRegular,
  type OrderRecord,
  type OrderTerms,
  orderTermsSchema,
  sameTerms,
} from "@/lib/domain/model/order-book";
import { ExtraOrderDialog } from "./extra-order-dialog";
import { OrderHistory } from "./history";
import { TermsFields } from "./terms-fields";
import type { OrderField, Row } from "./types";
import type { Grid } from "./use-grid";
import { useReference } from "./use-reference";
import { describeTerms, EXTRA_WORDS } from "./words";

export type OpenOrder = { row: Row; product: ProductRecord; field: OrderField };

/** All about one cell. A standing order has no `day`, and so no further orders and no history. */
export function OrderDialog({
  grid,
  day,
  row,
  product,
  field,
  onClose,
}: OpenOrder & { grid: Grid; day?: string; onClose(): void }) {
  const cell = { station: row.id, product: product.id };
  const [seen] = useState(termsAt(grid.state, cellKey(cell)));
  const [extra, setExtra] = useState<{ order?: OrderRecord }>();
  const form = useForm(orderTermsSchema, seen ?? {});
  const extras = grid.state.extras.get(cellKey(cell)) ?? [];
  const title = `${row.name}, ${product.name}`;
  const query = { day, ...cell };
  const stored = useRead("GET /api/orders", { query }, { enabled: Boolean(day), gcTime: 0 }).data?.items.find(
    isRegular,
  );
  const reference = useReference(stored?.reference, async () => {
    // A new order is still in the outbox.
    await outbox.flush();
    const order = (await call("GET /api/orders", { query })).items.find(isRegular);
    if (!order) throw new Error("The order is not saved yet, so it cannot take a reference.");
    return order.id;
  });

  function save(terms: OrderTerms | null | undefined) {
    if (terms === undefined) return;
    if (!sameTerms(seen, terms)) grid.sheet.change([{ ...cell, seen, terms }]);
    if (terms) reference.saveThen(onClose);
    else onClose();
  }

  const footer = (
    <>
      {seen && (
        <Button variant="ghost" icon={Trash2} className="mr-auto" onClick={() => save(null)}>
          Remove
        </Button>
      )}
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" busy={reference.isPending}>
        Save
      </Button>
    </>
  );
  return (
    <>
      <Dialog
        title={title}
        description={row.code && `Station code ${row.code}`}
        onClose={onClose}
        onSubmit={() => save(form.check())}
        footer={grid.mayChange && footer}
      >
        <fieldset disabled={!grid.mayChange} className="flex min-w-0 flex-col gap-4">
          <TermsFields form={form} usual={row.station.window} focus={seen ? field : "litres"} />
          {day && (
            <FieldGroup>
              <TextField {...reference.field} />
            </FieldGroup>
          )}
          {day && (
            <FieldGroup legend="Further orders on this day" columns={1}>
              {extras.map((order) => (
                <div key={order.id} className="flex items-center justify-between gap-2">
                  {[describeTerms(order), EXTRA_WORDS[order.source], order.reference].filter(Boolean).join(" · ")}
                  <Button size="sm" onClick={() => setExtra({ order })}>
                    Change
                  </Button>
                </div>
              ))}
              <Button size="sm" icon={Plus} className="w-fit" onClick={() => setExtra({})}>
                Add an urgent order
              </Button>
            </FieldGroup>
          )}
        </fieldset>
        {day && <OrderHistory day={day} {...cell} />}
      </Dialog>
      {day && extra && (
        <ExtraOrderDialog
          title={title}
          place={{ day, ...cell }}
          order={extra.order}
          usual={row.station.window}
          onClose={() => setExtra(undefined)}
        />
      )}
    </>
  );
}
