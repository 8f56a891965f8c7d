"use client";

import { Warehouse } from "lucide-react";
import { useState } from "react";
import { ExportMenu } from "@/components/import/export-menu";
import { ImportButton } from "@/components/import/import-button";
import { useCompany, useDay } from "@/components/shell";
import { Badge, EmptyState, ErrorState, LoadingState, Page, Progress, productColour, Swatch } from "@/components/ui";
import { useOffers, useProducts, useTerminals } from "@/lib/client/company";
import { formatDay, formatLitres, formatPrice } from "@/lib/client/format";
import { type Offer, rackKey } from "@/lib/domain/supply/terms";
import { type Rack, TermsDialog } from "./terms-dialog";

export function SupplyScreen() {
  const day = useDay();
  const queries = [useTerminals(), useProducts(), useOffers(day)] as const;
  const [{ data: terminals }, { data: products }, { data }] = queries;
  const [editing, setEditing] = useState<Rack>();
  if (!terminals || !products || !data) {
    const failed = queries.find(({ error }) => error);
    return (
      <Page title="Supply">
        {failed ? <ErrorState error={failed.error} onRetry={failed.refetch} /> : <LoadingState />}
      </Page>
    );
  }
  const racks = terminals.filter(({ yard }) => !yard);
  const offers = new Map(data.offers.map((offer) => [rackKey(offer.terms), offer]));
  const pricesOf = (product: string) =>
    data.offers.flatMap(({ terms }) =>
      terms.product === product && terms.available ? (terms.pricePerLitre ?? []) : [],
    );
  return (
    <Page
      title="Supply"
      description={`Rack prices and allocations on ${formatDay(day)}. A month's allocation counts down by what earlier days lifted or are planned to.`}
      actions={
        <>
          <ImportButton table="supply" day={day} />
          <ExportMenu table="supply" />
        </>
      }
    >
      {racks.length === 0 || products.length === 0 ? (
        <EmptyState icon={Warehouse} title="No terminals or products yet">
          Add them under Fleet. Then say here what each terminal has, at what price, and how much you may lift.
        </EmptyState>
      ) : (
        <div className="overflow-x-auto rounded-lg border bg-surface">
          <table aria-label="Supply" className="w-full text-left">
            <thead>
              <tr>
                <td className="w-28 sm:w-44" />
                {products.map(({ id, name }, index) => (
                  <th
                    key={id}
                    scope="col"
                    className="min-w-52 px-3 py-2 font-semibold"
                    style={{ width: `${85 / products.length}%` }}
                  >
                    <Swatch square colour={productColour(index)} /> {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {racks.map((terminal) => (
                <tr key={terminal.id} className="border-t align-top">
                  <th scope="row" className="sticky left-0 bg-surface px-3 py-3 font-medium">
                    {terminal.name}
                  </th>
                  {products.map((product) => {
                    const offer = offers.get(rackKey({ terminal: terminal.id, product: product.id }));
                    return (
                      <td key={product.id} className="p-1">
                        <button
                          type="button"
                          className="flex min-h-20 w-full flex-col gap-1 rounded-md p-2 text-left hover:bg-sunken"
                          onClick={() => setEditing({ terminal, product, inForce: offer?.terms })}
                        >
                          <span className="sr-only">{`${product.name} at ${terminal.name}:`}</span>
                          <OfferCell offer={offer} prices={pricesOf(product.id)} />
                        </button>
                      </td>
                    );
                  })}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {editing && <TermsDialog {...editing} day={day} onClose={() => setEditing(undefined)} />}
    </Page>
  );
}

/** `prices` are those of the same product at all terminals. */
function OfferCell({ offer, prices }: { offer?: Offer; prices: number[] }) {
  const { currency } = useCompany();
  const { available = true, pricePerLitre: price, dayLitres, monthLitres, to } = offer?.terms ?? {};
  const until = to && <Badge tone="accent">Until {formatDay(to)}</Badge>;
  if (!available) return <span className="flex gap-2 text-muted">Not available {until}</span>;
  const dearer = (price ?? 0) - Math.min(...prices);
  const left = Math.max(0, (monthLitres ?? 0) - (offer?.liftedBefore ?? 0));
  return (
    <>
      <span className="flex flex-wrap items-center gap-2">
        {price === undefined ? (
          <span className="text-muted">No price</span>
        ) : (
          <b className="font-semibold text-base">{formatPrice(price, currency)}</b>
        )}
        {price === undefined
          ? prices.length > 0 && <Badge tone="warn">Counts as the cheapest</Badge>
          : prices.length > 1 &&
            (dearer > 0 ? <Badge>+{formatPrice(dearer, currency)}</Badge> : <Badge tone="good">Cheapest</Badge>)}
        {until}
      </span>
      {dayLitres !== undefined && <span className="text-xs">{formatLitres(dayLitres)} a day</span>}
      {monthLitres !== undefined && (
        <>
          <span className="text-xs">
            {formatLitres(left)} left of the month's {formatLitres(monthLitres)}
          </span>
          <span aria-hidden className="w-full max-w-64">
            <Progress
              label="Left of the month"
              value={left / (monthLitres || 1)}
              tone={left < monthLitres / 10 ? "warn" : "accent"}
            />
          </span>
        </>
      )}
      {(dayLitres ?? monthLitres) === undefined && <span className="text-muted text-xs">No limit</span>}
    </>
  );
}
