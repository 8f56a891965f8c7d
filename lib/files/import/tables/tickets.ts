import { datedTimeColumn, textColumn, volumeColumn } from "../columns";
import { defineTable, required } from "../table";
import { productColumn, stationColumn, stationIdColumn } from "./orders";

/** What a truck's meter printed for one delivery. */
export const ticketsTable = defineTable({
  name: "tickets",
  noun: "meter tickets",
  subject: "meter, delivery, delivered",
  needsOneOf: ["station", "stationId"],
  columns: {
    ticket: textColumn({
      label: "Ticket",
      words: "ticket no, ticket number, ticket id, docket, docket no, receipt, receipt no, note no",
    }),
    truck: textColumn({ label: "Truck", words: "vehicle, tanker, reg no, registration, unit" }),
    station: stationColumn,
    stationId: stationIdColumn,
    product: required(productColumn),
    litres: required(
      volumeColumn({
        label: "Litres",
        words: "net, net litres, volume, quantity, qty, liters, gallons, m3",
        hints: "gross, gross litres",
      }),
    ),
    time: datedTimeColumn({ label: "Time", words: "finished, finish time, end, end time, date time, timestamp" }),
  },
  row: (values) => values,
  examples: [{ ticket: "004512", truck: "T1", station: "Bedok", product: "Diesel", litres: 4980, time: "07:42" }],
});
