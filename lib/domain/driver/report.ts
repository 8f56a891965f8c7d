import { z } from "zod";
import { daySchema } from "../model/calendar";
import { MINUTES_IN_DAY } from "../model/clock";
import { figureSchema, MAX_LITRES, nameSchema, textSchema } from "../model/company";
import { SHORT_REASONS } from "../progress/fact";

// What a driver's phone sends. The server turns it into facts, tank readings and a delivery note.

export const MOST_REPORTS_AT_ONCE = 50;
export const MOST_IMAGE_BYTES = 300_000;

const litres = figureSchema.max(MAX_LITRES, "is too large");

const proofSchema = z.strictObject({
  kind: z.enum(["signature", "photo"]),
  image: z.string().describe(`A data: URL of a PNG or JPEG of at most ${MOST_IMAGE_BYTES} bytes`),
});

const common = {
  key: nameSchema.describe("Chosen by the phone. Sending the same key again adds nothing."),
  day: daySchema,
  at: z.iso.datetime().describe("When it happened"),
};
const ofTrip = { ...common, trip: nameSchema };
const ofStop = { ...ofTrip, stop: nameSchema };

const report = <Kind extends string, Shape extends z.ZodRawShape>(kind: Kind, shape: Shape) =>
  z.strictObject({ kind: z.literal(kind), ...shape });

export const driverReportSchema = z.discriminatedUnion("kind", [
  report("acknowledged", { ...common, version: z.int().min(1).max(1_000_000) }),
  report("loaded", {
    ...ofTrip,
    compartments: z
      .array(z.strictObject({ compartment: z.int().min(0).max(1000), product: nameSchema, litres }))
      .max(100),
    billOfLading: textSchema.optional(),
  }),
  report("left", ofTrip),
  report("arrived", ofStop),
  report("delivered", {
    ...ofStop,
    orders: z
      .array(z.strictObject({ order: nameSchema, litres, reason: z.enum(SHORT_REASONS).optional() }))
      .min(1)
      .max(100),
    dips: z
      .array(z.strictObject({ tank: nameSchema, before: litres.optional(), after: litres.optional() }))
      .max(100)
      .optional(),
    receivedBy: textSchema.optional(),
    proof: proofSchema.optional(),
    note: textSchema.optional(),
  }),
  report("delayed", { ...ofTrip, minutes: z.number().min(1).max(MINUTES_IN_DAY), note: textSchema.optional() }),
  report("broke-down", { ...ofTrip, note: textSchema.optional() }),
]);

export type DriverReport = z.infer<typeof driverReportSchema>;
export type ReportOf<Kind extends DriverReport["kind"]> = Extract<DriverReport, { kind: Kind }>;
export type Proof = z.infer<typeof proofSchema>;
