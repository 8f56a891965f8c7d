"use client";

import { useMemo } from "react";
import { useCompany } from "@/components/shell";
import { Badge, Stat, type Tone } from "@/components/ui";
import { formatChange, formatCount, formatKm, formatLitres, formatMoney, formatNumber } from "@/lib/client/format";
import type { Judged } from "@/lib/domain/edit/draft";
import { comparePlans, type Fate, type OrderChange } from "@/lib/domain/evaluate/compare";
import { penaltiesOf, runningCostOf } from "@/lib/domain/evaluate/figures";
import type { FuelEvaluation } from "@/lib/domain/evaluate/report";
import { UNIT_NAMES, unitLabel } from "@/lib/domain/model/words";
import { byTruck } from "@/lib/domain/progress/disruption";

const CHANGES: Record<OrderChange["change"], { label: string; tone: Tone }> = {
  removed: { label: "Taken out", tone: "bad" },
  added: { label: "Put in", tone: "good" },
  truck: { label: "Other truck", tone: "accent" },
  trip: { label: "Other trip", tone: "accent" },
  litres: { label: unitLabel("Other litres"), tone: "warn" },
  time: { label: "Other time", tone: "neutral" },
};

function fateText(fate: Fate | undefined): string {
  if (!fate) return "Not ordered";
  if (fate.visits.length === 0) return fate.outsourced ? "By carrier" : "Not planned";
  return fate.visits
    .map(
      ({ truckName, trip, time, delivered }) => `${truckName}, trip ${trip + 1}, ${time}, ${formatLitres(delivered)}`,
    )
    .join("; ");
}

/** One change in a line, such as "Bedok, Diesel: T1, trip 1, 07:00, 3,000 L → not planned". */
export const changeText = ({ stationName, productName, before, after }: OrderChange) =>
  `${stationName}, ${productName}: ${fateText(before)} → ${fateText(after)}`;

/** A delivery that passes from one truck to another is listed under both, as both drivers must be told. */
export function ChangesByTruck({ changes }: { changes: OrderChange[] }) {
  if (changes.length === 0)
    return (
      <p className="text-muted">
        Every order comes on the same truck, at the same time, with the same {UNIT_NAMES.litres}.
      </p>
    );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard
    <section aria-label="Deliveries that differ" tabIndex={0} className="max-h-72 overflow-y-auto rounded-lg border">
      {[...byTruck(changes)].map(([truck, own]) => (
        <table key={truck} className="w-full table-fixed text-left text-xs">
          <caption className="sticky top-0 bg-sunken px-3 py-1 text-left font-semibold text-sm">
            {truck || "No truck"} <span className="font-normal text-muted">{formatCount(own.length, "change")}</span>
          </caption>
          <tbody>
            {own.map((row) => (
              <tr
                key={row.order}
                className="border-t align-top *:px-3 *:py-1 max-sm:flex max-sm:flex-wrap max-sm:*:py-0.5"
              >
                <th scope="row" className="font-medium sm:w-1/4">
                  {row.stationName}, {row.productName}
                </th>
                <td className="sm:w-28">
                  <Badge tone={CHANGES[row.change].tone}>{CHANGES[row.change].label}</Badge>
                </td>
                <td>
                  <span className="text-muted">{fateText(row.before)}</span> → {fateText(row.after)}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      ))}
    </section>
  );
}

/** A plan's headline figures, each with its change from `older` if that is given. */
export function Figures({ older, newer }: { older?: FuelEvaluation; newer: FuelEvaluation }) {
  const { currency } = useCompany();
  const figures: [string, (evaluation: FuelEvaluation) => number, (value: number) => string][] = [
    ["Running cost", ({ costParts }) => runningCostOf(costParts), (cost) => formatMoney(cost, currency)],
    ["Penalties", ({ costParts }) => penaltiesOf(costParts), (cost) => formatMoney(cost, currency)],
    ["Short", ({ totals }) => totals.short, formatLitres],
    ["Distance", ({ summary }) => summary.km, formatKm],
    ["Trucks", ({ summary }) => summary.trucks, formatNumber],
    ["Trips", ({ summary }) => summary.trips, formatNumber],
    ["Late stops", ({ totals }) => totals.lateStops, formatNumber],
  ];
  return (
    <div className="flex flex-wrap gap-x-7 gap-y-2">
      {figures.map(([label, figureOf, format]) => {
        const change = older && formatChange(figureOf(newer) - figureOf(older), format);
        return <Stat key={label} label={label} value={format(figureOf(newer))} note={change !== format(0) && change} />;
      })}
    </div>
  );
}

export function Comparison({ older, newer }: { older: Judged; newer: Judged }) {
  const changes = useMemo(() => comparePlans(older, newer), [older, newer]);
  return (
    <>
      <Figures older={older.evaluation} newer={newer.evaluation} />
      <ChangesByTruck changes={changes} />
    </>
  );
}
