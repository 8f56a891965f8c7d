import { z } from "zod";
import { daySchema } from "../model/calendar";
import { nameSchema, textSchema } from "../model/company";

/** Each service level, with the standard deviations that cover it. */
export const SERVICE_LEVELS = { 50: 0, 90: 1.282, 95: 1.645, 98: 2.054, 99: 2.326, 99.9: 3.09 } as const;

/** What a manager knows and the past does not: "+30% this weekend". */
export const upliftSchema = z
  .strictObject({
    name: textSchema.optional(),
    from: daySchema,
    to: daySchema,
    percent: z.number().min(-100, "must be −100 or more").max(500, "must be 500 at most"),
    station: nameSchema.optional().describe("None means all"),
    product: nameSchema.optional().describe("None means all"),
  })
  .refine(({ from, to }) => from <= to, { path: ["to"], message: "is before the first day" });

export const forecastTermsSchema = z.strictObject({
  serviceLevel: z.literal([50, 90, 95, 98, 99, 99.9]).describe("In how many of 100 cases the margins are enough"),
  uplifts: z.array(upliftSchema).max(200, "must be 200 at most"),
});

export const patternSchema = z.object({
  daily: z.number().describe("Litres on an average day, as of today"),
  trend: z.number().describe("The share by which that grows each day"),
  weekdays: z.array(z.number()).describe("Factors from Monday to Sunday, and for a holiday"),
  hours: z.array(z.number()).describe("Each hour's share of a day"),
  spread: z.number().describe("The standard deviation of a day's sales, as a share of them"),
});

export const tankForecastSchema = z.object({
  tank: z.string(),
  pattern: patternSchema,
  days: z.number().describe("How many days of its own it was learned from. With none, it is that of similar tanks"),
  error: z
    .object({ learned: z.number(), flat: z.number() })
    .optional()
    .describe("By how much of a day's sales each missed in the last week, learned from the days before it"),
  loss: z
    .object({ litres: z.number(), sold: z.number() })
    .optional()
    .describe("What left the station's tanks for the product beyond its imported sales, if that is too much"),
});

export const forecastsSchema = forecastTermsSchema.extend({
  today: daySchema,
  timeZone: z.string(),
  holidays: z.array(daySchema),
  tanks: z.array(tankForecastSchema),
});

export type Uplift = z.infer<typeof upliftSchema>;
export type ForecastTerms = z.infer<typeof forecastTermsSchema>;
export type Pattern = z.infer<typeof patternSchema>;
export type TankForecast = z.infer<typeof tankForecastSchema>;
export type Forecasts = z.infer<typeof forecastsSchema>;
/** What the pumps sold from a tank on a day. */
export type DaySales = { tank: string; day: string; litres: number };

export const DEFAULT_FORECAST_TERMS: ForecastTerms = { serviceLevel: 98, uplifts: [] };
