import { z } from "zod";
import { daySchema } from "../model/calendar";

// A result that is kept carries its basis: digests of the live records that it was computed from.

export const basisQuerySchema = z.object({
  from: daySchema,
  to: daySchema,
  scenarios: z.string().max(2000).optional().describe("The ids of the scenarios that count, between commas."),
  catalogue: z.enum(["yes"]).optional().describe("The catalogue of truck types counts too."),
});

export const basisSchema = z.object({
  of: basisQuerySchema,
  digests: z.record(z.string(), z.string()).describe("One for each kind of record. It changes when they do."),
});

export type BasisQuery = z.infer<typeof basisQuerySchema>;
export type Basis = z.infer<typeof basisSchema>;

/** The kinds of record that are no longer as they were. */
export const changedSince = (then: Basis, now: Basis) =>
  Object.keys({ ...then.digests, ...now.digests }).filter((kind) => then.digests[kind] !== now.digests[kind]);
