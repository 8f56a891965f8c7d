import { expect, test } from "vitest";
import { schemaSql } from "../../../scripts/schema-sql.js";
import { withConnection } from "./connection";
import { createTestDatabase } from "./testing";

// All that a Prisma schema can express. Checks, partial indexes and indexes on expressions exist only in the SQL.
const DESCRIBE = `
  SELECT concat_ws(' ', table_name || '.' || column_name, udt_name, character_maximum_length, datetime_precision,
                   'nullable:' || is_nullable, 'default:' || column_default) AS line
  FROM information_schema.columns WHERE table_schema = 'public' AND table_name <> '_prisma_migrations'
  UNION ALL
  SELECT concat_ws(' ', conrelid::regclass, pg_get_constraintdef(oid))
  FROM pg_constraint WHERE contype = 'f' AND connamespace = 'public'::regnamespace
  UNION ALL
  SELECT regexp_replace(pg_get_indexdef(indexrelid), 'INDEX \\S+', 'INDEX')
  FROM pg_index JOIN pg_class ON pg_class.oid = indrelid
  WHERE relnamespace = 'public'::regnamespace AND relname <> '_prisma_migrations' AND indpred IS NULL AND indexprs IS NULL
  UNION ALL
  SELECT enumtypid::regtype || ' ' || string_agg(enumlabel, ',' ORDER BY enumsortorder) FROM pg_enum GROUP BY enumtypid
  ORDER BY 1`;

const describeDatabase = (url) =>
  withConnection(url, async (client) => (await client.query(DESCRIBE)).rows.map(({ line }) => line));

test("the migrations make exactly the database that the Prisma schema describes", async () => {
  const fromSchema = await createTestDatabase("blank");
  await withConnection(fromSchema, async (client) => client.query(await schemaSql()));

  const expected = await describeDatabase(fromSchema);
  expect(expected).toContain("Product.name text nullable:NO");
  expect(await describeDatabase(await createTestDatabase())).toEqual(expected);
});
