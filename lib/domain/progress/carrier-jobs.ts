import { z } from "zod";
import { contextOf } from "../evaluate/context";
import type { Solved } from "../model/saved-plan";
import { type DayRecord, type FactOf, SHORT_REASONS } from "./fact";
import { ledgerOf } from "./ledger";

export const carrierJobSchema = z.object({
  order: z.string(),
  station: z.string(),
  product: z.string(),
  carrier: z.object({ id: z.string(), name: z.string() }).optional().describe("None for an order with its own price"),
  price: z.number(),
  planned: z.number(),
  delivered: z.number().optional().describe("As reported"),
  at: z.number().optional().describe("As reported"),
  ticket: z.string().optional(),
  reason: z.enum(SHORT_REASONS).optional(),
});

export type CarrierJob = z.infer<typeof carrierJobSchema>;
export type CarrierReport = FactOf<"carrier-delivered"> & Required<Pick<FactOf<"carrier-delivered">, "job">>;

/** The reports on carriers' deliveries that stand. One of 0 litres says that the carrier did not come. */
export function carrierReports(record: Pick<DayRecord, "facts">): CarrierReport[] {
  const { stands } = ledgerOf(record);
  return record.facts.filter((fact): fact is CarrierReport => fact.kind === "carrier-delivered" && stands(fact));
}

/** The orders that a plan gives to carriers, and those that a carrier has reported on whatever the plan says now. */
export function carrierJobsOf({ problem, plan }: Solved<"fuel">, record: DayRecord): CarrierJob[] {
  const reports = new Map(carrierReports(record).map((report) => [report.order, report]));
  return [...new Set([...plan.outsourced, ...reports.keys()])].sort().flatMap((id) => {
    const { job, litres: delivered, at, ticket, reason } = reports.get(id) ?? {};
    const order = job?.order ?? contextOf(problem).orders.get(id);
    if (!order) return [];
    const { station, product, carrier, outsourcePrice: price = 0 } = order;
    const planned = Math.round(order.litres);
    return { order: id, station, product, carrier, price, planned, delivered, at, ticket, reason };
  });
}
