import { z } from "zod";
import { amountSchema, idSchema, periodSchema, type Site, siteSchema, travelSchema } from "./site";

export const DEFAULT_SLOT_MINUTES = 10;
export const DEFAULT_TRACTOR_COST = { fixed: 0, perKm: 1 };

export const tractorSchema = z.strictObject({
  id: idSchema,
  name: z.string().optional(),
  terminal: idSchema,
  shift: periodSchema,
  /** False: its day ends at its last delivery. */
  returns: z.boolean().optional(),
  cost: z.strictObject({ fixed: amountSchema.optional(), perKm: amountSchema.optional() }).optional(),
});

export const taskSchema = z.strictObject({
  id: idSchema,
  name: z.string().optional(),
  /** Which of the twelve kinds of move it is (see `TASK_TYPES`). It only labels the task. */
  type: z.int().min(1).max(12).optional(),
  from: idSchema,
  to: idSchema,
  /** The type of trailer that it needs, such as "20" or "40". */
  trailer: idSchema,
  /** The trailer stands at `from`, so the truck comes with none. */
  trailerWaits: z.boolean().optional(),
  /** The trailer stays at `to`, so the truck drives on with none. */
  leavesTrailer: z.boolean().optional(),
  pickup: periodSchema.optional(),
  delivery: periodSchema.optional(),
  ownCost: amountSchema.optional(),
  outsourcePrice: amountSchema,
});

export const haulageProblemSchema = z.strictObject({
  version: z.literal(1),
  kind: z.literal("haulage"),
  name: z.string().optional(),
  sites: z.array(siteSchema),
  travel: travelSchema,
  slotMinutes: z.number().positive().optional(),
  trucks: z.array(tractorSchema),
  tasks: z.array(taskSchema),
});

export type Tractor = z.infer<typeof tractorSchema>;
export type Task = z.infer<typeof taskSchema>;
export type HaulageProblem = z.infer<typeof haulageProblemSchema>;

/** The type of trailer that a truck must bring to a task, or undefined when it must come with none. */
export const trailerBefore = (task: Task) => (task.trailerWaits ? undefined : task.trailer);

/** The type of trailer that a truck drives away with, or undefined when it leaves with none. */
export const trailerAfter = (task: Task) => (task.leavesTrailer ? undefined : task.trailer);

/** The slot that a time lies in. The allowance keeps a slot's own start, rounded down a hair, inside it. */
export const slotAt = (minutes: number, slotMinutes: number) => Math.floor(minutes / slotMinutes + 1e-9);

export const openingStock = ({ trailers = {} }: Site, type: string) =>
  Object.hasOwn(trailers, type) ? trailers[type] : 0;

/** Every type of trailer that is in stock or that a task needs. */
export function trailerTypesOf({ sites, tasks }: Pick<HaulageProblem, "sites" | "tasks">): string[] {
  const inStock = sites.flatMap((site) => Object.keys(site.trailers ?? {}));
  return [...new Set([...inStock, ...tasks.map((task) => task.trailer)])].sort();
}
