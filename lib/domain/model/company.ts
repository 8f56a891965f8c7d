import { z } from "zod";
import { isTimeZone } from "./calendar";
import { chassisFault, chassisSchema } from "./chassis";
import { MINUTES_IN_DAY } from "./clock";
import { DEFAULT_PRICES } from "./fuel";
import { LIMITS } from "./limits";
import { isUsableSize } from "./site";
import { truckSizeSchema } from "./truck-size";
import { CONVENTION_CHOICES, METRIC } from "./units";
import { figureIn, litresText, UNIT_NAME, UNIT_NAMES } from "./words";

// The company's own records, as the console and the API keep them. They have the shapes of a problem's parts.

export const MAX_LITRES = 10_000_000;
/** A day's work may run on until the end of the next day. */
const LAST_MINUTE = 2 * MINUTES_IN_DAY;

/** Postgres can hold neither a NUL nor half of a surrogate pair. */
const isStorable = (text: string) => !/[\0\p{Surrogate}]/u.test(text);

export const textSchema = z.string().trim().max(200).refine(isStorable, "holds a character that is not text");
export const nameSchema = textSchema.min(1, "must not be blank");
export const notesSchema = z.string().trim().max(1000).refine(isStorable, "holds a character that is not text");
export const phoneSchema = textSchema.regex(/^\+?[\d ()./-]*\d[\d ()./-]*$/, "must be a number such as +65 6123 4567");
export const figureSchema = z.number().min(0, "must not be negative").max(1e9, "is too large");
const positiveSchema = z
  .number()
  .positive("must be more than 0")
  .max(1e9, "is too large")
  .refine(isUsableSize, "is too small");
export const litresSchema = positiveSchema.max(MAX_LITRES, {
  error: () => `must be ${litresText(MAX_LITRES)} at most`,
});
export const timeSchema = figureSchema.max(LAST_MINUTE, "must be before the end of the next day");
export const hoursSchema = z
  .tuple([timeSchema, timeSchema])
  .refine(([from, until]) => from <= until, "ends before it starts");
export const tagsSchema = z.array(nameSchema).max(50);
export const restSchema = z.strictObject({ afterDrivingMinutes: positiveSchema, minutes: figureSchema });

export const DAY_KEYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun", "holiday"] as const;
export type DayKey = (typeof DAY_KEYS)[number];
export type Week = Partial<Record<DayKey, [number, number][]>>;

export const weekSchema = (mostPeriods: number) =>
  z
    .partialRecord(
      z.enum(DAY_KEYS),
      z.array(hoursSchema).max(mostPeriods, `must be ${mostPeriods} period at most`).optional(),
    )
    .optional()
    .describe("Hours that differ from the usual. [] is closed, or off. A holiday that is not given is like a Sunday");

export const deliveryWindowSchema = z
  .strictObject({
    earliest: timeSchema.optional(),
    due: timeSchema.optional(),
    latest: timeSchema.optional(),
    soft: z.boolean().optional(),
  })
  .superRefine(({ earliest, due, latest }, context) => {
    const fault = (field: string, message: string) => context.addIssue({ code: "custom", path: [field], message });
    if (earliest === undefined || latest === undefined) {
      if (due !== undefined) fault("due", "needs the window's start and end");
    } else if (earliest > latest) fault("latest", "is before the window opens");
    else if (due !== undefined && (due < earliest || due > latest)) fault("due", "must lie inside the window");
  });

const siteFields = {
  code: nameSchema.optional().describe("The company's own number for it"),
  address: textSchema.optional(),
  lat: z.number().min(-90, "must be from -90 to 90").max(90, "must be from -90 to 90").optional(),
  lon: z.number().min(-180, "must be from -180 to 180").max(180, "must be from -180 to 180").optional(),
  x: z.number().min(-1e9).max(1e9).optional(),
  y: z.number().min(-1e9).max(1e9).optional(),
  stopMinutes: figureSchema.optional(),
  litresPerMinute: positiveSchema.optional(),
  open: z.array(hoursSchema).max(24).optional(),
  week: weekSchema(24),
  requires: tagsSchema.optional(),
};

const COORDINATE_PAIRS = [
  ["lat", "lon", "is needed with a latitude"],
  ["lon", "lat", "is needed with a longitude"],
  ["x", "y", "is needed with x"],
  ["y", "x", "is needed with y"],
] as const;

function checkPosition(site: Partial<Record<"lat" | "lon" | "x" | "y", number>>, context: z.RefinementCtx) {
  for (const [given, needed, message] of COORDINATE_PAIRS) {
    if (site[given] !== undefined && site[needed] === undefined) {
      context.addIssue({ code: "custom", path: [needed], message });
    }
  }
  if (site.lat !== undefined && site.x !== undefined) {
    context.addIssue({ code: "custom", path: ["x"], message: "cannot be given as well as a latitude" });
  }
}

export const productInputSchema = z.strictObject({
  name: nameSchema,
  kgPerLitre: positiveSchema
    .max(5, {
      error: () => `must be in ${UNIT_NAMES.kg} per ${UNIT_NAME.litres}, such as ${figureIn("density", 0.84)}`,
    })
    .optional(),
});

export const terminalInputSchema = z
  .strictObject({
    name: nameSchema,
    ...siteFields,
    bays: z.int("must be a whole number").min(1, "must be 1 or more").max(100, "must be 100 at most").optional(),
    yard: z.boolean().optional().describe("Trucks sleep here, and it has no fuel"),
  })
  .superRefine(checkPosition);

export const stationInputSchema = z
  .strictObject({
    name: textSchema.optional().describe("May repeat, or be blank"),
    ...siteFields,
    phone: phoneSchema.optional().describe("For the driver to ring"),
    notes: notesSchema.optional().describe("What the driver should know about the site"),
    window: deliveryWindowSchema.optional().describe("The usual window, for orders that have none of their own"),
  })
  .superRefine(checkPosition);

const compartmentInputSchema = z
  .strictObject({
    litres: litresSchema,
    product: nameSchema.optional(),
    products: z.array(nameSchema).min(1, "must name a product").max(LIMITS.products).optional(),
    minLitres: figureSchema.optional(),
    avoid: z
      .tuple([figureSchema, figureSchema])
      .optional()
      .describe("It is never driven holding an amount between these"),
  })
  .superRefine(({ litres, product, products, minLitres = 0, avoid }, context) => {
    const fault = (field: string, message: string) => context.addIssue({ code: "custom", path: [field], message });
    if (product && products) fault("products", "cannot be given as well as one product");
    if (minLitres > litres) fault("minLitres", "is more than the compartment holds");
    if (avoid && (avoid[0] >= avoid[1] || avoid[1] > litres))
      fault("avoid", "must rise, and end within the compartment's size");
  });

export function checkChassis(
  { chassis, compartments }: Pick<TruckInput, "chassis" | "compartments">,
  context: z.RefinementCtx,
) {
  const fault = context.issues.length === 0 && chassis && chassisFault(chassis, compartments.length);
  if (fault) context.addIssue({ code: "custom", path: ["chassis", ...fault.path], message: fault.message });
}

export const truckShapeSchema = z.strictObject({
  name: nameSchema,
  terminal: nameSchema.describe("A terminal's id"),
  inService: z.boolean().optional().describe("False leaves it out of every day's problem"),
  compartments: z
    .array(compartmentInputSchema)
    .min(1, "must not be empty")
    .max(LIMITS.compartments, `must be ${LIMITS.compartments} at most`),
  metered: z.boolean().optional(),
  singleProduct: z.boolean().optional(),
  payloadKg: figureSchema.optional(),
  shift: hoursSchema.optional(),
  maxMinutes: figureSchema.optional(),
  maxKm: figureSchema.optional(),
  maxTrips: z.int("must be a whole number").min(0, "must not be negative").max(100, "must be 100 at most").optional(),
  rest: restSchema.optional(),
  loadsAt: z.array(nameSchema).max(200).optional().describe("Terminals' ids. None: its own, or from a yard, any"),
  week: weekSchema(1),
  chassis: chassisSchema.optional(),
  size: truckSizeSchema.partial().optional().describe("What roads must bear and let through"),
  tags: tagsSchema.optional(),
  cost: z
    .strictObject({ fixed: figureSchema, perKm: figureSchema, perHour: figureSchema, perTrip: figureSchema })
    .partial()
    .optional(),
});

export const truckInputSchema = truckShapeSchema.superRefine(checkChassis);

/** What the server adds to each record. */
export const stampFields = { id: nameSchema, updatedAt: z.iso.datetime(), updatedBy: z.string() };

export const productRecordSchema = productInputSchema.safeExtend({ ...stampFields, kgPerLitre: z.number() });
export const terminalRecordSchema = terminalInputSchema.safeExtend(stampFields);
export const stationRecordSchema = stationInputSchema.safeExtend({ ...stampFields, name: z.string() });
export const truckRecordSchema = truckInputSchema.safeExtend({ ...stampFields, inService: z.boolean() });

const goalPricesSchema = z.strictObject({
  shortLitre: figureSchema,
  unevenLitre: figureSchema,
  lateMinute: figureSchema,
  waitMinute: figureSchema,
  dissatisfaction: figureSchema,
});

const isTileAddress = (url: string) =>
  url === "" || (/^https?:\/\/[^\s;,]+$/.test(url) && ["{z}", "{x}"].every((part) => url.includes(part)));

/** What the search aims for. */
export const goalsSchema = z.strictObject({
  keepTogether: z.enum(["station", "order", "none"]),
  prices: goalPricesSchema,
  extraPerTruck: figureSchema.describe("Added to the fixed cost of each truck, so that plans use fewer"),
  distanceOnly: z.boolean().describe("Every truck costs 1 for each km, in place of its own costs"),
});

/** How screens, mails and sheets are written. No figure of the API changes with them. */
export const conventionsSchema = z.strictObject({
  volumeUnit: z.enum(CONVENTION_CHOICES.volumeUnit),
  distanceUnit: z.enum(CONVENTION_CHOICES.distanceUnit).describe("With miles, a truck's size is in feet"),
  weightUnit: z.enum(CONVENTION_CHOICES.weightUnit),
  clockStyle: z.enum(CONVENTION_CHOICES.clockStyle),
  dateStyle: z.enum(CONVENTION_CHOICES.dateStyle),
  numberStyle: z.enum(CONVENTION_CHOICES.numberStyle).describe("The mark between thousands, then the decimal mark"),
});

export const settingsSchema = goalsSchema.extend({
  ...conventionsSchema.shape,
  smallestDrop: figureSchema
    .max(MAX_LITRES)
    .describe("No stop is planned for fewer litres, unless that is all that was ordered"),
  timeZone: nameSchema.refine(isTimeZone, "must be a time zone such as Europe/Warsaw"),
  currency: z.string().regex(/^[A-Z]{3}$/, "must be a three-letter code such as EUR"),
  tileUrl: z
    .string()
    .trim()
    .max(1000)
    .refine((url) => isStorable(url) && isTileAddress(url), "must be an http(s) address with {z}, {x} and {y} in it")
    .describe("Blank draws the uploaded map, or land outlines"),
  tileCredit: textSchema,
});

export const settingsPatchSchema = settingsSchema.extend({ prices: goalPricesSchema.partial() }).partial();
export const goalsPatchSchema = goalsSchema.extend({ prices: goalPricesSchema.partial() }).partial();

export type ProductInput = z.infer<typeof productInputSchema>;
export type TerminalInput = z.infer<typeof terminalInputSchema>;
export type StationInput = z.infer<typeof stationInputSchema>;
export type TruckInput = z.infer<typeof truckShapeSchema>;
export type ProductRecord = z.infer<typeof productRecordSchema>;
export type TerminalRecord = z.infer<typeof terminalRecordSchema>;
export type StationRecord = z.infer<typeof stationRecordSchema>;
export type TruckRecord = z.infer<typeof truckRecordSchema>;
export type Goals = z.infer<typeof goalsSchema>;
export type Settings = z.infer<typeof settingsSchema>;
export type SettingsPatch = z.infer<typeof settingsPatchSchema>;

/** With an id it replaces that record. With `updatedAt` too, only if nobody has changed the record since. */
export type ToSave<Input> = Input & { id?: string; updatedAt?: string };

export const DEFAULT_SETTINGS: Settings = {
  ...METRIC,
  timeZone: "UTC",
  currency: "USD",
  keepTogether: "order",
  prices: DEFAULT_PRICES,
  extraPerTruck: 0,
  distanceOnly: false,
  tileUrl: "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
  smallestDrop: 200,
  tileCredit: "© OpenStreetMap contributors",
};
