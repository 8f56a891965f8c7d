import { SUPPLY_FIELDS } from "../../../domain/supply/fields";
import type { SupplyInput } from "../../../domain/supply/terms";
import { columnsOf, momentColumn, readFields, textColumn } from "../columns";
import { defineTable, required } from "../table";
import { productColumn } from "./orders";
import { DATE_WORDS, referring, TERMINAL_WORDS } from "./words";

/** With the terminal and the product as the file names them. */
export type SupplyRow = Omit<SupplyInput, "from"> & { from?: string };

export const firstDayColumn = momentColumn({
  label: "From",
  words: `valid from, first day, effective, start, ${DATE_WORDS}`,
});
export const lastDayColumn = momentColumn({ label: "Until", words: "to, valid until, valid to, last day, end" });

export const supplyTable = defineTable({
  name: "supply",
  noun: "prices and allocations",
  columns: {
    terminal: required(
      textColumn({ label: "Terminal", words: `${TERMINAL_WORDS}, rack`, hints: referring(TERMINAL_WORDS) }),
    ),
    product: required(productColumn),
    from: firstDayColumn,
    to: lastDayColumn,
    ...columnsOf(SUPPLY_FIELDS),
  },
  row: ({ terminal, product, from, to, ...values }): SupplyRow => ({
    terminal,
    product,
    from: from?.day,
    to: to?.day,
    ...readFields(SUPPLY_FIELDS, values),
  }),
  examples: [
    { terminal: "Harbour terminal", product: "Diesel", from: "2027-01-01", pricePerLitre: 1.42, monthLitres: 900_000 },
    { terminal: "Harbour terminal", product: "Petrol 95", from: "2027-01-01", pricePerLitre: 1.51, dayLitres: 60_000 },
  ],
});
