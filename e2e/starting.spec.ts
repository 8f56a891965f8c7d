import { expect, expectAccessible, test } from "./support";

test("health reports the database", async ({ request, page }) => {
  const response = await request.get("/api/health");
  expect(await response.json()).toMatchObject({ status: "ok", database: { status: "up" } });
  await page.goto("/");
  await expectAccessible(page);
});
