import { expect, test } from "vitest";
import { addDays, weekdayOf } from "@/lib/domain/model/calendar";
import { today } from "@/lib/server/company/settings";
import { databaseUrl, db, disconnect } from "@/lib/server/db/client";
import { addTestCompany } from "@/lib/server/db/test-company";
import { useTestDatabase } from "@/lib/server/db/testing";
import { listRoutes } from "@/lib/server/http/route-list";
import { editStandingCells } from "@/lib/server/orders/standing-orders";
import { saveTanks } from "@/lib/server/tanks/tanks";

useTestDatabase();

test("every GET is answered by a database that refuses writes", async () => {
  await addTestCompany();
  const day = addDays(await today(), 1);
  const [station, product] = ["bedok", "diesel"];
  await saveTanks([{ station, product, capacity: 20000 }], "Ana");
  await editStandingCells(weekdayOf(day), [{ station, product, seen: null, terms: { litres: 4321 } }], "Ana");
  const name = new URL(databaseUrl()).pathname.slice(1);
  await db().$executeRawUnsafe(`ALTER DATABASE ${name} SET default_transaction_read_only = on`);
  await disconnect();
  await expect(db().activity.deleteMany()).rejects.toThrow(/read-only/);

  const routes = listRoutes(import.meta.glob("/app/api/**/route.ts", { eager: true }));
  const withStanding = [];
  for (const { path, handler } of routes.filter(({ method }) => method === "GET")) {
    const params = Promise.resolve({ day, id: "none", weekday: "1", number: "1" });
    const answer = await handler(new Request(`http://127.0.0.1${path}?day=${day}&limit=1000`), { params });
    expect(answer.status, path).toBeLessThan(500);
    if (/[:,]4321[,}\r]/.test(await answer.text())) withStanding.push(path);
  }
  expect(withStanding).toEqual(
    expect.arrayContaining(["/api/days/{day}/problem", "/api/orders", "/api/sheets/orders", "/api/tanks/stocks"]),
  );
});
