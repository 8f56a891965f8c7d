import { addDays, todayIn } from "../lib/domain/model/calendar";
import { addTestCompany } from "../lib/server/db/test-company";
import { saveTanks } from "../lib/server/tanks/tanks";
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
  await expect(page.locator("[data-stat=Planned]")).toContainText("100%");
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

test("a reading goes to the tank just added, at its own time, and is kept while the server is away", async ({
  page,
  consoleErrors,
}) => {
  consoleErrors.allow(/ERR_FAILED/);
  await addTestCompany();
  await saveTanks([{ id: "old", station: "bedok", product: "diesel", capacity: 20_000 }], "Ana");
  await page.goto("/tanks");
  await page.getByRole("button", { name: "Add tank" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Station").selectOption("Yishun");
  await dialog.getByLabel("Product").selectOption("Petrol");
  await dialog.getByLabel("Capacity").fill("12.500");
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("heading", { name: "Yishun · Petrol" })).toBeVisible();

  const form = page.getByRole("form", { name: "New reading" });
  const readings = page.getByRole("list", { name: "Readings" });
  async function enter(litres: string, backDated = false) {
    await form.getByLabel("Stock").fill(litres);
    if (backDated) await form.getByLabel("Date").fill(addDays(todayIn("UTC"), -2));
    if (backDated) await form.getByLabel("Time").fill("8:00");
    await form.getByRole("button", { name: "Save reading" }).click();
  }
  await enter("9.000", true);
  await expect(readings).toContainText("9,000 L");
  await enter("8000", true);
  await page
    .getByRole("dialog", { name: "Replace the reading of 9,000 L?" })
    .getByRole("button", { name: "Replace" })
    .click();
  await expect(readings).toContainText("8,000 L");
  await expect(form.getByLabel("Time")).toHaveValue("");

  await page.route("**/api/tanks/readings", (route) => route.abort());
  await enter("7000");
  await expect(page.getByRole("button", { name: "Unsaved: 1 change" })).toBeVisible();
  await page.unroute("**/api/tanks/readings");
  await expect(readings.getByRole("listitem")).toHaveText([/7,000 L/, /8,000 L/]);

  await page.goto("/stations");
  await page.getByRole("row", { name: "Yishun" }).click();
  await page.getByRole("button", { name: "Remove" }).click();
  await expect(page.getByText("This also removes 1 tank and 2 readings, for good.")).toBeVisible();
  await page.goto("/accounts");
  await page.getByRole("tab", { name: "Changes" }).click();
  await expect(page.getByRole("row", { name: "Add a tank: Yishun, Petrol" })).toBeVisible();
});
