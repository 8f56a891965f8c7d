import { z } from "zod";
import { nameSchema, notesSchema, phoneSchema, stampFields } from "../model/company";
import { LIMITS } from "../model/limits";

export const emailSchema = z.string().trim().max(200).pipe(z.email("must be an address such as orders@example.com"));

const contactSchema = z.strictObject({
  name: nameSchema,
  email: emailSchema.optional(),
  phone: phoneSchema.optional(),
});

export const customerInputSchema = z.strictObject({
  name: nameSchema,
  code: nameSchema.optional().describe("Its number in the accounts"),
  contacts: z.array(contactSchema).max(20).optional(),
  deliveryNotes: notesSchema.optional().describe("What drivers are told at each of its stations"),
  stations: z.array(nameSchema).max(LIMITS.sites).optional().describe("Stations' ids. A station has one customer"),
});

export const customerRecordSchema = customerInputSchema.extend({
  ...stampFields,
  contacts: z.array(contactSchema),
  stations: z.array(z.string()),
});

export type Contact = z.infer<typeof contactSchema>;
export type CustomerInput = z.infer<typeof customerInputSchema>;
export type CustomerRecord = z.infer<typeof customerRecordSchema>;
