import { z } from "zod";
import { daySchema } from "../model/calendar";
import { boardTripSchema } from "../progress/board";
import { SHORT_REASONS } from "../progress/fact";
import { workChangeSchema } from "./outline";

// All that a driver's phone needs for a shift with no signal. Times are the day's minutes, unless they say otherwise.

const instant = z.number().describe("Milliseconds since 1970");

const placeSchema = z.object({
  name: z.string(),
  code: z.string().optional(),
  address: z.string().optional(),
  lat: z.number().optional(),
  lon: z.number().optional(),
  phone: z.string().optional(),
  notes: z.array(z.string()),
});

const tankSchema = z.object({
  id: z.string(),
  name: z.string(),
  product: z.string(),
  capacity: z.number(),
  safeLitres: z.number(),
  room: z.number().optional().describe("Forecast for the stop's expected time"),
});

const orderSchema = z.object({
  order: z.string(),
  reference: z.string().optional(),
  product: z.string(),
  productName: z.string(),
  earliest: z.number().optional(),
  latest: z.number().optional(),
  drops: z.array(z.object({ compartment: z.int(), litres: z.number() })),
  litres: z.number(),
  delivered: z.number().optional(),
  reason: z.enum(SHORT_REASONS).optional(),
});

const stopSchema = z.object({
  id: z.string(),
  place: placeSchema,
  state: boardTripSchema.shape.stops.element.shape.state,
  expected: z.number(),
  doneAt: instant.optional(),
  orders: z.array(orderSchema),
  tanks: z.array(tankSchema),
});

const tripSchema = z.object({
  id: z.string(),
  truck: z.string(),
  state: boardTripSchema.shape.state,
  isOutOfService: z.boolean().describe("Its truck has broken down"),
  terminal: placeSchema,
  start: z.number(),
  loadedAt: instant.optional(),
  billOfLading: z.string().optional(),
  load: z.array(
    z.object({
      compartment: z.int(),
      capacity: z.number(),
      product: z.string(),
      productName: z.string(),
      litres: z.number().describe("To lift at the rack"),
      kept: z.number().describe("Aboard already"),
      lifted: z.number().optional().describe("As reported"),
    }),
  ),
  stops: z.array(stopSchema),
});

const workDaySchema = z.object({
  day: daySchema,
  version: z.int(),
  isClosed: z.boolean(),
  news: z
    .object({ isFirst: z.boolean(), changes: z.array(workChangeSchema) })
    .optional()
    .describe("Until this version is acknowledged"),
  shift: z.object({ from: instant, until: instant }).optional().describe("While a position is taken"),
  trips: z.array(tripSchema),
  home: placeSchema.optional(),
});

export const workSchema = z.object({
  holder: z.string(),
  name: z.string(),
  timeZone: z.string(),
  asOf: instant,
  days: z.array(workDaySchema),
});

/** What the dispatcher knows of one driver's phone. */
export const phoneStateSchema = z.object({
  holder: z.string(),
  name: z.string(),
  trucks: z.array(z.string()).describe("Their names. None if the latest version has no work for this driver."),
  hasLink: z.boolean(),
  usedAt: z.iso.datetime().optional(),
  isAwaited: z.boolean().describe("They have not acknowledged their work as the latest version has it"),
  acknowledged: z.object({ version: z.int(), at: z.iso.datetime() }).optional(),
  position: z.object({ lat: z.number(), lon: z.number(), at: z.iso.datetime() }).optional(),
});

export type Work = z.infer<typeof workSchema>;
export type WorkDay = z.infer<typeof workDaySchema>;
export type WorkTrip = z.infer<typeof tripSchema>;
export type WorkStop = z.infer<typeof stopSchema>;
export type WorkOrder = z.infer<typeof orderSchema>;
export type WorkTank = z.infer<typeof tankSchema>;
export type WorkPlace = z.infer<typeof placeSchema>;
export type PhoneState = z.infer<typeof phoneStateSchema>;
