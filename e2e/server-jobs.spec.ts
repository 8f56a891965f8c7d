import { updateSettings } from "../lib/server/company/settings";
import { addTestCompany } from "../lib/server/db/test-company";
import { uploadOrders } from "../lib/server/orders/order-upload";
import { loadPlan, savePlan } from "../lib/server/plans/plans";
import { saveScenario } from "../lib/server/scenarios/scenarios";
import { expect, expectAccessible, test } from "./support";

const day = "2030-01-07";

test.beforeEach(async () => {
  await addTestCompany();
  const orders = ["bedok", "clementi", "yishun"].map((station) => ({ day, station, product: "diesel", litres: 5000 }));
  await uploadOrders(orders, { by: "Test", source: "api" });
});

test("a day that is solved on the server outlives the tab, and ends as the day's plan", async ({
  page,
  anotherPage,
}) => {
  await page.goto(`/?day=${day}`);
  await page.getByRole("button", { name: "Planning options" }).click();
  await page.getByRole("menuitem", { name: "Solve on the server" }).click();
  await expect(page.getByText("You can close this tab.")).toBeVisible();
  await page.close();

  const later = await anotherPage();
  await later.goto(`/?day=${day}`);
  await expect(
    later
      .getByText("The server has planned the day.")
      .or(later.locator('[data-stat="Planned"]', { hasText: "100" }))
      .first(),
  ).toBeVisible({ timeout: 45_000 });
  expect(await loadPlan(day, "fuel")).toMatchObject({
    savedBy: "Local user",
    figures: { fuel: { delivered: 15_000 } },
  });
});

test("a job can be cancelled, and its plan never replaces a colleague's unasked", async ({ page, request }) => {
  const submit = () => request.post("/api/jobs/plan", { data: { day, seconds: 600, save: { baseRevision: null } } });
  await submit();
  await page.goto(`/?day=${day}`);
  await expect(page.getByText(/Best so far/).first()).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("You can close this tab.")).toBeHidden();
  expect(await loadPlan(day, "fuel")).toBeNull();

  await submit();
  const problem = await (await request.get(`/api/days/${day}/problem`)).json();
  await savePlan(day, {
    problem,
    plan: { version: 1, kind: "fuel", routes: [], outsourced: [] },
    baseRevision: null,
    by: "Colleague",
  });
  await page.reload();
  await page.getByRole("button", { name: "Keep the best so far" }).click();
  await expect(page.getByText(/was changed meanwhile/)).toBeVisible();
  expect((await loadPlan(day, "fuel")).savedBy).toBe("Colleague");
  await page.getByRole("button", { name: "Use the server's plan" }).click();
  await expect.poll(async () => (await loadPlan(day, "fuel")).figures.fuel.delivered).toBe(15_000);
});

test("a comparison on the server is there to show after a reload, and a sweep runs there too", async ({ page }) => {
  await saveScenario({ name: "Smaller", changes: [{ kind: "scale-capacity", percent: 80 }] }, "Test");
  await page.goto(`/scenarios?day=${day}`);
  await page.getByLabel("Time for each plan").selectOption("quick");
  await page.getByRole("checkbox", { name: /^Smaller/ }).check();
  await page.getByRole("button", { name: "Solve on the server" }).click();
  await expect(page.getByRole("button", { name: "Workbook" })).toBeVisible({ timeout: 45_000 });

  await page.reload();
  await page.getByRole("button", { name: "Show it" }).click();
  await expect(page.getByRole("columnheader", { name: /Smaller/ })).toBeVisible();
  await expect(page.getByText("Run it again")).toBeHidden();
  await updateSettings({ prices: { lateMinute: 7 } }, "Test");
  await page.reload();
  await expect(page.getByText("out of date: the goals and rules have changed")).toBeVisible();

  await page.getByRole("tab", { name: /sweep/i }).click();
  await page.getByLabel("Smallest").fill("99");
  await page.getByLabel("Largest").fill("100");
  await page.getByRole("button", { name: "Solve on the server" }).click();
  await expect(page.getByText("Shortfall ends at 100% of capacity")).toBeVisible({ timeout: 45_000 });
});
