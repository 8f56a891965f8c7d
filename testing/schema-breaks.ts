/** The part of JSON Schema that our OpenAPI description uses. */
export type Schema = {
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  items?: Schema;
  prefixItems?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
} & Partial<Record<(typeof LOWER)[number] | (typeof UPPER)[number], number>>;

const LOWER = ["minimum", "exclusiveMinimum", "minLength", "minItems"] as const;
const UPPER = ["maximum", "exclusiveMaximum", "maxLength", "maxItems"] as const;

function choicesOf(schema: Schema): Schema[] {
  if (Array.isArray(schema.type)) return schema.type.map((type) => ({ ...schema, type }));
  return (schema.anyOf ?? schema.oneOf)?.flatMap(choicesOf) ?? [schema];
}

const valuesOf = (schema: Schema) => schema.enum ?? ("const" in schema ? [schema.const] : undefined);

/**
 * How a program written for `then` could fail with `now`. What it could send must still be taken, and what it could
 * read must still be there. Both may gain fields and choices.
 */
export function schemaBreaks(then: Schema, now: Schema, way: "request" | "response", path = ""): string[] {
  return choicesOf(then).flatMap((old) => {
    const verdicts = choicesOf(now).map((choice) => breaksOfOne(old, choice, way, path));
    return verdicts.reduce((fewest, verdict) => (verdict.length < fewest.length ? verdict : fewest));
  });
}

function breaksOfOne(then: Schema, now: Schema, way: "request" | "response", path: string): string[] {
  const isWidened = way === "request" && (!now.type || (then.type === "integer" && now.type === "number"));
  if (then.type && then.type !== now.type && !isWidened) return [`${path} is no longer of type ${then.type}`];
  const breaks: string[] = [];
  const values = valuesOf(now);
  for (const value of valuesOf(then) ?? [])
    if (values && !values.includes(value)) breaks.push(`${path} lost "${value}"`);

  if (way === "request") {
    for (const name of now.required ?? [])
      if (!then.required?.includes(name)) breaks.push(`${path}.${name} is now required`);
    for (const bound of LOWER)
      if ((now[bound] ?? -Infinity) > (then[bound] ?? -Infinity)) breaks.push(`${path} has a higher ${bound}`);
    for (const bound of UPPER)
      if ((now[bound] ?? Infinity) < (then[bound] ?? Infinity)) breaks.push(`${path} has a lower ${bound}`);
  } else {
    for (const name of then.required ?? [])
      if (!now.required?.includes(name)) breaks.push(`${path}.${name} may be missing`);
  }

  for (const [name, field] of Object.entries(then.properties ?? {})) {
    const kept = now.properties?.[name];
    breaks.push(...(kept ? schemaBreaks(field, kept, way, `${path}.${name}`) : [`${path}.${name} is gone`]));
  }
  if (then.items) breaks.push(...schemaBreaks(then.items, now.items ?? {}, way, `${path}[]`));
  for (const [index, item] of (then.prefixItems ?? []).entries())
    breaks.push(...schemaBreaks(item, now.prefixItems?.[index] ?? {}, way, `${path}[${index}]`));
  return breaks;
}
