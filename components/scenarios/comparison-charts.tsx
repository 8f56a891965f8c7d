"use client";

import { useCompany } from "@/components/shell";
import { Card, chartColour } from "@/components/ui";
import type { Outcome } from "@/lib/engine/studies/compare";
import { formatterOf } from "./comparison";

const CHARTS = [
  { title: "Running cost", unit: "money", measure: "runningCost" },
  { title: "Shortfall", unit: "litres", measure: "short" },
  { title: "Distance", unit: "km", measure: "km" },
] as const;

/** Plain bars from zero. Being ordinary boxes, they fit the printed page as they do the screen. */
export function ComparisonCharts({ outcomes }: { outcomes: Outcome[] }) {
  const { currency } = useCompany();
  return (
    <div className="grid gap-3 md:grid-cols-3 print:grid-cols-3">
      {CHARTS.map(({ title, unit, measure }) => {
        const longest = Math.max(1, ...outcomes.map(({ measures }) => measures[measure]));
        return (
          <Card key={title} flush>
            <figure
              className={
                "grid grid-cols-[minmax(0,2fr)_minmax(0,2fr)_auto] items-center gap-x-2 gap-y-1 px-4 py-3 text-xs " +
                "print:gap-y-0 print:py-1.5 print:text-[9px] print:leading-3"
              }
            >
              <figcaption className="col-span-3 mb-1 font-semibold text-sm print:mb-0 print:text-[10px]">
                {title}
              </figcaption>
              {outcomes.map(({ name, measures }, index) => (
                <div key={index} className="contents">
                  <span className="truncate" title={name}>
                    {name}
                  </span>
                  <span className="border-line-strong border-l">
                    <span
                      className="block h-3 rounded-r-sm [print-color-adjust:exact] print:h-2"
                      style={{ width: `${(measures[measure] / longest) * 100}%`, background: chartColour(index) }}
                    />
                  </span>
                  <span className="text-right">{formatterOf(unit, currency)(measures[measure])}</span>
                </div>
              ))}
            </figure>
          </Card>
        );
      })}
    </div>
  );
}
