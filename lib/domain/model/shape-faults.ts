import type { z } from "zod";
import type { InputFault } from "./input-error";
import { figure } from "./words";

type Path = readonly PropertyKey[];

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const child = (value: unknown, key: PropertyKey): unknown =>
  typeof value === "object" && value !== null ? Reflect.get(value, key) : undefined;

/** A path as `orders[3].litres (id "PO-77")`: the id is easier to search a long file for than the index. */
export function placeOf(input: unknown, path: Path): string {
  let place = "";
  let value = input;
  let id: unknown;
  for (const key of path) {
    place += typeof key === "number" ? `[${key}]` : `${place ? "." : ""}${String(key)}`;
    value = child(value, key);
    id = child(value, "id") ?? id;
  }
  return typeof id === "string" && id && path.at(-1) !== "id" ? `${place} (id ${shown(id)})` : place;
}

const LONGEST_QUOTE = 60;

/** A value as it is quoted in an error. */
export function shown(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (isRecord(value)) return "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
}

const TYPE_WORDS: Record<string, string> = {
  string: "text in quotes",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  tuple: "a pair, [from, to]",
  object: "an object",
  record: "an object",
};

function causeOf(issue: z.core.$ZodIssue, value: unknown): string {
  if (value === undefined) return "is missing";
  const found = `but is ${shown(value)}`;
  switch (issue.code) {
    case "invalid_type":
      return `must be ${TYPE_WORDS[issue.expected] ?? issue.expected}, ${found}`;
    case "invalid_value":
      return `must be ${issue.values.map(shown).join(" or ")}, ${found}`;
    case "invalid_union":
      return "options" in issue && issue.options
        ? `must be ${issue.options.map(shown).join(" or ")}, ${found}`
        : issue.message;
    case "too_small":
      if (typeof value === "number")
        return `must be ${issue.inclusive ? "at least" : "more than"} ${figure(Number(issue.minimum))}, ${found}`;
      return Number(issue.minimum) === 1 ? "must not be empty" : `must have ${issue.minimum} entries`;
    case "too_big":
      if (typeof value === "number") return `must be at most ${figure(Number(issue.maximum))}, ${found}`;
      return `must have at most ${issue.maximum} entries`;
    default:
      return issue.message;
  }
}

/** The keys that a schema allows in the object at `path`. */
function keysAt(schema: z.core.$ZodType, path: Path): string[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if (def.type === "optional") return keysAt(def.innerType, path);
  if (def.type === "array") return keysAt(def.element, path.slice(1));
  if (def.type === "union") return def.options.flatMap((option) => keysAt(option, path));
  if (def.type !== "object") return [];
  if (path.length === 0) return Object.keys(def.shape);
  const field = def.shape[String(path[0])];
  return field ? keysAt(field, path.slice(1)) : [];
}

function unknownKeyCause(key: string, known: string[]): string {
  const plain = (text: string) => text.toLowerCase().replace(/[^a-z]/g, "");
  const lettersOf = (text: string) => [...plain(text)].sort().join("");
  const meant =
    known.find((name) => lettersOf(name) === lettersOf(key)) ??
    known.find(
      (name) =>
        key.length > 2 && name.length > 2 && (plain(name).startsWith(plain(key)) || plain(key).startsWith(plain(name))),
    );
  const hint =
    meant && meant !== key ? `Did you mean "${meant}"?` : `The keys here are ${[...new Set(known)].join(", ")}.`;
  return `unknown key ${shown(key)}. ${hint}`;
}

/** What a schema found wrong with `input`, in plain words. */
export function shapeFaults(schema: z.ZodType, error: z.ZodError, input: unknown): InputFault[] {
  return error.issues.slice(0, 100).flatMap((issue) => {
    const place = placeOf(input, issue.path);
    if (issue.code === "unrecognized_keys")
      return issue.keys.map((key) => ({ place, cause: unknownKeyCause(key, keysAt(schema, issue.path)) }));
    const value = issue.path.reduce(child, input);
    const swapped = issue.path.at(-1) === "lat" && typeof value === "number" ? ". Are lat and lon swapped?" : "";
    return { place, cause: causeOf(issue, value) + swapped };
  });
}
