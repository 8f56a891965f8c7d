import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import { solve } from "../lib/engine/solve/solve";
import { getSettings } from "../lib/server/company/settings";
import { listTrucks, saveTrucks } from "../lib/server/company/trucks";
import { addTestCompany } from "../lib/server/db/test-company";
import { addOrders, ordersOfDay } from "../lib/server/orders/orders";
import { fuelProblemOf } from "../lib/server/plans/day-problem";
import { publishPlan } from "../lib/server/plans/plan-versions";
import { loadPlan, savePlan } from "../lib/server/plans/plans";
import { saveScenario } from "../lib/server/scenarios/scenarios";
import { button, choose, DAY, figure } from "./plan-desk";
import { expect, expectAccessible, test } from "./support";

const liveData = async () => [
  await listTrucks(),
  await ordersOfDay(DAY),
  await getSettings(),
  await loadPlan(DAY, "fuel"),
];
const row = (page, name) => page.getByRole("row").filter({ has: page.getByRole("rowheader", { name, exact: true }) });
const pagesIn = (pdf) => pdf.toString("latin1").match(/\/Type\s*\/Page\b/g).length;

/** Three stations want 7,000 L each. The one truck takes 10,000 L to two of them and 7,000 L to the third. */
async function addDay(terms = {}) {
  await addTestCompany();
  const orders = ["bedok", "clementi", "yishun"].map((station) => ({
    day: DAY,
    station,
    product: "diesel",
    litres: 7000,
    ...terms,
  }));
  await addOrders(orders, { by: "Test", source: "typed" });
}

async function open(page, view = "compare") {
  // This is asked for once the page has come alive.
  const alive = page.waitForResponse("**/api/travel/status");
  await page.goto(`/scenarios?day=${DAY}&view=${view}`);
  await alive;
  await page.getByLabel("Time for each plan").selectOption("quick");
}

async function addChange(page, kind) {
  await button(page, "Add a change").click();
  await page.getByRole("menuitem", { name: kind }).click();
}

test("a manager makes, compares and adopts a scenario, and live data is unchanged until then", async ({ page }) => {
  await addDay();
  const before = await liveData();
  await open(page);
  await button(page, "New scenario").click();
  await page.getByLabel("Name", { exact: true }).fill("=Second truck");
  await addChange(page, "Add trucks");
  await page.getByLabel("Truck's name").fill("Hired");
  await page.getByLabel("Compartment 1 size").fill("9000");
  await addChange(page, "Scale demand");
  await expectAccessible(page);
  await button(page, "Save").click();

  await button(page, "Compare 1 scenario").click();
  await expect(row(page, "Ordered")).toContainText(/21,000 L.*23,100 L\+2,100 L/);
  await expect(row(page, "Shortfall")).toContainText(/4,000 L0 L−4,000 L better/);
  await expect(page.getByLabel("Right map: =Second truck")).toBeVisible();
  await expectAccessible(page);

  await page.reload();
  await expect(page.getByText("This result is from")).toBeVisible();
  await expect(row(page, "Shortfall")).toContainText(/4,000 L0 L−4,000 L better/);

  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Workbook").click()]);
  const sheet = XLSX.read(readFileSync(await download.path())).Sheets.Comparison;
  expect(XLSX.utils.sheet_to_json(sheet, { header: 1 })).toContainEqual(["Shortfall (L)", 4000, 0]);
  expect([sheet.C1.v, sheet.C1.f]).toEqual(["=Second truck", undefined]);

  await choose(page, "=Second truck", "Copy");
  await button(page, "Save").click();
  await expect(page.getByRole("checkbox", { name: /^=Second truck 2/ })).toBeChecked();

  await choose(page, "=Second truck", "Adopt its fleet");
  await expect(page.getByRole("dialog")).toContainText("Adds: Hired");
  await expect(page.getByRole("table", { name: "Old and new values" })).toContainText("9,000 + 4,000");
  await button(page, "Cancel").click();
  expect(await liveData()).toEqual(before);

  await choose(page, "=Second truck", "Adopt its fleet");
  await button(page, "Adopt the fleet").click();
  await expect(page.getByText("Adopted", { exact: true })).toBeVisible();
  const [[hired, ...trucks], ...rest] = await liveData();
  expect(hired).toMatchObject({ name: "Hired", compartments: [{ litres: 9000 }, { litres: 4000 }] });
  expect([trucks, ...rest]).toEqual(before);
  await expect(page.getByText("out of date: the trucks and scenarios have changed")).toBeVisible();
});

test("a run can be cancelled, and ten scenarios print on one page", async ({ page }) => {
  await addDay({ window: { earliest: 300, due: 600, latest: 900 } });
  for (let step = 1; step <= 10; step++) {
    await saveScenario(
      {
        name: `Demand grows by ${step} tenths over the year`,
        changes: [{ kind: "scale-demand", percent: 100 + 10 * step }],
      },
      "Test",
    );
  }
  await open(page);
  await expect(page.getByRole("checkbox")).toHaveCount(10);
  for (const box of await page.getByRole("checkbox").all()) await box.check();
  await button(page, "Compare 10 scenarios").click();
  await expect(page.getByRole("progressbar")).toBeVisible();
  await button(page, "Cancel").click();
  await expect(page.getByText("Tick scenarios to compare")).toBeVisible();

  await button(page, "Compare 10 scenarios").click();
  await expect(row(page, "Ordered")).toContainText("42,000 L", { timeout: 60_000 });
  for (const format of ["A4", "Letter"]) expect(pagesIn(await page.pdf({ format, landscape: true }))).toBe(1);
});

test("a sweep marks where shortfall ends", async ({ page }) => {
  await addDay();
  await saveTrucks([{ id: "t1", name: "T1", terminal: "harbour", compartments: [{ litres: 20_000 }] }], "Test");
  await open(page, "capacity");
  await page.getByLabel("Smallest").fill("100");
  await page.getByLabel("Largest").fill("110");
  await button(page, "Sweep").click();
  await expect(page.getByRole("heading", { name: "Shortfall ends at 105% of capacity" })).toBeVisible();
  await expect(page.getByRole("row", { name: /^104%/ })).toContainText("20,800 L200 L");
  await expectAccessible(page);
});

test("with carriers the trade-off runs down to no trucks, and a point becomes the day's plan", async ({ page }) => {
  await addDay({ litres: 3000, outsourcePrice: 500 });
  await open(page, "trade-offs");
  await button(page, /^Find trade-offs/).click();
  await page.getByRole("row", { name: /^0 trucks/ }).click();
  await expect(page.getByRole("heading", { name: "0 trucks, $1,500" })).toBeVisible();
  await button(page, "Make this the day's plan").click();
  await expect(page.getByText("This is now the plan for")).toBeVisible();
  expect((await loadPlan(DAY, "fuel")).plan).toMatchObject({ routes: [], summary: { cost: 1500 } });
  await expectAccessible(page);

  await saveTrucks(
    (await listTrucks()).map((truck) => ({ ...truck, inService: false })),
    "Test",
  );
  await page.reload();
  await expect(page.getByText("out of date: the trucks have changed")).toBeVisible();
  await expect(button(page, "Make this the day's plan")).toBeDisabled();
});

test("right-sizing finds the truck too many, and becomes a scenario", async ({ page }) => {
  await addDay({ litres: 3000 });
  const truck = { terminal: "harbour", compartments: [{ litres: 10_000 }], cost: { fixed: 200 } };
  await saveTrucks(
    ["T1", "T2"].map((name) => ({ ...truck, name, id: name.toLowerCase() })),
    "Test",
  );
  await open(page, "right-size");
  await button(page, "Start from today's trucks").click();
  await button(page, "Find the cheapest fleet").click();
  await expect(page.getByRole("heading", { name: /^Saves \$200 over 1 day/ })).toBeVisible();
  await expect(page.getByRole("list", { name: "Fleet found" })).toHaveText("1 × Like T1 at Harbour");
  await expectAccessible(page);
  await button(page, "Save as a scenario").click();
  await button(page, "Save").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await page.getByRole("tab", { name: "Compare" }).click();
  await expect(page.getByRole("checkbox", { name: /Right-sized fleet.*Remove T2/ })).toBeVisible();
});

test.describe("the demo", () => {
  test.use({ data: "demo" });

  test("has a history worth a look", async ({ page }) => {
    await page.goto("/history");
    await expect(figure(page, "Days published")).toContainText("21");
    await expect(figure(page, "Days closed")).toContainText("20");
    await expect(page.getByRole("table", { name: "Stations most often left short" }).getByRole("row")).not.toHaveCount(
      1,
    );
    await expectAccessible(page);
    await page.getByRole("radio", { name: "7 days" }).click();
    await expect(figure(page, "Days published")).toHaveText(/ 6$/);
  });
});

test("a day in History opens the published plan, also once the working one differs", async ({ page }) => {
  await addDay();
  const problem = await fuelProblemOf(DAY);
  const plan = await solve(problem, { iterations: 50, threads: 1 });
  const { revision } = await savePlan(DAY, { problem, plan, baseRevision: null, by: "Ana" });
  await publishPlan(DAY, { kind: "fuel", revision, by: "Ana" });
  const link = page.getByRole("table", { name: "Published days" }).getByRole("link").first();
  await page.goto(`/history?day=${DAY}`);
  await expect(link).toHaveAttribute("href", `/?day=${DAY}`);

  const baseRevision = (await loadPlan(DAY, "fuel")).revision;
  await savePlan(DAY, { plan: { ...plan, routes: [] }, baseRevision, by: "Ben" });
  await page.reload();
  await link.click();
  await expect(page.getByText(/Version 1/).first()).toBeVisible();
  expect(page.url()).toContain("/paper");
});
