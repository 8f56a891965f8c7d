import { z } from "zod";
import { type FuelProblem, fuelProblemSchema } from "./fuel";
import { type FuelPlan, fuelPlanSchema } from "./fuel-plan";
import { type HaulageProblem, haulageProblemSchema } from "./haulage";
import { type HaulagePlan, haulagePlanSchema } from "./haulage-plan";
import { InputError } from "./input-error";
import { LIMITS } from "./limits";
import { senseFaults } from "./sense-faults";
import { isRecord, placeOf, shapeFaults, shown } from "./shape-faults";
import { type WeekPlan, type WeekProblem, weekPlanSchema, weekProblemSchema } from "./week";
import { figure } from "./words";

/** Those of one day. */
export type Problem = FuelProblem | HaulageProblem;
export type Plan = FuelPlan | HaulagePlan;
export type AnyProblem = Problem | WeekProblem;
export type AnyPlan = Plan | WeekPlan;
export type Kind = Problem["kind"];
export type ProblemOf<K extends Kind> = Extract<Problem, { kind: K }>;
export type PlanOf<K extends Kind> = Extract<Plan, { kind: K }>;

/** The shapes alone, for describing the formats. Read input with `parseProblem` and `parsePlan`, which check more. */
export const problemSchema = z.discriminatedUnion("kind", [fuelProblemSchema, haulageProblemSchema, weekProblemSchema]);
export const planSchema = z.discriminatedUnion("kind", [fuelPlanSchema, haulagePlanSchema, weekPlanSchema]);

const refusal = (place: string, cause: string, source?: string) => InputError.listing([{ place, cause }], source);

/** Looks at the version before all else: a newer file's unknown keys are no mistakes. */
function contentOf(input: unknown, what: string, source?: string): Record<string, unknown> {
  if (!isRecord(input)) throw refusal("", `a ${what} must be a JSON object, but this is ${shown(input)}`, source);
  if (typeof input.version === "number" && input.version > 1)
    throw refusal("version", `is ${input.version}, but this release reads version 1. Update Ullage to read it`, source);
  const { $schema: _editorHint, ...content } = input;
  return content;
}

function refuseOversize(content: Record<string, unknown>, source?: string) {
  const refuseOver = (limit: number, list: unknown, path: (string | number)[]) => {
    if (Array.isArray(list) && list.length > limit)
      throw refusal(
        placeOf(content, path),
        `has ${figure(list.length)} entries, but the limit is ${figure(limit)}`,
        source,
      );
  };
  for (const list of ["orders", "tasks", "sites", "trucks", "drivers", "tanks", "products"] as const)
    refuseOver(LIMITS[list], content[list], [list]);
  for (const [index, truck] of (Array.isArray(content.trucks) ? content.trucks : []).entries())
    for (const list of ["compartments", "axles"] as const)
      if (isRecord(truck)) refuseOver(LIMITS[list], truck[list], ["trucks", index, list]);
}

function parseShape<Shape>(schema: z.ZodType<Shape>, content: unknown, source?: string): Shape {
  const result = schema.safeParse(content);
  if (!result.success) throw InputError.listing(shapeFaults(schema, result.error, content), source);
  return result.data;
}

/** Checks parsed JSON as a problem of any kind, or throws an `InputError`. `source` names the file in its message. */
export function parseAnyProblem(input: unknown, source?: string): AnyProblem {
  const content = contentOf(input, "problem", source);
  if (("routes" in content || Array.isArray(content.days)) && !("sites" in content))
    throw refusal("", "this is a plan, but a problem is needed", source);
  refuseOversize(content, source);

  // The distance tables go round the schema, uncopied; `senseFaults` checks every cell.
  const travel = isRecord(content.travel) ? content.travel : {};
  const tables = ["km", "minutes"].filter((name) => Array.isArray(travel[name]));
  if (tables.length > 0) content.travel = { ...travel, ...Object.fromEntries(tables.map((name) => [name, []])) };
  const problem = parseShape<AnyProblem>(problemSchema, content, source);
  for (const name of tables) Object.assign(problem.travel, { [name]: travel[name] });

  const faults = senseFaults(problem);
  if (faults.length > 0) throw InputError.listing(faults, source);
  return problem;
}

/**
 * Checks the shape of a plan of any kind, or throws an `InputError`. Whether it keeps the rules is for `evaluate`
 * to say. A plan written by hand may leave out `outsourced`, and its `summary`, which then reads as zeros.
 */
export function parseAnyPlan(input: unknown, source?: string): AnyPlan {
  const content = contentOf(input, "plan", source);
  if ("sites" in content && !("routes" in content))
    throw refusal("", "this is a problem, but a plan is needed", source);
  if ("plans" in content) throw refusal("plans", "this is a list of plans, but one plan is needed", source);
  const ofWeek = { cost: 0, km: 0, trips: 0, shortLitres: 0, dryLitres: 0 };
  if (content.kind === "week") return parseShape<AnyPlan>(planSchema, { summary: ofWeek, ...content }, source);
  const summary = { cost: 0, km: 0, trucks: 0, ...(content.kind === "fuel" && { trips: 0, shortLitres: 0 }) };
  return parseShape<AnyPlan>(planSchema, { outsourced: [], summary, ...content }, source);
}

function ofOneDay<Item extends { kind: string }>(item: Item, source?: string) {
  if (item.kind === "week") throw refusal("kind", 'is "week", but one day is needed here', source);
  return item as Exclude<Item, { kind: "week" }>;
}

export const parseProblem = (input: unknown, source?: string): Problem =>
  ofOneDay(parseAnyProblem(input, source), source);
export const parsePlan = (input: unknown, source?: string): Plan => ofOneDay(parseAnyPlan(input, source), source);
