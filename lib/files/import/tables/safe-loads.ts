// The columns of a truck's sheet that say where it loads and what is safe on it. Each lists a value for every
// compartment or axle, front to back, with slashes between.

import { type Chassis, chassisFault } from "../../../domain/model/chassis";
import type { Compartment } from "../../../domain/model/fuel";
import { type Measure, withoutNoise } from "../../../domain/model/units";
import { UNIT_NAMES } from "../../../domain/model/words";
import { textOf } from "../../sheets/sheet";
import { isNoValue, listColumn, metresInHeader, valueColumn } from "../columns";
import { quoted } from "../plain-words";
import { type ColumnContext, headingOf, RowError, unlessEmpty, type Values } from "../table";
import { parseNumber } from "../values/number";
import { measureReader } from "../values/units";

function seriesColumn<Value>(
  label: string,
  words: string,
  reader: (context: ColumnContext) => (part: string) => Value,
  measure?: Measure,
) {
  return valueColumn({ label, words, measure, alternative: true, numeric: true }, (context) => {
    const read = reader(context);
    // A product's name in brackets may hold a slash.
    return (cell) =>
      textOf(cell)
        .split(/\s*\/\s*(?![^(]*\))/)
        .map((part) => (isNoValue(part) ? undefined : read(part)));
  });
}

const kilograms = (context: ColumnContext) => measureReader("weight", context);
const metres = (context: ColumnContext) => (part: string) => {
  const value = parseNumber(part, () => ".");
  if (value === undefined || /\b(in|mm|cm)\b/i.test(context.header))
    throw new RowError(`${quoted(part)} is not in ${UNIT_NAMES.metres}`);
  return withoutNoise(value * metresInHeader(context));
};

export const safeLoadColumns = {
  loadsAt: listColumn({ label: "Loads at", words: "may load at, loading terminals", alternative: true }),
  products: seriesColumn(
    "Allowed products",
    "products allowed, may hold",
    () => (part) => part.split(/\s*\+\s*(?![^(]*\))/).map((name) => name.replace(/^\((.*)\)$/, "$1")),
  ),
  leastFill: seriesColumn(
    "Least fill",
    "minimum fill, min fill",
    (context) => measureReader("volume", context),
    "litres",
  ),
  avoid: seriesColumn(
    "Not driven between",
    "surge band, avoid",
    (context) =>
      (part): [number, number] => {
        const band = part.split(/\s*[-–]\s*/).map(measureReader("volume", context));
        if (band.length !== 2) throw new RowError(`${quoted(part)} is not a band such as 1800-7200`);
        return [band[0], band[1]];
      },
    "litres",
  ),
  axleEmpty: seriesColumn("Axles empty kg", "axle empty, axle tare", kilograms, "kg"),
  axleMax: seriesColumn("Axles max kg", "axle max, axle limits", kilograms, "kg"),
  axleMin: seriesColumn("Axles min kg", "axle min", kilograms, "kg"),
  axleAt: seriesColumn("Axle positions m", "axle positions", metres, "metres"),
  kingpinAt: seriesColumn("Kingpin position m", "kingpin", metres, "metres"),
  centres: seriesColumn("Compartment centres m", "compartment centers, compartment positions", metres, "metres"),
  weighed: seriesColumn(
    "Weighed kg",
    "weighbridge",
    (context) => (part) => part.split(/\s*\+\s*/).map(kilograms(context)),
    "kg",
  ),
};

type SafeLoadValues = Values<typeof safeLoadColumns>;

export const COMPARTMENT_RULES = { products: "products", minLitres: "leastFill", avoid: "avoid" } as const;
export const CHASSIS_COLUMNS = [
  "axleEmpty",
  "axleMax",
  "axleMin",
  "axleAt",
  "kingpinAt",
  "centres",
  "weighed",
] as const;

function checkCount(values: SafeLoadValues, keys: (keyof SafeLoadValues)[], count: number, noun: string) {
  const wrong = keys.find((key) => values[key] && values[key].length !== count);
  if (wrong)
    throw new RowError(
      `${headingOf(safeLoadColumns[wrong])} needs a value for each of the ${count} ${noun}, with slashes between`,
    );
}

export function withRules(compartments: Compartment[], values: SafeLoadValues): Compartment[] {
  checkCount(values, Object.values(COMPARTMENT_RULES), compartments.length, "compartments");
  const { products, leastFill, avoid } = values;
  return compartments.map((compartment, at) => ({
    ...compartment,
    ...unlessEmpty({ products: products?.[at], minLitres: leastFill?.[at], avoid: avoid?.[at] }),
  }));
}

export function chassisOf(values: SafeLoadValues, compartments: number): Chassis | undefined {
  if (!CHASSIS_COLUMNS.some((key) => values[key])) return undefined;
  const { axleEmpty = [], axleMax, axleMin, axleAt } = values;
  if (axleEmpty.length < 2)
    throw new RowError(`${headingOf(safeLoadColumns.axleEmpty)} needs two axles or more, such as 5200/3100`);
  checkCount(values, ["axleMax", "axleMin", "axleAt"], axleEmpty.length, "axles");
  const axles = axleEmpty.map((emptyKg, axle) => {
    const maxKg = axleMax?.[axle];
    if (emptyKg === undefined || maxKg === undefined)
      throw new RowError("Each axle needs its empty and its max weight");
    return { emptyKg, maxKg, ...unlessEmpty({ minKg: axleMin?.[axle], at: axleAt?.[axle] }) };
  });
  const [centres, weighed] = [
    values.centres?.filter((at) => at !== undefined),
    values.weighed?.filter((kg) => kg !== undefined),
  ];
  const chassis = { axles, ...unlessEmpty({ kingpinAt: values.kingpinAt?.[0], centres, weighed }) };
  const fault = chassisFault(chassis, compartments);
  if (!fault) return chassis;
  const columns: Record<string, keyof SafeLoadValues> = {
    maxKg: "axleMax",
    minKg: "axleMin",
    at: "axleAt",
    axles: "axleEmpty",
  };
  const field = String(fault.path.findLast((step) => typeof step === "string"));
  throw new RowError(`${headingOf(safeLoadColumns[columns[field] ?? field])} ${fault.message}`);
}

/** The cells that read back as these compartments and this chassis. Products are given by name. */
export function safeLoadCells(compartments: Compartment[], chassis?: Chassis) {
  // A fourth decimal keeps "1.250" from being read as thousands.
  const number = (value?: number) => (value === undefined ? undefined : String(value).replace(/\.\d{3}$/, "$&0"));
  const series = (parts: (string | undefined)[] = []) =>
    parts.some(Boolean) ? parts.map((part) => part ?? "-").join(" / ") : undefined;
  const ofAxles = (field: keyof Chassis["axles"][number]) => series(chassis?.axles.map((axle) => number(axle[field])));
  return {
    products: series(
      compartments.map(({ products }) => products?.map((name) => (/[+/]/.test(name) ? `(${name})` : name)).join(" + ")),
    ),
    leastFill: series(compartments.map(({ minLitres }) => number(minLitres))),
    avoid: series(compartments.map(({ avoid }) => avoid?.map(number).join("-"))),
    ...{ axleEmpty: ofAxles("emptyKg"), axleMax: ofAxles("maxKg"), axleMin: ofAxles("minKg"), axleAt: ofAxles("at") },
    kingpinAt: number(chassis?.kingpinAt),
    centres: series(chassis?.centres?.map(number)),
    weighed: series(chassis?.weighed?.map((readings) => readings.map(number).join(" + "))),
  };
}
