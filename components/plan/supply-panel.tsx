import { useMemo } from "react";
import { useCompany } from "@/components/shell";
import { type Column, Stat, Swatch, Table } from "@/components/ui";
import { formatChange, formatLitres, formatMoney, formatPrice, formatVolume } from "@/lib/client/format";
import type { Judged } from "@/lib/domain/edit/draft";
import { contextOf } from "@/lib/domain/evaluate/context";
import type { LiftReport } from "@/lib/domain/evaluate/report";
import { UNIT_NAMES } from "@/lib/domain/model/words";
import { purchaseOf, rackPriceOf } from "@/lib/domain/supply/purchase";
import { rackKey } from "@/lib/domain/supply/terms";
import { labelsOf } from "./labels";

const leftOf = ({ allocation = Infinity, litres }: LiftReport) => Math.round(allocation - litres);

/** What is lifted and what remains at each terminal, and what the fuel costs to buy. */
export function SupplyPanel({ view: { problem, evaluation } }: { view: Judged }) {
  const { currency } = useCompany();
  const labels = labelsOf(problem);
  const purchase = useMemo(() => purchaseOf(problem, evaluation), [problem, evaluation]);
  const money = (amount: number) => formatMoney(amount, currency);
  const priceOf = ({ terminal, product }: LiftReport) =>
    rackPriceOf(contextOf(problem), terminal, product) ?? Number.NaN;
  const columns: Column<LiftReport>[] = [
    {
      header: "Terminal",
      className: "w-full max-w-0",
      value: ({ terminal }) => labels.site(terminal),
      cell: ({ terminal, product }) => (
        <span className="block py-1">
          <span className="block truncate font-medium">{labels.site(terminal)}</span>
          <span className="flex items-center gap-1 text-2xs text-muted">
            <Swatch square colour={labels.productColour(product)} /> {labels.product(product)}
          </span>
        </span>
      ),
    },
    { header: "Price", align: "right", value: priceOf, cell: (lift) => formatPrice(priceOf(lift), currency) },
    { header: "Lifted", align: "right", value: ({ litres }) => litres, cell: ({ litres }) => formatVolume(litres) },
    {
      header: "Remaining",
      align: "right",
      value: leftOf,
      cell(lift) {
        const left = leftOf(lift);
        if (left === Infinity) return <span className="text-muted">No limit</span>;
        return (
          <span className={left < 0 ? "font-semibold text-bad" : left === 0 ? "font-semibold text-warn" : ""}>
            {formatVolume(left)}
          </span>
        );
      },
    },
  ];
  return (
    <>
      {purchase && (
        <div className="flex flex-wrap justify-between gap-x-4 gap-y-1 border-b px-3 py-2">
          <Stat label="Fuel bought" value={money(purchase.cost)} />
          <Stat label="Saved by choosing terminals" value={money(purchase.savedOnPrices - purchase.extraDriving)} />
          <p className="w-full text-2xs text-muted">
            Against each truck's nearest terminal: prices {formatChange(-purchase.savedOnPrices, money)}, driving{" "}
            {formatChange(purchase.extraDriving, money)}.
            {purchase.unpricedLitres > 0 && ` ${formatLitres(purchase.unpricedLitres)} with no price are not counted.`}
          </p>
        </div>
      )}
      <Table
        dense
        label={`Supply, in ${UNIT_NAMES.litres}`}
        rows={evaluation.lifted}
        columns={columns}
        rowKey={rackKey}
      />
    </>
  );
}
