import { addDays, todayIn } from "../lib/domain/model/calendar";
import { addTestCompany } from "../lib/server/db/test-company";
import { importFile } from "./import-file";
import { expect, expectAccessible, test } from "./support";

test("tank readings become orders and a plan, which warns when a load stops fitting", async ({ page }) => {
  await addTestCompany();
  const tomorrow = addDays(todayIn("UTC"), 1);
  await page.goto(`/tanks?day=${tomorrow}`);
  await expect(page.getByText("No tanks yet")).toBeVisible();

  await page.getByRole("button", { name: "Add tank" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Station").selectOption("Clementi");
  await dialog.getByLabel("Product").selectOption("Diesel");
  await dialog.getByLabel("Capacity").fill("10000");
  // With no sales, the figures below do not depend on the time of day.
  await dialog.getByLabel("Daily sales").fill("0");
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("Needs a reading")).toBeVisible();
  await page.getByLabel("Stock", { exact: true }).fill("4700");
  await page.getByRole("button", { name: "Save reading" }).click();
  await expect(page.locator("[data-stat=Ullage]")).toContainText("4,300 L");
  await expect(page.getByRole("list", { name: "Readings" })).toContainText("4,700 L");
  await expect(page.getByRole("figure", { name: /forecast/ })).toBeVisible();

  await page.getByRole("button", { name: "Import" }).click();
  const text = "Station,Product,Capacity,Reserve,Daily sales,Stock\nYishun,Petrol,5000,1000,0,900";
  await importFile(page, { name: "dips.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
  await expect(page.getByRole("table", { name: "Tanks" }).getByRole("row").nth(1)).toContainText("Yishun Must go");
  await expectAccessible(page);

  await page.getByRole("button", { name: "Suggest orders" }).click();
  await expect(dialog.getByLabel("Litres for Yishun, Petrol")).toHaveValue("3,600");
  await expect(dialog.getByLabel("Litres for Clementi, Diesel")).toHaveValue("4,300");
  await dialog.getByLabel("Order for Clementi, Diesel").check();
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Add 2 orders" }).click();
  await page.getByRole("button", { name: "Open the plan" }).click();
  await page.waitForURL(`/?day=${tomorrow}`);
  await page.goBack();
  await page.getByRole("button", { name: "Suggest orders" }).click();
  await expect(dialog).toContainText("1 tank that runs low is left out");
  await page.goForward();

  await page.getByRole("button", { name: "Optimise" }).first().click();
  await expect(page.locator("[data-stat=Delivered]")).toContainText("100%");
  const stop = page.getByRole("button", { name: "Stop", exact: true });
  // The search may have ended by itself.
  await stop.click({ timeout: 2000 }).catch(() => {});
  await expect.poll(async () => (await page.request.get(`/api/days/${tomorrow}/plan`)).text()).toContain('"routes"');

  await page.goto(`/tanks?day=${tomorrow}`);
  await page.getByRole("row", { name: /Clementi.*4,300 L Tomorrow/ }).click();
  await page.getByLabel("Stock", { exact: true }).fill("6000");
  await page.getByRole("button", { name: "Save reading" }).click();
  await expect(page.locator("[data-stat=Ullage]")).toContainText("3,000 L");
  await page.goto(`/?day=${tomorrow}`);
  await page.getByRole("button", { name: /warning/ }).click();
  await expect(page.getByText(/Clementi: T1 brings 4,300 L of Diesel at .*only 3,000 L will fit/)).toBeVisible();
});
