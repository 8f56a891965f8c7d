import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { evaluate } from "@/lib/domain/evaluate";
import { isLinkPermission } from "@/lib/domain/links/link";
import { dateToDay } from "@/lib/domain/model/calendar";
import { signedIn } from "@/lib/server/accounts/testing";
import { checkBackup, restore } from "@/lib/server/backup/restore";
import { databaseUrl, db, Prisma } from "@/lib/server/db/client";
import { withConnection } from "@/lib/server/db/connection";
import { migrate } from "@/lib/server/db/migrate";
import { createTestDatabase, useTestDatabase } from "@/lib/server/db/testing";
import { listRoutes } from "@/lib/server/http/route-list";
import { ordersOfDay } from "@/lib/server/orders/orders";
import { loadVersion, publishedDays } from "@/lib/server/plans/plan-versions";
import { loadPlan } from "@/lib/server/plans/plans";
import { version } from "../../package.json";

// Each release leaves a backup and a dump of its database in prisma/fixtures, and every later release must open them all.
const fixtures = readdirSync("prisma/fixtures").filter((file) => /\.(backup|sql\.gz)$/.test(file));
const reads = listRoutes(import.meta.glob("/app/api/**/route.ts", { eager: true })).filter(
  // A link's routes take no session.
  ({ method, spec }) => method === "GET" && !isLinkPermission(spec.permission),
);

test("this release has a fixture: `npm run fixture` makes it", () => {
  expect(fixtures).toContain(`${version}.backup`);
});

describe.each(fixtures)("the data of %s", (fixture) => {
  useTestDatabase({ keepRows: true });
  beforeAll(async () => {
    const path = `prisma/fixtures/${fixture}`;
    if (fixture.endsWith(".backup"))
      return void (await restore(databaseUrl(), await checkBackup(path), { replace: true }));
    process.env.DATABASE_URL = await createTestDatabase("blank");
    await withConnection(databaseUrl(), (client) => client.query(String(gunzipSync(readFileSync(path)))));
    await migrate(databaseUrl());
  });

  test("can be read, in every table", async () => {
    for (const model of Object.values(Prisma.ModelName)) await db()[model[0].toLowerCase() + model.slice(1)].findMany();
    expect(await ordersOfDay("2030-01-07")).toMatchObject([{ reference: "SO-1", litres: 4300 }]);
  });

  test("has plans that still cost what they cost, and break no rule", async () => {
    const working = (await db().plan.findMany()).map(({ day, kind }) => loadPlan(dateToDay(day), kind));
    const published = (await publishedDays()).map(({ day, kind, number }) => loadVersion(day, kind, number));
    expect(Math.min(working.length, published.length)).toBeGreaterThan(0);
    for (const { problem, plan, figures } of await Promise.all([...working, ...published])) {
      const { summary, broken } = evaluate(problem, plan);
      expect(broken).toEqual([]);
      expect(summary.cost).toBeCloseTo(figures.cost, 4);
    }
  });

  test("lets its administrator in, and is served as the API describes", async () => {
    const headers = await signedIn("administrator@example.com", "diesel and petrol");
    const params = { day: dateToDay((await db().demo.findFirst()).day), weekday: "1" };
    const served = [];
    for (const { path, spec, handler } of reads) {
      const response = await handler(new Request("http://127.0.0.1/", { headers }), {
        params: Promise.resolve(params),
      });
      // Those that need an id, a query or a road service refuse this request.
      if ([400, 404, 409].includes(response.status)) continue;
      expect(response.status, path).toBe(200);
      if (spec.response && !spec.produces)
        expect(spec.response.safeParse(await response.json()).error, path).toBeUndefined();
      served.push(path);
    }
    expect(served).toEqual(
      expect.arrayContaining(["/api/stations", "/api/trucks", "/api/days/{day}/plan", "/api/tokens"]),
    );
  });
});
