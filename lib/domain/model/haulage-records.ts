import { z } from "zod";
import { daySchema } from "./calendar";
import { figureSchema, nameSchema, stampFields, terminalInputSchema, timeSchema } from "./company";
import type { Task } from "./haulage";
import {
  JOB_KINDS,
  type JobKind,
  movesOfLeg,
  SITE_KINDS,
  type SiteKind,
  TRAILER_SIZES,
  trailerTerms,
} from "./haulage-task-types";

// A haulier's own records, as the console and the API keep them.

/** How long a container usually stays at a customer, to be filled or emptied. */
export const USUAL_DAYS_AT_CUSTOMER = 2;

export const SITE_KIND_NAMES: Record<SiteKind, string> = {
  port: "Port",
  depot: "Depot",
  customer: "Customer",
  exchange: "Exchange point",
};
export const JOB_KIND_NAMES: Record<JobKind, string> = { import: "Import", export: "Export", empty: "Empty move" };

const hoursSchema = z.tuple([timeSchema, timeSchema]).refine(([from, until]) => from <= until, "ends before it starts");
const stockSchema = z.int("must be a whole number").min(0, "must not be negative").max(100_000);
const { address, lat, lon, x, y, stopMinutes, open } = terminalInputSchema.shape;

export const haulageSiteInputSchema = z
  .strictObject({
    name: nameSchema,
    kind: z.enum(SITE_KINDS),
    ...{ address, lat, lon, x, y, stopMinutes, open },
    trailers: z
      .strictObject({ 20: stockSchema, 40: stockSchema })
      .optional()
      .describe("The trailers that are here each morning. A site of any kind that has this is an exchange point."),
  })
  .superRefine(({ kind, trailers, name, lat, lon, x, y }, context) => {
    const position = terminalInputSchema.safeParse({ name, lat, lon, x, y });
    for (const { path, message } of position.error?.issues ?? []) context.addIssue({ code: "custom", path, message });
    if (kind === "exchange" && !trailers)
      context.addIssue({ code: "custom", path: ["trailers"], message: "is needed at an exchange point" });
  });

export const tractorInputSchema = z.strictObject({
  name: nameSchema,
  terminal: nameSchema.describe("The id of the site where its day starts"),
  shift: hoursSchema,
  returns: z.boolean().optional().describe("False: its day ends at its last delivery"),
  cost: z.strictObject({ fixed: figureSchema, perKm: figureSchema }).partial().optional(),
  inService: z.boolean().optional().describe("False leaves it out of every day's problem"),
});

const legSchema = z.strictObject({
  day: daySchema,
  from: nameSchema.describe("A site's id"),
  to: nameSchema.describe("A site's id"),
  pickup: hoursSchema.optional(),
  delivery: hoursSchema.optional(),
  ownCost: figureSchema.optional(),
  outsourcePrice: figureSchema,
});

export const legCountOf = (kind: JobKind) => (kind === "empty" ? 1 : 2);

export const containerJobInputSchema = z
  .strictObject({
    reference: nameSchema.describe("The company's own number for it. No two jobs share one."),
    kind: z.enum(JOB_KINDS),
    size: z.enum(TRAILER_SIZES).describe("Of the container, in feet"),
    legs: z.array(legSchema).max(2).describe("To the customer and, on a later day, away again. An empty move has one."),
  })
  .superRefine(({ kind, legs }, context) => {
    const fault = (message: string, ...path: (string | number)[]) =>
      context.addIssue({ code: "custom", path: ["legs", ...path], message });
    if (legs.length !== legCountOf(kind)) return fault(kind === "empty" ? "must be one leg" : "must be two legs");
    if (legs[0].from === legs[0].to) fault("is where the container already is", 0, "to");
    if (legs.length === 1) return;
    if (legs[1].day <= legs[0].day) fault("must be later than the first leg's day", 1, "day");
    if (legs[1].from !== legs[0].to) fault("must be the customer where the first leg ends", 1, "from");
  });

export const haulageSiteRecordSchema = haulageSiteInputSchema.safeExtend(stampFields);
export const tractorRecordSchema = tractorInputSchema.safeExtend({ ...stampFields, inService: z.boolean() });
export const containerJobRecordSchema = containerJobInputSchema.safeExtend(stampFields);

export type HaulageSiteInput = z.infer<typeof haulageSiteInputSchema>;
export type HaulageSiteRecord = z.infer<typeof haulageSiteRecordSchema>;
export type TractorInput = z.infer<typeof tractorInputSchema>;
export type TractorRecord = z.infer<typeof tractorRecordSchema>;
export type ContainerLeg = z.infer<typeof legSchema>;
export type ContainerJobInput = z.infer<typeof containerJobInputSchema>;
export type ContainerJobRecord = z.infer<typeof containerJobRecordSchema>;

type SiteLookup = ReadonlyMap<string, Pick<HaulageSiteInput, "name" | "kind">>;

const kindsText = (kinds: SiteKind[]) =>
  [...new Set(kinds)]
    .map((kind) => `${kind === "exchange" ? "an" : "a"} ${SITE_KIND_NAMES[kind].toLowerCase()}`)
    .join(" or ");

/** The first end of a leg that is at no site, or at the wrong kind of site. */
export function misplacedEnd(job: ContainerJobInput, sites: SiteLookup): { path: string; message: string } | undefined {
  for (const [index, leg] of job.legs.entries()) {
    const moves = movesOfLeg(job.kind, index);
    const ends = {
      from: moves.map((move) => move.from),
      to: moves.find((move) => move.from === sites.get(leg.from)?.kind)?.to ?? [],
    };
    for (const end of ["from", "to"] as const) {
      const [path, site] = [`legs.${index}.${end}`, sites.get(leg[end])];
      if (!site) return { path, message: `There is no site with the id "${leg[end]}"` };
      if (ends[end].includes(site.kind)) continue;
      return {
        path,
        message: `${site.name} is ${kindsText([site.kind])}, but this leg goes ${end} ${kindsText(ends[end])}`,
      };
    }
  }
}

/** The task that a job sets on a day, if one of its legs is on that day. It has the job's id. */
export function taskOn(day: string, job: ContainerJobInput & { id: string }, sites: SiteLookup): Task | undefined {
  const index = job.legs.findIndex((leg) => leg.day === day);
  if (index < 0) return undefined;
  const { day: _day, ...leg } = job.legs[index];
  const moves = movesOfLeg(job.kind, index);
  const move = moves.find(({ from }) => from === sites.get(leg.from)?.kind) ?? moves[0];
  return { id: job.id, name: job.reference, ...leg, ...trailerTerms(move, job.size) };
}
