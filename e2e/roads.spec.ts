import { saveStations } from "../lib/server/company/stations";
import { db } from "../lib/server/db/client";
import { addTestCompany } from "../lib/server/db/test-company";
import { addOrders } from "../lib/server/orders/orders";
import { loadPlan } from "../lib/server/plans/plans";
import { startStandIn, unavailable } from "../lib/server/travel/testing/stand-in";
import { importFile } from "./import-file";
import { button, DAY, figure, makeRepeatable, run } from "./plan-desk";
import { expect, expectAccessible, test } from "./support";

const order = (station) =>
  addOrders([{ day: DAY, station, product: "diesel", litres: 2000 }], { by: "Test", source: "typed" });
const distancesUsed = (page) => page.getByRole("button", { name: /^Distances: / });

async function openSettings(page, source) {
  await page.goto("/settings");
  const form = page.getByRole("form", { name: "Distances" });
  await form.getByLabel("Source").selectOption({ label: source });
  return form;
}

async function optimise(page) {
  await page.goto(`/?day=${DAY}`);
  await makeRepeatable(page, 200);
  await run(page, "Optimise");
}

let standIn: Awaited<ReturnType<typeof startStandIn>> | undefined;
test.beforeEach(async () => {
  await addTestCompany();
  await order("clementi");
});
test.afterEach(() => standIn?.close());

test("an administrator tests and chooses OSRM, and a day is planned and drawn on its roads", async ({
  page,
  consoleErrors,
}) => {
  consoleErrors.allow(/400/);
  const world = { region: ({ lat }) => Number(lat === 1.427), snapMetres: ({ lat }) => (lat === 1.316 ? 900 : 5) };
  standIn = await startStandIn("osrm", { world });
  await order("yishun");
  const form = await openSettings(page, "Valhalla");
  await form.getByLabel("Address").fill("my-server:5000");
  await form.getByRole("button", { name: "Test" }).click();
  await expect(form).toContainText("It must start with http:// or https://");
  expect(standIn.requests).toEqual([]);

  await form.getByLabel("Address").fill(standIn.address);
  await form.getByLabel("Requests a second").fill("100");
  await form.getByRole("button", { name: "Test" }).click();
  await expect(form).toContainText("but not as Valhalla does");
  await form.getByLabel("Source").selectOption("osrm");
  await form.getByRole("button", { name: "Test" }).click();
  await expect(form).toContainText("OSRM works: Harbour to Bedok is 21.9 km");
  await form.getByLabel("Slow-down factor").fill("1.2");
  await form.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("All distances between your 4 places are saved.")).toBeVisible();
  await expect(page.getByText("No route to or from most other places: Yishun.")).toBeVisible();
  await expectAccessible(page);

  await optimise(page);
  // 0.016° east and 0.006° north are 1,779 m and 667 m. The way back, southwards, has 300 m more. Each has the 900 m gap.
  await expect(figure(page, "Distance")).toContainText("7.0 km");
  await expect(figure(page, "Short")).toContainText("2,000 L");
  await expect.poll(() => db().roadShape.count()).toBe(2);
  await distancesUsed(page).click();
  await expect(page.getByRole("dialog")).toContainText(/OSRM roads of [\d-]+, times × 1.2/);
  await expect(page.getByRole("dialog")).toContainText("check the position: Clementi (0.9 km)");
  expect((await loadPlan(DAY, "fuel")).distances).toContain("OSRM");
});

test("with Valhalla down, the dispatcher is told, chooses straight lines, and later goes back", async ({
  page,
  request,
  consoleErrors,
}) => {
  consoleErrors.allow(/503/);
  standIn = await startStandIn("valhalla");
  const settings = await (await request.get("/api/travel/settings")).json();
  const data = { ...settings, source: "valhalla", address: standIn.address, requestsPerSecond: 100 };
  await request.put("/api/travel/settings", { data });
  expect((await request.get(`/api/days/${DAY}/problem`)).ok()).toBe(true);

  standIn.mishap = () => unavailable;
  await saveStations([{ id: "tuas", name: "Tuas", lat: 1.32, lon: 103.65 }], "Test");
  await order("tuas");
  await page.goto(`/?day=${DAY}`);
  await expect(page.getByText("Valhalla is not giving distances.")).toBeVisible();
  await button(page, "Use straight lines").click();
  await makeRepeatable(page, 200);
  await run(page, "Optimise");
  await expect(distancesUsed(page)).toContainText("Straight lines × 1.3 at 40 km/h, in place of Valhalla");

  standIn.mishap = undefined;
  await button(page, "Try Valhalla again").click();
  await expect(page.getByText("since this plan was made")).toBeVisible();
  await expect(distancesUsed(page)).toContainText("in place of Valhalla");
  await button(page, "Fit in the changes").click();
  await expect(distancesUsed(page)).toContainText("Valhalla roads of");
});

test("the company's own table is imported, and planned with", async ({ page }) => {
  await openSettings(page, "Own distance table");
  await page.locator("#distances").getByRole("button", { name: "Import" }).click();
  const buffer = Buffer.from("From,To,Km\nHarbour,Clementi,7\nClementi,Harbour,9.5\n");
  await importFile(page, { name: "distances.csv", mimeType: "text/csv", buffer });
  await expect(page.getByText(/Not in the table: Bedok, Yishun/)).toBeVisible();
  await expect(page.getByText("Distance settings saved")).toBeVisible();

  await optimise(page);
  await expect(figure(page, "Distance")).toContainText("16.5 km");
  await expect(distancesUsed(page)).toContainText("Own distance table");
});
