"use client";

import clsx from "clsx";
import { NumberField } from "@/components/records/fields";
import { useCompany } from "@/components/shell";
import { DistancesUsed } from "@/components/travel/distances-used";
import { Button, Card, chartColour, Popover, Swatch } from "@/components/ui";
import { formatChange, formatCount, formatNumber } from "@/lib/client/format";
import { QUANTITIES, type Quantity } from "@/lib/domain/model/numbers";
import { figureIn, UNIT_NAME, UNITS } from "@/lib/domain/model/words";
import { type Outcome, RUNS } from "@/lib/engine/studies/compare";
import {
  comparisonRows,
  type Difference,
  differenceOf,
  type FuelFactors,
  type Row,
} from "@/lib/engine/studies/comparison-table";
import { type Comparison, formatterOf, useFuelFactors } from "./comparison";
import { formatRange } from "./queries";

const VERDICTS: Record<Difference["verdict"], { className: string; words: string }> = {
  better: { className: "text-good", words: "better" },
  worse: { className: "text-bad", words: "worse" },
  noise: { className: "text-muted", words: "within the search's noise" },
  different: { className: "text-muted", words: "" },
  same: { className: "text-muted", words: "" },
};
/** With more columns than this, a difference goes under its figure. */
const WIDE_COLUMNS = 4;

export function ComparisonFigures({ comparison: { range, outcomes, secondsEach } }: { comparison: Comparison }) {
  const factors = useFuelFactors();
  const [base] = outcomes;
  const rows = comparisonRows(factors).filter((row) => outcomes.some(({ measures }) => row.of(measures) !== undefined));
  const title = `${formatRange(range)}${base.days.length > 1 ? `: ${formatCount(base.days.length, "day")} together` : ""}`;
  return (
    <Card flush title={title} actions={<DistancesUsed travel={base.days[0].problem.travel} />}>
      <style>{"@page { size: landscape; margin: 8mm }"}</style>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll a wide table. */}
      <section tabIndex={0} aria-label="Figures" className="overflow-x-auto">
        <table
          aria-label="Comparison"
          className="w-full text-right print:table-fixed print:text-[9px] print:leading-[10px]"
        >
          <thead className="text-xs print:text-[9px]">
            <tr className="align-bottom">
              <td className="print:w-28" />
              {outcomes.map(({ name }, index) => (
                <th key={index} scope="col" className="min-w-24 px-3 py-1.5 font-semibold print:min-w-0 print:px-1">
                  <span className="line-clamp-3 wrap-anywhere [print-color-adjust:exact]">
                    <Swatch colour={chartColour(index)} /> {name}
                  </span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row.label} className="border-t align-top">
                <th
                  scope="row"
                  className={
                    "sticky left-0 whitespace-nowrap bg-surface px-4 py-1 text-left font-normal print:static " +
                    "print:bg-transparent print:px-2 print:py-0.5"
                  }
                >
                  {row.label}
                </th>
                {outcomes.map((outcome, index) => (
                  <Figure
                    key={index}
                    row={row}
                    base={base}
                    outcome={outcome}
                    stacked={outcomes.length > WIDE_COLUMNS}
                  />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <div className="border-t px-4 py-2 text-muted text-xs print:py-1 print:text-[9px] print:leading-3">
        ≈ marks a difference within the search's noise: no larger than between {RUNS} searches of {secondsEach} s of one
        and the same scenario. Penalties are the prices put on shortfall, lateness and waiting. Diesel is{" "}
        {figureIn("consumption", factors.litresPer100Km)} {UNITS.litres} per 100 {UNITS.km}, and CO₂{" "}
        {figureIn("density", factors.kgCo2PerLitre)} {UNITS.kg} a {UNIT_NAME.litres}. <FactorsEditor />
      </div>
    </Card>
  );
}

function Figure({ row, base, outcome, stacked }: { row: Row; base: Outcome; outcome: Outcome; stacked: boolean }) {
  const format = formatterOf(row.unit, useCompany().currency);
  const formatGap = row.unit === "share" ? (gap: number) => `${formatNumber(gap * 100, 1)} pt` : format;
  const value = row.of(outcome.measures);
  const found = outcome === base ? undefined : differenceOf(row, base, outcome);
  // One that is too small to show in this unit is left out.
  const difference = found && /[1-9]/.test(formatGap(found.change)) ? found : undefined;
  const { className, words } = VERDICTS[difference?.verdict ?? "same"];
  return (
    <td className="whitespace-nowrap px-3 py-1 print:px-1 print:py-0.5">
      {value === undefined ? "–" : format(value)}
      {outcome !== base && (
        <span
          title={difference && `Searches of one scenario differed by up to ${formatGap(difference.noise)}`}
          className={clsx(
            "text-xs print:text-[8px] print:leading-[9px]",
            stacked ? "block" : "block sm:inline-block sm:w-22 print:inline-block print:w-16",
            className,
          )}
        >
          {difference?.verdict === "noise" && <span aria-hidden>≈ </span>}
          {difference && formatChange(difference.change, formatGap)}
          <span className="sr-only"> {words}</span>
        </span>
      )}
    </td>
  );
}

function FactorsEditor() {
  const factors = useFuelFactors();
  const field = (name: keyof FuelFactors, label: string, unit: string, quantity: Quantity) => (
    <NumberField
      label={label}
      unit={unit}
      quantity={quantity}
      min={0}
      value={factors[name]}
      onChange={(value) => value !== undefined && useFuelFactors.setState({ [name]: value })}
    />
  );
  const trigger = (
    <Button size="sm" variant="ghost" className="underline print:hidden">
      Change the factors
    </Button>
  );
  return (
    <Popover trigger={trigger} label="Diesel and CO₂ factors" className="flex w-52 flex-col gap-3">
      {field("litresPer100Km", `Diesel for 100 ${UNITS.km}`, UNITS.litres, QUANTITIES.consumption)}
      {field("kgCo2PerLitre", `CO₂ for a ${UNIT_NAME.litres}`, UNITS.kg, QUANTITIES.emission)}
    </Popover>
  );
}
