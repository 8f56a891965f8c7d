import { momentColumn, volumeColumn } from "../columns";
import { defineTable, RowError, required } from "../table";
import { productColumn, stationColumn, stationIdColumn } from "./orders";
import { tankColumn } from "./tanks";
import { DATE_WORDS, OTHER_THAN_AMOUNT } from "./words";

/** What the pumps sold on a day. */
export type SalesRow = {
  station: string;
  stationId?: string;
  product: string;
  tank?: string;
  day: string;
  litres: number;
};

export const salesTable = defineTable({
  name: "sales",
  noun: "daily sales",
  needsOneOf: ["station", "stationId"],
  columns: {
    station: stationColumn,
    stationId: stationIdColumn,
    product: required(productColumn),
    tank: tankColumn,
    date: required(momentColumn({ label: "Date", words: DATE_WORDS })),
    litres: required(
      volumeColumn({
        label: "Sold",
        among: { unless: OTHER_THAN_AMOUNT },
        words:
          "sales, daily sales, litres sold, litres, liters, volume, quantity, throughput, gallons, absatz, ventes, ventas",
      }),
    ),
  },
  row({ stationId, station = stationId, product, tank, date, litres }): SalesRow {
    if (station === undefined) throw new RowError("Station is blank");
    return { station, stationId, product, tank, day: date.day, litres };
  },
  examples: [
    { station: "Alder Point", product: "Diesel", date: "2026-12-19", litres: 2140 },
    { station: "Alder Point", product: "Diesel", date: "2026-12-20", litres: 1675 },
  ],
});
