import { importFile } from "./import-file";
import { expect, expectAccessible, test } from "./support";

test.use({ data: "demo" });

test("a week is planned, edited, undone and released, and rolls forward", async ({ page }) => {
  test.slow();
  const button = (name: string | RegExp) => page.getByRole("button", { name, exact: true });
  const news = page.locator("[data-saving]");
  await page.goto("/week");
  await expect(page.getByRole("list", { name: "Findings" })).toContainText("runs dry on");
  await button("Plan the week").click();
  await expect(page.locator("[data-stat='Running cost']")).toBeVisible();
  await button("Stop")
    .click({ timeout: 2000 })
    .catch(() => {});
  await expect(news).toHaveText("Planned the week");
  await expectAccessible(page);

  const cells = page.getByRole("list", { name: "Stations" }).getByRole("button");
  const names = await cells.evaluateAll((all) => all.map((cell) => cell.ariaLabel ?? ""));
  const at = names.findIndex((name, at) => at % 7 > 0 && name.endsWith(" L") && names[at - 1].endsWith("nothing"));
  await cells.nth(at).click();
  await expect(page.locator("[data-why]")).toContainText(/reserve|could wait|would last/);
  await cells.nth(at).hover();
  await page.mouse.down();
  const box = await cells.nth(at - 1).boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 5 });
  await page.mouse.up();
  await expect(news).toContainText(/Moved .* running cost/);
  await expect(cells.nth(at)).toHaveAccessibleName(/nothing, forbidden$/);
  await expect(cells.nth(at - 1)).toHaveAccessibleName(/pinned/);
  await page.keyboard.press("Control+z");
  await expect(cells.nth(at)).toHaveAccessibleName(names[at]);
  await cells.nth(at).click();
  await button("Pin").click();
  await expect(news).toHaveAttribute("data-saving", "saved");
  await page.reload();
  await page.getByLabel("Station", { exact: true }).fill(names[at].split(",")[0]);
  await expect(button(`${names[at]}, pinned`)).toBeVisible();

  const { from } = await (await page.request.get("/api/week")).json();
  await button(/^Release /).click();
  await button("Release").click();
  await expect(news).toContainText(/Rolled forward from the last plan: \d+ of/, { timeout: 30_000 });
  const next = await (await page.request.get("/api/week")).json();
  expect(next.from > from).toBe(true);
  const released = new Date(Date.parse(next.from) - 86_400_000).toISOString().slice(0, 10);
  const { figures } = await (await page.request.get(`/api/days/${released}/plan/info`)).json();
  expect(figures.brokenRules).toBe(0);

  // A gauge then shows a tank fuller than was forecast.
  const { storages } = await (await page.request.get(`/api/tanks/stocks?day=${released}`)).json();
  const {
    tanks: [tank],
    topUps,
    deliveries,
  } = storages.find(({ topUps }) => topUps?.length === 1);
  await page.request.put(`/api/tanks/${tank.id}`, {
    data: { station: tank.station, product: tank.product, capacity: tank.capacity, dailySales: 0 },
  });
  const coming = deliveries.reduce((all, { day, litres }) => all + (day < released ? litres : 0), 0);
  const litres = 0.9 * tank.capacity - 500 - coming;
  await page.request.post("/api/tanks/readings", { data: [{ tank: tank.id, litres }] });
  await page.goto(`/?day=${released}`);
  await expect(button(/will not fit$/)).toBeVisible();
  await button("Publish").click();
  await expect(page.getByRole("dialog", { name: "This plan cannot be published" })).toContainText("will fit");
  await button("Cut the top-ups to fit").click();
  await button(/^Fit in/).click();
  await expect(button(/will not fit$/)).toBeHidden();
  expect((await (await page.request.get(`/api/orders/${topUps[0]}`)).json()).litres).toBeGreaterThanOrEqual(500);
});

test("a forecast shows what it has learned, and takes imported sales and an expected change", async ({ page }) => {
  await page.goto("/tanks");
  await expect(page.getByRole("region", { name: "Pattern of sales" })).toContainText("Learned from");
  await page.getByRole("button", { name: "Daily sales", exact: true }).click();
  const text = "Station,Product,Date,Litres sold\nJoo Koon,Diesel,2025-03-03,3100";
  await importFile(page, { name: "sales.csv", mimeType: "text/csv", buffer: Buffer.from(text) });

  const soldInWeek = async () => (await (await page.request.get("/api/week")).json()).problem.tanks[0].sales[0];
  const [before, { from }] = [await soldInWeek(), await (await page.request.get("/api/week")).json()];
  await page.getByRole("button", { name: "Forecast" }).click();
  await page.getByRole("button", { name: "Expect a change in sales" }).click();
  await page.getByLabel("Sales change by").fill("30");
  await page.getByLabel("Until").fill(from);
  await expectAccessible(page);
  await page.getByRole("dialog").getByRole("button", { name: "Save" }).click();
  await expect.poll(async () => (await soldInWeek()) / before).toBeCloseTo(1.3, 2);
});

test("a second dispatcher's stale edit and release are refused, and a tank that runs dry says what would help", async ({
  page,
  context,
  consoleErrors,
}) => {
  consoleErrors.allow(/409/);
  test.slow();
  const button = (on, name: string | RegExp) => on.getByRole("button", { name, exact: true });
  const news = (on) => on.locator("[data-saving]");
  await page.goto("/week");
  await button(page, "Plan the week").click();
  await expect(page.locator("[data-stat='Running cost']")).toBeVisible();
  await button(page, "Stop")
    .click({ timeout: 2000 })
    .catch(() => {});
  await expect(news(page)).toHaveText("Planned the week");
  await expect(news(page)).toHaveAttribute("data-saving", "saved");
  const other = await context.newPage();
  await other.goto("/week");
  await expect(other.locator("[data-stat='Running cost']")).toBeVisible();

  const forbid = async (on, day: number) => {
    await on.getByRole("list", { name: "Stations" }).getByRole("button").nth(day).click();
    await button(on, "Forbid").click();
    await expect(news(on)).not.toContainText("…");
  };
  await forbid(page, 0);
  await expect(news(page)).toHaveAttribute("data-saving", "saved");
  await forbid(other, 1);
  await expect(other.getByRole("alert").filter({ hasText: "Theirs is shown" })).toBeVisible();
  await expect(button(other, /forbidden$/)).toHaveCount(1);

  for (const day of [1, 2, 3, 4, 5]) await forbid(page, day);
  await expect(news(page)).toHaveAttribute("data-saving", "saved");
  await expect(page.getByText(/runs dry on \w+ at .* Allow deliveries on/).first()).toBeVisible();
  await button(other, /^Release /).click();
  await button(other, "Release").click();
  await expect(other.getByText(/has saved the week since you opened it.$/)).toBeVisible();
  await expect(button(other, /forbidden$/)).toHaveCount(6);
});
