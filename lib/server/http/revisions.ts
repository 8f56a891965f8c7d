import { createHash } from "node:crypto";
import { z } from "zod";
import { HttpError } from "./http-error";

// For what has no `updatedAt` of its own: its revision is a digest of what it holds.

export const revisionQuery = z.object({
  revision: z
    .string()
    .optional()
    .describe("As it was read. Refused with 409, and `details.current`, if it has changed since."),
});

/** Added to an answer's schema. */
export const revisionField = { revision: z.string() };
/** Added to a body's schema, so that what was read can be sent back as it is. */
export const ignoredRevision = { revision: z.string().optional().describe("Ignored here: it counts in the query.") };

const sorted = (_: string, value: unknown) =>
  value instanceof Object ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

export function withRevision<Value extends object>(value: Value): Value & { revision: string } {
  return { ...value, revision: createHash("sha256").update(JSON.stringify(value, sorted)).digest("hex").slice(0, 16) };
}

/** Call it under the lock that the change is made under. */
export function checkRevision(current: { revision: string }, revision: string | undefined): void {
  if (revision === undefined || revision === current.revision) return;
  throw new HttpError(409, "Someone else has changed this since you read it.", { current });
}
