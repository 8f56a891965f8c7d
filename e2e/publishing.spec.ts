import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import { evaluate } from "../lib/domain/evaluate";
import { parsePlan, parseProblem } from "../lib/domain/model/problem";
import { chooseFromDayMenu, DAY, FORMULA, MARKUP, savedPlan, savePlan, savePlannedDay } from "./planned-day";
import { expect, expectAccessible, test } from "./support";

test.beforeEach(async ({ request }) => {
  await savePlannedDay(request);
});

test("publish two versions, compare them, and restore the first", async ({ page, request }) => {
  const dialog = page.getByRole("dialog");
  await page.goto(`/?day=${DAY}`);
  await page.getByRole("button", { name: "Publish", exact: true }).click();
  await expect(dialog).toContainText("It leaves 1 order short, by 400 L in all.");
  await dialog.getByLabel("Note").fill("Morning plan");
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Publish version 1" }).click();
  await expect(page.getByRole("button", { name: "Published v1" })).toBeVisible();

  const { plan: first } = await savedPlan(request);
  const second = structuredClone(first);
  second.routes[1].trips.push(second.routes[0].trips.pop());
  second.routes[0].trips[0].stops[0].drops[0].litres = 1500;
  await savePlan(request, second);
  await page.reload();
  await page.getByRole("button", { name: "Publish", exact: true }).click();
  await expect(dialog.getByRole("table", { name: "T2" }).getByRole("row", { name: FORMULA })).toContainText(
    /Other truck.*T1, trip 2.*T2, trip 2/,
  );
  await dialog.getByRole("button", { name: "Publish version 2" }).click();

  await page.getByRole("button", { name: "Published v2" }).click();
  await expect(dialog.getByRole("row", { name: "Morning plan" })).toContainText("Local user");
  await expect(dialog.locator('[data-stat="Short"]')).toHaveText(/900 L\s+\+500 L/);
  await expect(dialog.getByRole("row", { name: "Alder" })).toContainText(/Other litres.*2,000 L.*1,500 L/);
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Restore version 1" }).click();
  await expect.poll(async () => (await savedPlan(request)).plan.routes).toEqual(first.routes);
  await expect(page.getByRole("button", { name: "Publish", exact: true })).toBeEnabled();

  await page.goto(`/paper?day=${DAY}&version=1`);
  await expect(page.getByText("Do not use: version 2 has replaced this one.")).toHaveCount(6);

  // The working plan is a draft now, but a driver's link shows what was published, and what has changed since.
  await page.goto(`/paper?day=${DAY}&sheets=driver`);
  await expect(page.getByRole("article").filter({ hasText: "Version 2" })).toHaveCount(3);
  await expect(await request.delete(`/api/orders/${first.routes[0].trips[0].stops[0].drops[0].order}`)).toBeOK();
  await expect(page.getByRole("note")).toContainText("Alder, Diesel: order for 2,000 L cancelled");
});

test("a plan that breaks a rule cannot be published, and its sheets say so", async ({ page, request }) => {
  const { plan } = await savedPlan(request);
  plan.routes[0].trips[1].stops[0].drops[0].litres = 5400;
  await savePlan(request, plan);
  await page.goto(`/?day=${DAY}`);
  await page.getByRole("button", { name: "Publish", exact: true }).click();
  const dialog = page.getByRole("dialog", { name: "This plan cannot be published" });
  await expect(dialog).toContainText("T1, trip 2: compartment 1 is given 5,400 L, but holds 5,000 L.");
  await dialog.getByRole("button", { name: "Back to the plan" }).click();
  await chooseFromDayMenu(page, "Print sheets");
  await expect(page.getByText("Do not use: this plan breaks a rule.")).toHaveCount(6);
});

test("each trip prints on a page for the rack and a page for the driver, and reads on a phone", async ({ page }) => {
  await page.goto(`/paper?day=${DAY}`);
  const loading = page.getByRole("article", { name: "Loading sheet: T1, trip 1 of 2" });
  await expect(loading.getByRole("row")).toContainText([
    /Product/,
    /1Diesel5,0004,200 kg/,
    /2Petrol3,0002,250 kg/,
    /Total8,0006,450 kg/,
  ]);
  await expect(loading).toContainText("Draft, not published");
  const driver = page.getByRole("article", { name: "Driver's sheet: T1, trip 1 of 2" });
  await expect(driver.getByRole("listitem")).toContainText([
    "07:00 Alder12 Alder Road",
    `08:00 ${MARKUP}`,
    "Back at Depot",
  ]);
  await expect(page.locator("article img")).toHaveCount(0);
  await expectAccessible(page);
  expect((await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(6);

  await page.setViewportSize({ width: 360, height: 740 });
  await page.getByLabel("Truck").selectOption({ label: "T1" });
  await expect(page.getByRole("article")).toHaveCount(4);
  for (const sheet of [loading, driver]) {
    await sheet.scrollIntoViewIfNeeded();
    expect(await sheet.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  }
});

test("exports hold the plan and its shortfall, and names stay text", async ({ page }) => {
  await page.goto(`/?day=${DAY}`);
  await expect(page.getByRole("button", { name: "Publish", exact: true })).toBeEnabled();
  async function exported(format: string) {
    const [download] = await Promise.all([page.waitForEvent("download"), chooseFromDayMenu(page, "Export", format)]);
    return readFileSync(await download.path());
  }

  const { Sheets } = XLSX.read(await exported("Workbook"));
  const orders = XLSX.utils.sheet_to_json(Sheets.Orders);
  expect(orders).toContainEqual(
    expect.objectContaining({ Station: FORMULA, "Short (L)": 400, Reason: expect.any(String) }),
  );
  expect(
    Object.values(Sheets)
      .flatMap(Object.values)
      .filter((cell) => cell.f),
  ).toEqual([]);

  const csv = String(await exported("CSV"));
  expect(csv).toContain(`${DAY},planned,${MARKUP},Petrol,3000,,T1,1,2,2,`);
  expect(csv).toContain(`${DAY},short,'${FORMULA},Diesel,400,`);

  const { features } = JSON.parse(String(await exported("GeoJSON")));
  expect(features.filter(({ properties }) => properties.kind === "trip")).toHaveLength(3);
  expect(features.find(({ properties }) => properties.name === MARKUP).geometry.coordinates).toEqual([103.8, 1.35]);

  const problem = parseProblem(JSON.parse(String(await exported("Problem file"))));
  const plan = parsePlan(JSON.parse(String(await exported("Plan file"))));
  expect(evaluate(problem, plan)).toMatchObject({ broken: [], summary: plan.summary });
  expect(plan).toMatchObject({ shortfall: [{ shortLitres: 400 }] });
});

test("saved plans can be found and removed, and outlive the stations in them", async ({ page, request }) => {
  const before = await savedPlan(request);
  await expect(await request.delete(`/api/stations/${before.problem.orders[0].station}?withOrders=true`)).toBeOK();
  expect(await savedPlan(request)).toEqual(before);

  await page.goto("/plans");
  const row = page.getByRole("row", { name: "4 Mar 2041" });
  await expect(row).toContainText(/Draft\s*16,000 L\D*400 L/);
  await expectAccessible(page);
  await page.getByRole("searchbox").fill("published");
  await expect(row).toBeHidden();
  await page.getByRole("searchbox").fill("mar 2041");
  await row.getByRole("button").click();
  await page.getByRole("menuitem", { name: "Remove" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
  await expect(page.getByText("No plan has been saved yet")).toBeVisible();
  expect(await savedPlan(request)).toBeNull();
});
