import { shownNumber, toShown } from "../../domain/model/units";
import { UNITS, unitLabel } from "../../domain/model/words";
import { describeChange, type Names } from "../../domain/scenarios/describe-change";
import { describeTravel } from "../../domain/travel/describe";
import { type Outcome, RUNS } from "../../engine/studies/compare";
import { comparisonRows, differenceOf, type FuelFactors, type Row } from "../../engine/studies/comparison-table";
import { measure } from "../../engine/studies/measures";
import { sayWhichGallon } from "../sheets/own-units";
import type { OutputCell, OutputSheet } from "../sheets/write";

interface Context {
  factors: FuelFactors;
  currency: string;
  secondsEach: number;
  names: Names;
}

/** A comparison as the sheets of a workbook. Figures are numbers, with their units in the headings. */
export function comparisonSheets(
  outcomes: Outcome[],
  { factors, currency, secondsEach, names }: Context,
): OutputSheet[] {
  const [base, ...scenarios] = outcomes;
  const rows = comparisonRows(factors);
  const units = {
    money: currency,
    km: UNITS.km,
    count: "",
    share: "%",
    litres: sayWhichGallon(UNITS.litres),
    hours: "h",
    kg: UNITS.kg,
  };
  const own = (unit: Row["unit"], value: number) =>
    unit === "litres" || unit === "km" || unit === "kg" ? toShown(unit, value) : value;
  const heading = ({ label, unit }: Row) => (units[unit] ? `${label} (${units[unit]})` : label);
  const figure = ({ unit }: Row, value?: number) =>
    value === undefined ? null : Math.round(own(unit, value) * (unit === "share" ? 100 : 1) * 100) / 100;

  const differences = scenarios.flatMap((outcome) =>
    rows.flatMap((row): OutputCell[][] => {
      const difference = differenceOf(row, base, outcome);
      if (!difference) return [];
      const { change, noise, verdict } = difference;
      const words = verdict === "noise" ? "within noise" : verdict;
      return [[outcome.name, heading(row), figure(row, change), figure(row, noise), words]];
    }),
  );
  const byDay = outcomes.flatMap(({ name, days }) =>
    days.map((day) => {
      const measures = measure([day]);
      return [name, day.day, ...rows.map((row) => figure(row, row.of(measures)))];
    }),
  );
  return [
    {
      name: "Comparison",
      rows: [
        ["Measure", ...outcomes.map(({ name }) => name)],
        ...rows.map((row) => [heading(row), ...outcomes.map(({ measures }) => figure(row, row.of(measures)))]),
      ],
    },
    { name: "Differences", rows: [["Scenario", "Measure", "Against the base", "Noise", "Verdict"], ...differences] },
    { name: "Days", rows: [["Scenario", "Day", ...rows.map(heading)], ...byDay] },
    {
      name: "Changes",
      rows: [
        ["Scenario", "Change"],
        ...scenarios.flatMap(({ name, changes }) => changes.map((change) => [name, describeChange(change, names)])),
      ],
    },
    {
      name: "Method",
      rows: [
        ["Assumption", "Value"],
        ["Searches for each day of each scenario", RUNS],
        ["Seconds for each search", secondsEach],
        [`Diesel (${units.litres} per 100 ${units.km})`, shownNumber(factors.litresPer100Km, "consumption")],
        [sayWhichGallon(unitLabel("CO₂ (kg per litre of diesel)")), shownNumber(factors.kgCo2PerLitre, "density")],
        ["Distances", [...new Set(base.days.map(({ problem }) => describeTravel(problem.travel)))].join("; ")],
      ],
    },
  ];
}
