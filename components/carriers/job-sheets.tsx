"use client";

import { Handshake } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { useMemo } from "react";
import { PaperPage, PrintButton, type Saved, usePaperwork } from "@/components/paper/paper-page";
import { Blanks, Facts, type Paperwork, SheetFrame } from "@/components/paper/sheet";
import { useCompany } from "@/components/shell";
import { EmptyState, ErrorState, LoadingState, Select } from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import { useCustomers, useStations } from "@/lib/client/company";
import { formatLitres, formatMoney, formatNumber, formatWindow } from "@/lib/client/format";
import { useAll } from "@/lib/client/reads";
import type { CustomerRecord } from "@/lib/domain/customers/customer";
import { evaluate } from "@/lib/domain/evaluate";
import { type Context, contextOf, sum } from "@/lib/domain/evaluate/context";
import { groupBy } from "@/lib/domain/model/collections";
import type { StationRecord } from "@/lib/domain/model/company";
import type { Order } from "@/lib/domain/model/fuel";
import type { OrderRecord } from "@/lib/domain/model/order-book";
import { compareNames } from "@/lib/domain/model/station-labels";

const UNNAMED = { id: "none", name: "At the orders' own prices" };
const HEADERS = ["Station", "Order", "When", "Price", "Delivered, time and ticket"];

interface JobSheetProps {
  paperwork: Omit<Paperwork, "context">;
  context: Context;
  orders: Order[];
  stations: StationRecord[];
  customers: CustomerRecord[];
  /** The day's orders as they are now. */
  booked: OrderRecord[];
}

function JobSheet({ paperwork, context, orders, stations, customers, booked }: JobSheetProps) {
  const { currency } = useCompany();
  const money = (amount = 0) => formatMoney(amount, currency, 2);
  const nameOf = ({ product, station }: Order) => `${context.productName(product)} for ${context.siteName(station)}`;
  const news = orders.flatMap((order) => {
    const litres = booked.find(({ id }) => id === order.id)?.litres;
    if (litres === order.litres) return [];
    return `${nameOf(order)} is ${litres === undefined ? "no longer on order" : `now ${formatLitres(litres)}`}`;
  });
  const facts = {
    Orders: formatNumber(orders.length),
    "To deliver": formatLitres(sum(orders, ({ litres }) => litres)),
    Price: money(sum(orders, ({ outsourcePrice = 0 }) => outsourcePrice)),
  };
  return (
    <SheetFrame title="Job sheet" which={(orders[0].carrier ?? UNNAMED).name} paperwork={paperwork} news={news}>
      <Facts facts={facts} />
      <table className="w-full text-left max-sm:text-xs [&_:is(td,th)]:py-1.5 [&_:is(td,th)]:pr-3 [&_td]:align-top">
        <thead className="text-muted text-xs">
          <tr className="max-sm:*:last:hidden">
            {HEADERS.map((header) => (
              <th key={header} className="font-medium">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {orders.map((order) => {
            const station = stations.find(({ id }) => id === order.station);
            const owner = customers.find((customer) => customer.stations.includes(order.station));
            const about = [station?.code, station?.address, station?.phone, station?.notes, owner?.deliveryNotes];
            const reference = booked.find(({ id }) => id === order.id)?.reference;
            return (
              <tr key={order.id} className="break-inside-avoid border-t">
                <td className="max-w-72 break-words">
                  <b className="block font-semibold">{context.siteName(order.station)}</b>
                  <span className="text-muted text-xs">{about.filter(Boolean).join(" · ")}</span>
                </td>
                <td>
                  <b className="whitespace-nowrap font-semibold">{formatLitres(order.litres)}</b>{" "}
                  {context.productName(order.product)}
                  {reference && <span className="block text-muted text-xs">{reference}</span>}
                </td>
                <td>{formatWindow(order.window?.earliest, order.window?.latest, context.style.clock)}</td>
                <td className="whitespace-nowrap">{money(order.outsourcePrice)}</td>
                <td className="w-1/4 border-l max-sm:hidden" />
              </tr>
            );
          })}
        </tbody>
      </table>
      <Blanks labels={["Vehicle", "Driver's name", "Signature"]} />
    </SheetFrame>
  );
}

function JobSheets({ saved }: { saved: Saved<"fuel"> }) {
  const { broken } = useMemo(() => evaluate(saved.problem, saved.plan), [saved]);
  const { paperwork, notice } = usePaperwork(saved, broken);
  const chosen = useSearchParams().get("carrier") ?? "";
  const reads = [useStations(), useCustomers(), useAll("GET /api/orders", { day: saved.day })] as const;
  const [stations, customers, booked] = [reads[0].data, reads[1].data, reads[2].data];
  const failed = reads.find(({ error }) => error);
  // A sheet that was printed any sooner would lack its addresses and references.
  if (!stations || !customers || !booked)
    return failed ? <ErrorState error={failed.error} onRetry={failed.refetch} /> : <LoadingState />;
  const context = contextOf(saved.problem);
  const given = saved.plan.outsourced
    .flatMap((id) => context.orders.get(id) ?? [])
    .sort((a, b) => compareNames(context.siteName(a.station), context.siteName(b.station)));
  const sheets = [...groupBy(given, ({ carrier = UNNAMED }) => carrier.id)];
  const shown = sheets.filter(([id]) => !chosen || id === chosen);
  const options = sheets.map(([value, [{ carrier = UNNAMED }]]) => ({ value, label: carrier.name }));
  return (
    <>
      <div className="flex flex-wrap items-center gap-2 print:hidden">
        <Select
          aria-label="Carrier"
          className="w-56"
          options={[{ value: "", label: "All carriers" }, ...options]}
          value={chosen}
          onChange={(id) => setInAddress({ carrier: id || undefined })}
        />
        <PrintButton disabled={shown.length === 0} />
      </div>
      {notice}
      {shown.length === 0 && (
        <EmptyState icon={Handshake} title="This plan gives no order to a carrier">
          Choose another day, or give an order to a carrier from its menu on the plan.
        </EmptyState>
      )}
      <div className="flex flex-col gap-4 print:block">
        {shown.map(([id, orders]) => (
          <JobSheet
            key={id}
            paperwork={paperwork}
            context={context}
            orders={orders}
            {...{ stations, customers, booked }}
          />
        ))}
      </div>
    </>
  );
}

export function JobSheetsScreen() {
  return (
    <PaperPage
      kind="fuel"
      title="Job sheets"
      description="Each carrier has a page, with only its own orders."
      planPath="/"
    >
      {(saved) => <JobSheets saved={saved} />}
    </PaperPage>
  );
}
