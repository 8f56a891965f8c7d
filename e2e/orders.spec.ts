import type { Page } from "@playwright/test";
import { saveStations } from "../lib/server/company/stations";
import { addTestCompany } from "../lib/server/db/test-company";
import { uploadOrders } from "../lib/server/orders/order-upload";
import { ordersOfDay } from "../lib/server/orders/orders";
import { expect, expectAccessible, test } from "./support";

// A Monday that stays in the future, so that standing orders fill it.
const day = "2099-01-05";
const COLUMNS = { Diesel: 0, Petrol: 1 };

const cell = (page: Page, station: string, product: keyof typeof COLUMNS) =>
  page.getByRole("row", { name: station }).locator("td").nth(COLUMNS[product]);
const status = (page: Page) => page.getByRole("status", { name: "Saving" });
const stored = async (on = day) =>
  (await ordersOfDay(on)).map((order) => `${order.station} ${order.product} ${order.litres}`);
const order = (litres: number, on = day) =>
  uploadOrders([{ day: on, station: "bedok", product: "diesel", litres }], { by: "Ana", source: "api" });

async function open(page: Page, query = `day=${day}`) {
  await page.goto(`/orders?${query}`);
  await expect(page.getByRole("grid")).toBeFocused();
}

test.beforeEach(addTestCompany);

test("typing, arrow keys, window, priority, minimum and history, all by keyboard", async ({ page }) => {
  await open(page);
  const { keyboard } = page;
  await keyboard.type("5000\n12,000");
  await keyboard.press("ArrowRight");
  await keyboard.type("4000");
  // No Enter: a pause is enough.
  await expect.poll(stored).toEqual(["bedok diesel 5000", "clementi diesel 12000", "clementi petrol 4000"]);
  await expect(page.locator("[data-stat=Ordered]")).toContainText("21,000 L");
  await expect(page.locator("[data-stat='Fleet capacity']")).toContainText("20,000 L");
  await expect(page.getByText("1,000 L over capacity")).toBeVisible();

  await keyboard.type("pw");
  await expect(page.getByLabel("From", { exact: true })).toBeFocused();
  await keyboard.type("7");
  await keyboard.press("Tab");
  await keyboard.type("930\n");
  await expect(page.getByRole("grid")).toBeFocused();
  await keyboard.press("m");
  await keyboard.type("9000\n");
  await expect(page.getByText("Is more than the order.")).toBeVisible();
  await page.getByLabel("Minimum drop").fill("1500");
  await expectAccessible(page);
  await keyboard.press("Enter");
  await expect(status(page)).toHaveText("Saved");

  await page.reload();
  await expect(cell(page, "Clementi", "Petrol")).toHaveText(/High\s*07:00–09:30\s*min 1,500\s*4,000/);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Changes" }).click();
  await expect(page.getByRole("row", { name: "priority normal → high" })).toContainText("Local user");
});

test("a block from a spreadsheet is pasted, undone, redone and copied", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  async function paste(text: string) {
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await page.keyboard.press("ControlOrMeta+v");
  }
  await order(700);
  await open(page);
  await paste("1,000\t2,000\r\n\t3 000\r\n");
  const pasted = ["bedok diesel 1000", "bedok petrol 2000", "clementi petrol 3000"];
  await expect.poll(stored).toEqual(pasted);
  await expect(page.locator("tfoot td")).toHaveText(["1,000", "5,000", "6,000", ""]);

  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(stored).toEqual(["bedok diesel 700"]);
  await page.keyboard.press("ControlOrMeta+y");
  await expect.poll(stored).toEqual(pasted);

  await paste("9\tplenty");
  await expect(page.getByText("“plenty” for Bedok, Petrol is no quantity")).toBeVisible();
  await expect(cell(page, "Bedok", "Diesel")).toHaveText("1,000");

  await cell(page, "Bedok", "Diesel").hover();
  await page.mouse.down();
  await cell(page, "Clementi", "Petrol").hover();
  await page.mouse.up();
  await page.keyboard.press("ControlOrMeta+c");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^1000\t2000\r?\n\t3000$/);
});

test("the second of two people to change an order is shown both values", async ({ page, anotherPage }) => {
  await order(5000);
  const second = await anotherPage();
  await open(page);
  await open(second);
  await second.keyboard.press("Enter");
  await page.keyboard.type("6000\n");
  await expect.poll(stored).toEqual(["bedok diesel 6000"]);

  await second.getByRole("textbox", { name: "Diesel for Bedok" }).fill("7000");
  await second.keyboard.press("Enter");
  const conflict = second.getByRole("alert", { name: "Conflicts" });
  await expect(conflict).toContainText(/Theirs: 6,000 L.*Yours: 7,000 L/);
  await expect(status(second)).toHaveText("Not saved");
  expect(await stored()).toEqual(["bedok diesel 6000"]);
  await expectAccessible(second);

  await conflict.getByRole("button", { name: "Keep mine" }).click();
  await expect.poll(stored).toEqual(["bedok diesel 7000"]);
});

test("a failed save keeps what was typed, even through a reload", async ({ page, consoleErrors }) => {
  consoleErrors.allow(/ERR_FAILED/);
  page.on("dialog", (leaving) => leaving.accept());
  await page.route("**/api/days/*/orders", (route) =>
    route.request().method() === "PATCH" ? route.abort() : route.fallback(),
  );
  await open(page);
  await page.keyboard.type("5000\n");
  await expect(page.getByText("1 change not saved")).toBeVisible();
  await page.reload();
  await expect(cell(page, "Bedok", "Diesel")).toHaveText("5,000");
  await expect(status(page)).toHaveText("Not saved");
  expect(await stored()).toEqual([]);

  await page.unrouteAll();
  await expect(status(page)).toHaveText("Saved");
  expect(await stored()).toEqual(["bedok diesel 5000"]);
});

test("what is unsaved shows on every screen, outlives its tab, and a figure needs no Enter", async ({
  page,
  context,
  consoleErrors,
}) => {
  consoleErrors.allow(/ERR_FAILED/);
  page.on("dialog", (leaving) => leaving.accept());
  await context.route("**/api/days/*/orders", (route) =>
    route.request().method() === "PATCH" ? route.abort() : route.fallback(),
  );
  await open(page);
  await page.keyboard.type("6000\n7000");
  await page.goto("/stations");
  await page.getByRole("button", { name: "Unsaved: 2 changes" }).click();
  await expect(page.getByRole("dialog", { name: "Unsaved changes" })).toContainText("Orders of Mon 5 Jan");
  await expectAccessible(page);
  expect(await stored()).not.toContain("clementi diesel 7000");
  await page.close();

  await context.unroute("**/api/days/*/orders");
  await (await context.newPage()).goto("/fleet");
  await expect.poll(stored).toEqual(["bedok diesel 6000", "clementi diesel 7000"]);
});

test("litres are read alike everywhere, queried when far out, and land where they were aimed", async ({
  page,
  context,
  consoleErrors,
}) => {
  consoleErrors.allow(/ERR_FAILED/);
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page);
  const { keyboard } = page;
  await page.evaluate(() => navigator.clipboard.writeText("800\t900"));
  await keyboard.press("Enter");
  await keyboard.press("ControlOrMeta+v");
  await expect.poll(stored).toEqual(["bedok diesel 800", "bedok petrol 900"]);

  await keyboard.type("800900\n");
  const question = page.getByRole("dialog", { name: "Is 800,900 L right?" });
  await expect(question).toContainText("Bedok, Diesel");
  await question.getByRole("button", { name: "Cancel" }).click();
  await expect(cell(page, "Bedok", "Diesel")).toHaveText("800");

  // Clementi is selected. A colleague adds a station that sorts above it.
  await saveStations([{ id: "amk", name: "Ang Mo Kio" }], "Ana");
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange", { bubbles: true })));
  await page.getByRole("row", { name: "Ang Mo Kio" }).waitFor();
  await keyboard.type("4000\n");
  await expect.poll(stored).toContain("clementi diesel 4000");

  await keyboard.press("Space");
  await page.getByLabel("Litres", { exact: true }).fill("12,5");
  await keyboard.press("Enter");
  await page.getByRole("dialog", { name: "Is 12.5 L right?" }).getByRole("button", { name: "Cancel" }).click();
  await page.getByLabel("Litres", { exact: true }).fill("12.500");
  await keyboard.press("Enter");
  await expect.poll(stored).toContain("yishun diesel 12500");

  // The first answer is lost, and Save is pressed again.
  await cell(page, "Yishun", "Diesel").click();
  await keyboard.press("Space");
  await page.getByRole("button", { name: "Add an urgent order" }).click();
  await page.route("**/api/orders", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  const urgent = page.getByRole("dialog", { name: /^Urgent/ });
  await urgent.getByLabel("Litres").fill("20");
  await keyboard.press("Enter");
  await page.getByRole("button", { name: "It is right" }).click();
  await expect(urgent).toContainText("The server cannot be reached");
  await urgent.getByRole("button", { name: "Save" }).dblclick();
  await expect(urgent).toBeHidden();
  expect((await stored()).filter((order) => order.startsWith("yishun"))).toEqual([
    "yishun diesel 12500",
    "yishun diesel 20",
  ]);
});

test("a day is made of standing orders, a copy of another day, and an urgent order", async ({ page }) => {
  await order(5000, "2099-01-04");
  await open(page, `day=${day}&standing=1`);
  await cell(page, "Yishun", "Petrol").click();
  await page.keyboard.type("2500\n");
  await expect(status(page)).toHaveText("Saved");

  await page.getByRole("radio", { name: "Mon 5 Jan" }).click();
  await page.getByRole("button", { name: "Changes" }).waitFor();
  await expect(cell(page, "Yishun", "Petrol")).toHaveText("2,500");
  await page.getByRole("button", { name: "Copy a day" }).click();
  await page.getByRole("button", { name: "Copy 1 order" }).click();
  await expect.poll(stored).toEqual(["bedok diesel 5000", "yishun petrol 2500"]);

  await page.getByRole("button", { name: "Details" }).click();
  await expect(page.getByRole("region", { name: "History" })).toContainText("copied from another day");
  await page.getByRole("button", { name: "Add an urgent order" }).click();
  await page
    .getByRole("dialog", { name: /^Urgent/ })
    .getByLabel("Litres")
    .fill("900");
  await page.keyboard.press("Enter");
  await page
    .getByRole("dialog", { name: "Bedok, Diesel", exact: true })
    .getByRole("button", { name: "Cancel" })
    .click();
  await expect(cell(page, "Bedok", "Diesel")).toHaveText(/\+900 urgent\s*5,000/);
  await expect(page.locator("[data-stat=Ordered]")).toContainText("8,400 L");
});

test("of 5,000 stations only those in view are drawn, and any can be reached", async ({ page }) => {
  await saveStations(
    Array.from({ length: 4997 }, (_, index) => ({ id: `s${index}`, name: `Stop ${index}` })),
    "Test",
  );
  await open(page);
  await page.keyboard.press("ControlOrMeta+ArrowDown");
  await expect(cell(page, "Yishun", "Diesel")).toBeInViewport();
  expect(await page.getByRole("row").count()).toBeLessThan(60);
  await page.keyboard.type("100\n/stop 4321\n200\n");
  await expect.poll(stored).toEqual(["s4321 diesel 200", "yishun diesel 100"]);
});
