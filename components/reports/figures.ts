import { formatCostPer1000, formatLitres, formatMoney, formatNumber, formatPercent } from "@/lib/client/format";
import type { Measure } from "@/lib/domain/model/units";
import { thousandText } from "@/lib/domain/model/words";
import type { Sides } from "@/lib/domain/reports/report";

export interface Figure {
  key: keyof Sides["actual"];
  name: string;
  meaning: string;
  format(value: number): string;
  measure?: Measure;
  /** No plan means to have any. */
  isActualOnly?: boolean;
}

export function figuresIn(currency: string): Figure[] {
  const money = (amount: number) => formatMoney(amount, currency);
  return [
    {
      key: "litres",
      name: "Volume",
      meaning: "Planned in each day's latest version, and confirmed.",
      format: formatLitres,
      measure: "litres",
    },
    {
      key: "costPer1000Litres",
      name: `Cost for ${thousandText()}`,
      meaning: "Cost to serve, over the volume.",
      format: (cost) => formatCostPer1000(cost, currency),
      measure: "perLitre",
    },
    {
      key: "cost",
      name: "Cost to serve",
      meaning: "Each stop's share of its trip's running cost, and carriers' prices.",
      format: money,
    },
    {
      key: "dropLitres",
      name: "Drop size",
      meaning: "The mean volume of one order at one stop.",
      format: formatLitres,
      measure: "litres",
    },
    {
      key: "fill",
      name: "Fill",
      meaning: "Volume over the capacity of your own trucks' trips.",
      format: formatPercent,
    },
    {
      key: "hours",
      name: "Hours",
      meaning: "From loading until the truck is back.",
      format: (hours) => formatNumber(hours, 1),
    },
    {
      key: "lateShare",
      name: "Late",
      meaning: "Begun after their window, of the deliveries that have a time.",
      format: (share) => formatPercent(share, 1),
    },
    {
      key: "runOuts",
      name: "Run-outs",
      meaning: "Days on which a tank was read as empty.",
      format: formatNumber,
      isActualOnly: true,
    },
    {
      key: "returnedLitres",
      name: "Returns",
      meaning: "Product that went back to a terminal.",
      format: formatLitres,
      measure: "litres",
      isActualOnly: true,
    },
  ];
}

export const SIDES = ["planned", "actual"] as const;
export type Side = (typeof SIDES)[number];

export const amountOf = (sides: Sides, side: Side, { key }: Figure): number | null =>
  (sides[side] as Partial<Sides["actual"]>)[key] ?? null;

export function textOf(sides: Sides, side: Side, figure: Figure): string {
  const value = amountOf(sides, side, figure);
  return value === null ? "–" : figure.format(value);
}
