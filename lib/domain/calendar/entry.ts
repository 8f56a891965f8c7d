import { z } from "zod";
import { daySchema } from "../model/calendar";
import { DAY_KEYS, hoursSchema, nameSchema, stampFields, textSchema } from "../model/company";

export const SUBJECTS = ["truck", "driver", "terminal", "station"] as const;
export type Subject = (typeof SUBJECTS)[number];

/** An exception to the usual week. */
export const calendarEntryInputSchema = z
  .strictObject({
    kind: z
      .enum(["off", "hours", "pairing", "holiday", "ban"])
      .describe(
        "off and hours are for one truck, driver, terminal or station; a pairing for a driver and a truck; a holiday and a ban for the company",
      ),
    name: textSchema.optional().describe("Such as Workshop, Leave or Christmas Day"),
    from: daySchema,
    to: daySchema.optional().describe("The last day. None: one day, or no end if it has `on`"),
    on: z
      .array(z.enum(DAY_KEYS))
      .min(1, "must name a day")
      .max(8)
      .optional()
      .describe("Only on these days of the week, or on holidays"),
    truck: nameSchema.optional(),
    driver: nameSchema.optional(),
    terminal: nameSchema.optional(),
    station: nameSchema.optional(),
    hours: z
      .array(hoursSchema)
      .min(1, "must be given")
      .max(24)
      .optional()
      .describe("The shift, the opening hours, or when driving is banned"),
    exempt: nameSchema.optional().describe("A ban does not bind trucks with this tag"),
  })
  .superRefine((entry, context) => {
    const fault = (field: string, message: string) => context.addIssue({ code: "custom", path: [field], message });
    const { kind, from, to = from, hours } = entry;
    const named = SUBJECTS.filter((subject) => entry[subject] !== undefined);
    if (to < from) fault("to", "is before the first day");
    if (kind === "pairing") {
      if (named.join() !== "truck,driver") fault("truck", "a pairing needs a truck and a driver, and nothing else");
    } else if (kind === "off" || kind === "hours") {
      if (named.length !== 1) fault("kind", "needs one truck, driver, terminal or station");
    } else if (named.length > 0) fault(named[0], `a ${kind} is for the whole company`);
    if ((kind === "hours" || kind === "ban") !== (hours !== undefined))
      fault("hours", hours ? `has no meaning for ${kind}` : "must be given");
    if (hours && hours.length > 1 && (entry.truck ?? entry.driver)) fault("hours", "must be one shift");
    if (entry.exempt && kind !== "ban") fault("exempt", "is for bans only");
    if (entry.on && kind === "holiday") fault("on", "has no meaning for a holiday");
  });

export const calendarEntrySchema = calendarEntryInputSchema.safeExtend({ ...stampFields, name: z.string() });

export type CalendarEntryInput = z.infer<typeof calendarEntryInputSchema>;
export type CalendarEntry = z.infer<typeof calendarEntrySchema>;

/** Undefined when it has no end. */
export const lastDayOf = ({ from, to, on }: CalendarEntryInput) => to ?? (on ? undefined : from);
