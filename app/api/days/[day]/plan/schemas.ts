import { z } from "zod";
import { daySchema } from "@/lib/domain/model/calendar";
import { planSchema, problemSchema } from "@/lib/domain/model/problem";
import { kindSchema, referencesSchema } from "@/lib/domain/model/saved-plan";

export const versionNumber = z.coerce.number().int().min(1).max(1_000_000);
export const dayParams = z.object({ day: daySchema });
export const versionParams = dayParams.extend({ number: versionNumber });
export const kindQuery = z.object({ kind: kindSchema.default("fuel") });
export const revisionField = z.string().describe("The revision of the working plan that you are looking at.");
export const solvedFields = { problem: problemSchema, plan: planSchema };
export const referencedFields = { ...solvedFields, references: referencesSchema };
