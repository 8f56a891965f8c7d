"use client";

import { Progress, Stat, Tooltip } from "@/components/ui";
import { useTrucks } from "@/lib/client/company";
import { formatCount, formatLitres, formatPercent } from "@/lib/client/format";
import { sumOf, type totalsOf } from "@/lib/client/order-sheet/totals";
import { dayCapacity } from "@/lib/domain/model/capacity";
import type { ProductRecord } from "@/lib/domain/model/company";
import { DEFAULT_KG_PER_LITRE } from "@/lib/domain/model/fuel";

/** Orders never fill compartments exactly, so a fleet runs out before it is full. */
const TIGHT_SHARE = 0.9;

/** Total demand beside the fleet's capacity. */
export function Demand({ totals, products }: { totals: ReturnType<typeof totalsOf>; products: ProductRecord[] }) {
  const trucks = useTrucks().data?.filter(({ inService }) => inService);
  const { litres, orders, byProduct } = totals;
  const kg = sumOf(products.map(({ kgPerLitre }, index) => kgPerLitre * byProduct[index]));
  const capacity = dayCapacity(trucks ?? [], litres > 0 ? kg / litres : DEFAULT_KG_PER_LITRE);
  const share = litres / capacity;
  const tone = litres > capacity ? "bad" : share > TIGHT_SHARE ? "warn" : undefined;
  return (
    <div className="flex flex-wrap items-center gap-x-6 gap-y-2">
      <Stat label="Ordered" value={formatLitres(litres)} note={formatCount(orders, "order")} />
      {trucks && (
        <Tooltip content="With every trip made and full, within payload. Hours and windows can lower it.">
          <span>
            <Stat label="Fleet capacity" value={formatLitres(capacity)} note={formatCount(trucks.length, "truck")} />
          </span>
        </Tooltip>
      )}
      {capacity > 0 && (
        <div className="flex w-44 flex-col gap-1 text-xs">
          <span className={tone === "bad" ? "font-medium text-bad" : "text-muted"}>
            {tone === "bad"
              ? `${formatLitres(litres - capacity)} over capacity`
              : `${formatPercent(share)} of capacity`}
          </span>
          <Progress label="Demand as a share of capacity" value={share} tone={tone} />
        </div>
      )}
    </div>
  );
}
