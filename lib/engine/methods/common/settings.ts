import { z } from "zod";
import { InputError } from "../../../domain/model/input-error";

export const chanceSchema = z.number().min(0).max(1);
export const populationSchema = z.int().min(2).max(2000);
/** A run is as long as the paper's. By default a new one follows, until the budget is spent. */
export const runsSchema = z.int().min(1).optional();

/** A method's settings with its paper's defaults filled in, or an `InputError` that says which is wrong. */
export function readSettings<Schema extends z.ZodObject>(
  method: string,
  schema: Schema,
  given: object = {},
): z.output<Schema> {
  const known = Object.keys(schema.shape);
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown) throw new InputError(`${method} has no setting "${unknown}". It has: ${known.join(", ") || "none"}.`);
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  throw InputError.listing(
    result.error.issues.map(({ path, message }) => ({ place: path.join("."), cause: message })),
    method,
  );
}
