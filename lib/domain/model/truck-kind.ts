import { resolveTruck } from "./defaults";
import { type Truck, truckSchema } from "./fuel";

type Field = keyof Truck;
const FIELDS = (Object.keys(truckSchema.shape) as Field[]).filter((field) => field !== "id" && field !== "name");

/** The fields that decide what fits on a truck. */
export const LOADING_FIELDS: Field[] = ["compartments", "metered", "singleProduct", "payloadKg", "axles"];

const inKeyOrder = (_key: string, value: unknown) =>
  value?.constructor === Object
    ? Object.entries(value)
        .filter(([, each]) => each !== undefined)
        .sort()
    : value;

/**
 * A key that trucks share when either could do the other's work at the same cost, or when they agree in the `fields`
 * given. Names, the order of keys and of tags, and whether a default is written out make no difference.
 */
export function truckKind(truck: Partial<Truck>, fields: readonly Field[] = FIELDS): string {
  const resolved = resolveTruck(truck);
  resolved.tags = resolved.tags.toSorted();
  return JSON.stringify(
    fields.map((field) => resolved[field]),
    inKeyOrder,
  );
}
