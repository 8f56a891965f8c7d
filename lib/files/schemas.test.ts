import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { z } from "zod";
import { checkFiles } from "../cli/check";
import { parseAnyProblem, planSchema, problemSchema } from "../domain/model/problem";

// After changing a format, write the schemas anew with: npx vitest run lib/files/schemas --update
test.each([
  ["problem", problemSchema],
  ["plan", planSchema],
])("docs/%s.schema.json is current", async (name, schema) => {
  const withHint = z.union(schema.options.map((option) => option.extend({ $schema: z.string().optional() })));
  const json = z.toJSONSchema(withHint.meta({ title: `Ullage ${name} file` }), { io: "input" });
  await expect(`${JSON.stringify(json, null, 2)}\n`).toMatchFileSnapshot(`../../docs/${name}.schema.json`);
});

const examples = readdirSync("examples").filter((file) => file.endsWith(".json"));

test.each(examples)("examples/%s is sound", (file) => {
  const path = `examples/${file}`;
  if (file.endsWith(".plan.json")) expect(checkFiles(path.replace(".plan", ""), path).broken).toEqual([]);
  else expect(parseAnyProblem(JSON.parse(readFileSync(path, "utf8"))).name).toBeTruthy();
});
