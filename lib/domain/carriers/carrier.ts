import { z } from "zod";
import { emailSchema } from "../customers/customer";
import { figureSchema, nameSchema, phoneSchema, stampFields } from "../model/company";
import { LIMITS } from "../model/limits";

const zoneSchema = z
  .strictObject({
    name: nameSchema,
    upToKm: figureSchema.optional().describe("It holds the stations that are no further than this"),
    stations: z.array(nameSchema).max(LIMITS.sites).optional().describe("It holds these stations, however far"),
    price: figureSchema.optional().describe("For each order"),
    perLitre: figureSchema.optional().describe("In place of the card's"),
  })
  .refine(({ upToKm, stations = [] }) => upToKm !== undefined || stations.length > 0, {
    path: ["upToKm"],
    message: "give a distance, or choose stations",
  });

const carrierShape = z.strictObject({
  name: nameSchema,
  email: emailSchema.optional().describe("Where its job sheet is mailed"),
  phone: phoneSchema.optional(),
  inService: z.boolean().optional().describe("False: it prices no order"),
  perLitre: figureSchema.optional(),
  perKm: figureSchema.optional().describe("One way, from the nearest terminal that has the product"),
  minimum: figureSchema.optional().describe("The least that an order costs"),
  zones: z.array(zoneSchema).max(50).optional().describe("With any, it serves only the stations in them"),
});

// A blank card would price every order at nothing, and the optimiser would give the whole day away.
export const carrierInputSchema = carrierShape.superRefine(({ perLitre, perKm, minimum, zones = [] }, context) => {
  const fault = (path: (string | number)[], message: string) => context.addIssue({ code: "custom", path, message });
  if (perKm || minimum) return;
  if (zones.length === 0 && !perLitre) fault(["perLitre"], "give a rate, a minimum or a zone");
  for (const [index, zone] of zones.entries())
    if (!zone.price && !(zone.perLitre ?? perLitre)) fault(["zones", index, "price"], "give a price or a rate");
});

export const carrierRecordSchema = carrierShape.extend({ ...stampFields, inService: z.boolean() });

export type Zone = z.infer<typeof zoneSchema>;
export type CarrierInput = z.infer<typeof carrierShape>;
export type CarrierRecord = z.infer<typeof carrierRecordSchema>;
