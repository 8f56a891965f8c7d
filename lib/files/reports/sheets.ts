import { clockChangeOn } from "../../domain/model/calendar";
import { type ClockChange, clockOf } from "../../domain/model/clock";
import type { Settings } from "../../domain/model/company";
import { isConverted, type Measure, shownNumber, toShown } from "../../domain/model/units";
import { UNITS } from "../../domain/model/words";
import { REASONS } from "../../domain/progress/fact";
import {
  type DeliveryLine,
  type Grouping,
  type Named,
  NONE,
  type Report,
  type Sides,
} from "../../domain/reports/report";
import { sayWhichGallon } from "../sheets/own-units";
import type { OutputCell } from "../sheets/write";

/** Each header, with how to get its cell. */
type Columns<Row> = Record<string, (row: Row) => OutputCell>;
type Company = Pick<Settings, "currency" | "timeZone">;

export const rowsOf = <Row>(columns: Columns<Row>, rows: Row[]) => {
  const cells = Object.values(columns);
  return rows.map((row) => cells.map((cellOf) => cellOf(row)));
};

const cents = (value: number | null, times = 1) => (value === null ? null : Math.round(value * times * 100) / 100);
const volumeUnit = () => sayWhichGallon(UNITS.litres);
/** A ticket's figure as it was typed. Whole litres are a plan's, and were confirmed as the gallons that a screen showed. */
function volume(litres: number): number {
  if (!isConverted("litres") || Number.isInteger(litres)) return shownNumber(litres, "litres");
  return Number(toShown("litres", litres).toFixed(3));
}
const MEASURES: Partial<Record<keyof Sides["planned"], Measure>> = {
  litres: "litres",
  dropLitres: "litres",
  costPer1000Litres: "perLitre",
};
const own = (side: Sides["planned"], key: keyof Sides["planned"]) => side[key] && toShown(MEASURES[key], side[key]);
const nameIn = ({ id, name }: Named) => (id === NONE ? "" : name);

export function reportColumns(by: Grouping, { currency }: Company): Columns<Report["rows"][number]> {
  const both = (header: string, key: keyof Sides["planned"], times?: number): Columns<Sides> => ({
    [`${header}, planned`]: ({ planned }) => cents(own(planned, key), times),
    [`${header}, actual`]: ({ actual }) => cents(own(actual, key), times),
  });
  const isDated = by === "day" || by === "month";
  return {
    [by[0].toUpperCase() + by.slice(1)]: ({ id, name }) => (isDated ? id : name),
    ...(["customer", "station", "terminal"].includes(by) && { Code: ({ code }) => code }),
    ...both(`Volume (${volumeUnit()})`, "litres"),
    ...both("Deliveries", "deliveries"),
    ...both(`Cost for 1,000 ${volumeUnit()} (${currency})`, "costPer1000Litres"),
    ...both(`Cost to serve (${currency})`, "cost"),
    ...both(`Drop size (${volumeUnit()})`, "dropLitres"),
    ...both("Fill (%)", "fill", 100),
    ...both("Hours", "hours"),
    ...both("Late (%)", "lateShare", 100),
    ...both("Minutes late", "lateMinutes"),
    "Run-outs": ({ actual }) => actual.runOuts,
    [`Returned (${volumeUnit()})`]: ({ actual }) => cents(toShown("litres", actual.returnedLitres)),
    "Deliveries not reported": ({ actual }) => actual.openDeliveries,
    "Deliveries on trips with no hours": ({ actual }) => actual.untimedDeliveries,
  };
}

function clockIn(timeZone: string) {
  const changes = new Map<string, ClockChange | undefined>();
  return (day: string, minute?: number) => {
    if (!changes.has(day)) changes.set(day, clockChangeOn(day, timeZone));
    return minute === undefined ? "" : clockOf({ clockChange: changes.get(day) })(minute);
  };
}

const WHOSE: Columns<DeliveryLine> = {
  Delivery: ({ id }) => id,
  Day: ({ day }) => day,
  "Customer code": ({ customer }) => customer.code,
  Customer: ({ customer }) => nameIn(customer),
  "Station code": ({ station }) => station.code,
  Station: ({ station }) => station.name,
  Reference: ({ reference }) => reference,
  Product: ({ product }) => product.name,
};

const HOW: Columns<DeliveryLine> = {
  Ticket: ({ ticket }) => ticket,
  "Bill of lading": ({ billOfLading }) => billOfLading,
  Truck: ({ truck }) => nameIn(truck),
  Driver: ({ driver }) => nameIn(driver),
  "Terminal code": ({ terminal }) => terminal.code,
  Terminal: ({ terminal }) => nameIn(terminal),
  Confirmed: ({ reported }) => reported && (reported === "assumed" ? "as planned" : "measured"),
  Order: ({ order }) => order,
};

export function deliveryColumns({ currency, timeZone }: Company): Columns<DeliveryLine> {
  const clock = clockIn(timeZone);
  return {
    ...WHOSE,
    [`Volume (${volumeUnit()}), planned`]: ({ planned }) => (planned.deliveries > 0 ? volume(planned.litres) : null),
    [`Volume (${volumeUnit()}), actual`]: ({ actual, reported }) => reported && volume(actual.litres),
    "Time, planned": ({ day, plannedAt }) => clock(day, plannedAt),
    "Time, actual": ({ day, at }) => clock(day, at),
    [`Cost to serve (${currency}), planned`]: ({ planned }) => (planned.deliveries > 0 ? cents(planned.cost) : null),
    [`Cost to serve (${currency}), actual`]: ({ actual, reported }) => reported && cents(actual.cost),
    "Minutes late, actual": ({ actual }) => actual.lateMinutes,
    "Why less": ({ reason }) => reason && REASONS[reason],
    [`Returned (${volumeUnit()})`]: ({ actual }) => cents(toShown("litres", actual.returnedLitres)),
    "Run-outs": ({ actual }) => actual.runOuts,
    ...HOW,
  };
}

/** Only what was confirmed, and brought something. No planned figure is in it. */
export const isInvoiced = ({ reported, actual }: DeliveryLine) => reported !== undefined && actual.litres > 0;

export function invoiceColumns({ timeZone }: Company, closedDays: Set<string>): Columns<DeliveryLine> {
  const clock = clockIn(timeZone);
  return {
    ...WHOSE,
    [`Delivered (${volumeUnit()})`]: ({ actual }) => volume(actual.litres),
    Time: ({ day, at }) => clock(day, at),
    ...HOW,
    "Day closed": ({ day }) => closedDays.has(day),
  };
}
