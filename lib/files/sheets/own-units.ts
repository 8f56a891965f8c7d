import { conventions, isConverted, type Measure, shownNumber, toShown, unitOf } from "../../domain/model/units";
import { unitLabel } from "../../domain/model/words";
import type { OutputCell } from "./write";

// A sheet may be read anywhere, so a heading that is not metric always names its unit, and says which gallon.

/** "Litres" is "US gallons", "Payload kg" is "Payload lb", and "Capacity" is "Capacity (US gal)". */
export function headingIn(label: string, measure?: Measure): string {
  if (!isConverted(measure)) return label;
  const symbol = measure === "perLitre" ? `per ${unitOf("litres").symbol}` : unitOf(measure).symbol;
  const own = label === "Km" ? "Miles" : unitLabel(label);
  return sayWhichGallon(own === label ? `${label} (${symbol})` : own);
}

export function sayWhichGallon(heading: string): string {
  const isUs = conventions().volumeUnit === "us-gallons";
  return heading.replace(/\b(g)al(lons?)?\b/i, (_, initial, ending = "") => {
    const imperial = initial === "G" ? "Imperial" : ending ? "imperial" : "imp";
    return `${isUs ? "US" : imperial} gal${ending}`;
  });
}

/** A number, or a name in brackets, whose digits are no amount. */
const NUMBER_OR_NAME = /\((?:[^()]|\([^()]*\))*\)|\d+(?:\.\d+)?/g;

/** Converts a cell's number, or each one of a list such as "8000 (Diesel)/6000". */
function converted(cell: OutputCell, measure: Measure | undefined, convert: (metric: number) => number): OutputCell {
  if (!isConverted(measure)) return cell;
  if (typeof cell !== "string") return typeof cell === "number" ? convert(cell) : cell;
  // A fourth decimal keeps "1.250" from being read as thousands.
  const write = (metric: string) => String(convert(Number(metric))).replace(/\.\d{3}$/, "$&0");
  return cell.replace(NUMBER_OR_NAME, (found) => (found.startsWith("(") ? found : write(found)));
}

/** With every digit that is needed to import the same amount again. */
export const exactCell = (cell: OutputCell, measure?: Measure) =>
  converted(cell, measure, (metric) => toShown(measure, metric));

/** As a screen shows it, for a sheet that is only read. */
export const shownCell = (cell: OutputCell, measure?: Measure) =>
  converted(cell, measure, (metric) => shownNumber(metric, measure));

/** A round figure, for a template's examples. */
export const exampleCell = (cell: OutputCell, measure?: Measure) =>
  converted(cell, measure, (metric) => Number(toShown(measure, metric).toPrecision(2)));

/** A sheet with a header, in the company's units. `measures` says what the column under each header holds. */
export function inOwnUnits([header, ...rows]: OutputCell[][], measures: Record<string, Measure>): OutputCell[][] {
  const ofColumns = header.map((label) => measures[String(label)]);
  return [
    header.map((label, column) => headingIn(String(label), ofColumns[column])),
    ...rows.map((row) => row.map((cell, column) => shownCell(cell, ofColumns[column]))),
  ];
}
