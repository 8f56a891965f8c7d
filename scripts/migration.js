// Prints the SQL that makes one area of the schema, as the start of a migration: `npm run -s migration -- tanks`.
import { schemaFiles, schemaSql } from "./schema-sql.js";

const files = schemaFiles();
const area = files.find(({ path }) => path === `${process.argv[2]}.prisma`);
if (!area) {
  console.error(`Name an area: ${files.map(({ path }) => path.replace(".prisma", "")).join(", ")}.`);
  process.exit(2);
}

const names = [...area.content.matchAll(/^(?:model|enum) (\w+)/gm)].map(([, name]) => name);
const statements = (await schemaSql()).replace(/^--.*\n/gm, "").split(/(?<=;)\n+/);
const subjectOf = (/** @type {string} */ statement) => statement.match(/(?:TABLE|TYPE| ON) "(\w+)"/)?.[1] ?? "";
console.log(statements.filter((statement) => names.includes(subjectOf(statement))).join("\n\n"));
