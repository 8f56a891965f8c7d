import { z } from "zod";
import { daySchema } from "../model/calendar";
import { SHORT_REASONS } from "../progress/fact";

/** It holds names and not ids, so that it reads the same after records have changed. */
const contentSchema = z.object({
  station: z.string(),
  code: z.string().optional(),
  truck: z.string(),
  driver: z.string(),
  lines: z.array(
    z.object({
      order: z.string(),
      reference: z.string().optional(),
      product: z.string(),
      litres: z.number(),
      reason: z.enum(SHORT_REASONS).optional(),
    }),
  ),
  dips: z.array(z.object({ tank: z.string(), before: z.number().optional(), after: z.number().optional() })),
  receivedBy: z.string().optional(),
});

export const deliveryNoteSchema = contentSchema.extend({
  id: z.string(),
  day: daySchema,
  at: z.iso.datetime(),
  proof: z.object({ kind: z.enum(["signature", "photo"]), image: z.string().describe("A data: URL") }).optional(),
  isCorrected: z.boolean().describe("The record now has other litres, or none"),
});

export const noteInfoSchema = z.object({ id: z.string(), orders: z.array(z.string()), hasProof: z.boolean() });

export type NoteContent = z.infer<typeof contentSchema>;
export type DeliveryNote = z.infer<typeof deliveryNoteSchema>;
export type NoteInfo = z.infer<typeof noteInfoSchema>;
