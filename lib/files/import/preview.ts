// What the import dialog and the server say to each other.

import { z } from "zod";
import { daySchema } from "../../domain/model/calendar";
import { questionSchema } from "./question";

/** The most rows of each list that a preview carries. Its counts are always whole. */
export const PREVIEW_ROWS = 5000;
/** In `matches`, in place of an id. */
export const ADD_AS_NEW = "new";

export const importRequestSchema = z.strictObject({
  file: z.string().describe("The file, in base64"),
  save: z.boolean().optional().describe("Without this, nothing is saved"),
  day: daySchema.optional().describe("For rows without a date. Today unless given"),
  encoding: z.string().max(40).optional(),
  headerLine: z.int().min(0).optional().describe("0 when the file has no header"),
  mapping: z.array(z.string().max(40)).optional().describe("For each of the file's columns, a field's key or nothing"),
  answers: z.record(z.string(), z.string()).optional().describe("By the question's id"),
  matches: z.record(z.string(), z.string()).optional().describe("By an unknown name's key: the id that it stands for"),
  positions: z
    .record(z.string(), z.strictObject({ lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) }))
    .optional()
    .describe(
      "By address, for stations and terminals with no position. If given, even empty, the preview lists `addresses`",
    ),
});

const changeSchema = z.object({
  line: z.int(),
  action: z.enum(["add", "change", "remove", "same"]),
  name: z.string(),
  detail: z.string(),
  position: z.object({ lat: z.number(), lon: z.number() }).optional(),
});

const unknownNameSchema = z.object({
  key: z.string(),
  kind: z.string(),
  text: z.string(),
  line: z.int(),
  suggestions: z.array(z.object({ id: z.string(), label: z.string() })),
  canAdd: z.boolean(),
  match: z.string().optional(),
});

export const previewSchema = z.object({
  saved: z.boolean(),
  /** Nothing stands in the way of saving. */
  ready: z.boolean(),
  codePage: z.string().optional(),
  headerLine: z.int(),
  columns: z.array(z.object({ header: z.string(), samples: z.array(z.string()), field: z.string() })),
  remembered: z.boolean(),
  fields: z.array(z.object({ key: z.string(), label: z.string(), repeats: z.boolean() })),
  missing: z.array(z.string()),
  questions: z.array(questionSchema),
  unknownNames: z.array(unknownNameSchema),
  /** The rows whose position is to come from their address. Those not in `positions` are left out. */
  addresses: z.array(z.object({ line: z.int(), name: z.string(), address: z.string() })).optional(),
  notes: z.array(z.string()),
  counts: z.object({ add: z.int(), change: z.int(), remove: z.int(), same: z.int(), unusable: z.int() }),
  changes: z.array(changeSchema),
  unusable: z.array(z.object({ line: z.int(), cause: z.string() })),
});

export type ImportRequest = z.infer<typeof importRequestSchema>;
export type Change = z.infer<typeof changeSchema>;
export type UnknownName = z.infer<typeof unknownNameSchema>;
export type Preview = z.infer<typeof previewSchema>;
