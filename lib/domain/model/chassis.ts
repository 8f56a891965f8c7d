import { z } from "zod";
import type { Truck } from "./fuel";
import { InputError } from "./input-error";
import { figureIn, kgText, metresText, UNIT_NAMES } from "./words";

// A truck's axles as a fleet manager knows them, and the shares that a problem needs.

const kgSchema = z
  .number()
  .min(0, "must not be negative")
  .max(200_000, { error: () => `must be ${kgText(200_000)} at most` });
const metresSchema = z
  .number()
  .min(-5, { error: () => `must be ${metresText(-5)} or more` })
  .max(40, { error: () => `must be in ${UNIT_NAMES.metres}, and ${figureIn("metres", 40)} at most` });

const axleSchema = z.strictObject({
  at: metresSchema.optional().describe("Metres behind the front axle, to the middle of a group"),
  emptyKg: kgSchema,
  minKg: kgSchema.optional(),
  maxKg: kgSchema,
});

export const chassisSchema = z.strictObject({
  axles: z
    .array(axleSchema)
    .min(2, "must be 2 or more")
    .max(6, "must be 6 at most")
    .describe("Axles or groups, front to back"),
  kingpinAt: metresSchema.optional().describe("With three groups: metres behind the front axle"),
  centres: z.array(metresSchema).optional().describe("The middle of each compartment, in metres behind the front axle"),
  weighed: z
    .array(z.array(kgSchema))
    .optional()
    .describe("In place of positions: for each compartment, what each axle weighs with only that one loaded"),
});

export type Chassis = z.infer<typeof chassisSchema>;

export function axleName(index: number, count: number): string {
  return (
    (count === 2 ? ["Front", "Rear"] : count === 3 ? ["Steer", "Drive", "Trailer"] : [])[index] ?? `Axle ${index + 1}`
  );
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
/** Weighbridges read to about 20 kg, so a lighter load would give shares that are mostly error. */
const LEAST_WEIGHED_KG = 500;

/** The first thing that keeps its figures from giving axle loads, with its path below the chassis. */
export function chassisFault({ axles, kingpinAt, centres, weighed }: Chassis, compartments: number) {
  const fault = (message: string, ...path: (string | number)[]) => ({ path, message });
  for (const [index, { emptyKg, minKg = 0, maxKg }] of axles.entries()) {
    if (maxKg <= emptyKg) return fault("must be more than the axle bears empty", "axles", index, "maxKg");
    if (minKg > emptyKg)
      return fault("is more than the axle bears empty, so the truck could not drive home", "axles", index, "minKg");
  }
  if (weighed && centres) return fault("cannot be given as well as weighbridge figures", "centres");
  if ((weighed ?? centres)?.length !== compartments)
    return fault(`must be given for each of the ${compartments} compartments`, weighed ? "weighed" : "centres");
  if (weighed) {
    if (weighed.some((kg) => kg.length !== axles.length)) return fault("must be given for each axle", "weighed");
    const light = weighed.findIndex((kg) => sum(kg) - sum(axles.map(({ emptyKg }) => emptyKg)) < LEAST_WEIGHED_KG);
    return light < 0
      ? undefined
      : fault(`must add up to ${kgText(LEAST_WEIGHED_KG)} more than the empty truck, at least`, "weighed", light, 0);
  }
  if (axles.length > 3) return fault("of more than three groups need weighbridge figures", "axles");
  if (axles[0].at) return fault("must be 0: positions are measured from the front axle", "axles", 0, "at");
  const ahead = axles.findIndex(({ at = 0 }, index) => index > 0 && at <= (axles[index - 1].at ?? 0));
  if (ahead > 0) return fault("must be behind the axle before it", "axles", ahead, "at");
  const isCoupled = kingpinAt !== undefined && kingpinAt > 0 && kingpinAt < (axles[2]?.at ?? 0);
  return axles.length === 3 && !isCoupled
    ? fault("must lie between the front axle and the trailer's", "kingpinAt")
    : undefined;
}

/** For each compartment, the part of its load that each axle bears: by the lever rule, or as it was weighed. */
function sharesOf({ axles, kingpinAt = 0, centres = [], weighed }: Chassis): number[][] {
  if (weighed) {
    return weighed.map((readings) => {
      const added = readings.map((kg, axle) => kg - axles[axle].emptyKg);
      return added.map((kg) => kg / sum(added));
    });
  }
  const [, wheelbase, trailerAt] = axles.map(({ at = 0 }) => at);
  const onTwoAxles = (at: number, load: number) => [load * (1 - at / wheelbase), (load * at) / wheelbase];
  return centres.map((at) => {
    if (axles.length === 2) return onTwoAxles(at, 1);
    const onTrailer = (at - kingpinAt) / (trailerAt - kingpinAt);
    return [...onTwoAxles(kingpinAt, 1 - onTrailer), onTrailer];
  });
}

/** The truck as a problem has it: with axles and their shares in place of a chassis. */
export function withAxles({ chassis, ...truck }: Truck & { chassis?: Chassis }): Truck {
  if (!chassis) return truck;
  if (chassisFault(chassis, truck.compartments.length))
    throw new InputError(`The axle figures of ${truck.name} do not fit its compartments.`);
  const shares = sharesOf(chassis);
  const axles = chassis.axles.map(({ at: _at, ...limits }, axle) => ({
    name: axleName(axle, chassis.axles.length),
    ...limits,
    shares: shares.map((ofCompartment) => Number(ofCompartment[axle].toFixed(6))),
  }));
  return { ...truck, axles };
}

/** ADR 4.3.2.2.4: without surge plates, a compartment of more than 7,500 L is at most 20% or at least 80% full. */
export const adrBand = (litres: number): [number, number] | undefined =>
  litres > 7500 ? [litres / 5, (litres * 4) / 5] : undefined;
