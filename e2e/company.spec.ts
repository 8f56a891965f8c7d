import type { Page } from "@playwright/test";
import { getSettings, updateSettings } from "../lib/server/company/settings";
import { getStation, listStations, saveStations } from "../lib/server/company/stations";
import { addTestCompany } from "../lib/server/db/test-company";
import { addOrders } from "../lib/server/orders/orders";
import { fuelProblemOf } from "../lib/server/plans/day-problem";
import { expect, expectAccessible, test } from "./support";

const day = "2099-01-05";
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

async function fill(page: Page, fields: Record<string, string>) {
  for (const [label, text] of Object.entries(fields)) {
    await page.getByRole("dialog").getByLabel(label, { exact: true }).fill(text);
  }
}

async function save(page: Page) {
  await button(page, "Save").click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

test("a fleet is entered from nothing, and reaches the day's problem", async ({ page }) => {
  await page.goto("/fleet?tab=products");
  await button(page, "Add product").click();
  await fill(page, { Name: "Diesel", Density: "0,84" });
  await save(page);

  await page.getByRole("tab", { name: "Trucks" }).click();
  await button(page, "Go to terminals").click();
  await button(page, "Add terminal").click();
  await fill(page, { Name: "Harbour", Latitude: "1.3", "Time per visit": "15", "Pump rate": "1,800" });
  await button(page, "Save").click();
  await expect(page.getByText("Is needed with a latitude.")).toBeVisible();
  await fill(page, { Longitude: "103.74" });
  await button(page, "Add hours").click();
  await fill(page, { Opens: "22:00", Closes: "2:00" });
  await expect(page.getByText("For the next day, type 02:00 +1.")).toBeVisible();
  await fill(page, { Closes: "02:00 +1" });
  await save(page);

  await page.getByRole("tab", { name: "Trucks" }).click();
  await button(page, "Add truck").click();
  await button(page, "Add compartment").click();
  await page.getByLabel("Compartment 2 product").selectOption("Diesel only");
  await page.getByLabel("Has a meter").uncheck();
  await page.getByLabel("One product in each trip").check();
  await fill(page, {
    Name: "T1",
    "Compartment 1 size": "7,000",
    "Compartment 2 size": "3000",
    Payload: "9000",
    Tags: "small, adr",
  });
  await fill(page, {
    "Shift starts": "5",
    "Shift ends": "17:30",
    "Max time": "600",
    "Max distance": "400",
    "Max trips": "3",
  });
  await fill(page, { "Rest after driving": "270", "Rest for": "45" });
  await fill(page, { "Per day used": "100", "Per km": "1.5", "Per hour": "20", "Per trip": "5" });
  await expectAccessible(page);
  await save(page);

  await page.getByRole("row", { name: "T1" }).click();
  await button(page, "Add another like it").click();
  await page.getByLabel("In service").uncheck();
  await fill(page, { Name: "T2" });
  await save(page);
  await expect(page.getByRole("row", { name: "T2" })).toContainText(/10,000 L.*Out of service/);
  await expectAccessible(page);

  const { products, sites, trucks } = await fuelProblemOf(day);
  expect(products).toMatchObject([{ name: "Diesel", kgPerLitre: 0.84 }]);
  expect(sites).toMatchObject([
    { lat: 1.3, lon: 103.74, stopMinutes: 15, litresPerMinute: 1800, open: [[1320, 1560]] },
  ]);
  expect(trucks).toMatchObject([
    {
      name: "T1",
      compartments: [{ litres: 7000 }, { litres: 3000, product: products[0].id }],
      metered: false,
      singleProduct: true,
      payloadKg: 9000,
      tags: ["small", "adr"],
      shift: [300, 1050],
      maxMinutes: 600,
      maxKm: 400,
      maxTrips: 3,
      rest: { afterDrivingMinutes: 270, minutes: 45 },
      cost: { fixed: 100, perKm: 1.5, perHour: 20, perTrip: 5 },
    },
  ]);
});

test("a station is placed on the map, found, changed and removed", async ({ page, consoleErrors }) => {
  consoleErrors.allow(/409/);
  await addTestCompany();
  await addOrders([{ day, station: "bedok", product: "diesel", litres: 1000 }], { by: "Ana", source: "typed" });
  const name = "<img src=x onerror=alert(1)>";
  await page.goto("/stations");
  await button(page, "Add station").click();
  await fill(page, { Name: name, Code: "007", From: "6", Until: "9:30" });
  await page.getByRole("dialog").locator(".leaflet-container").click();
  await expect(page.getByLabel("Longitude")).toHaveValue(/^103\.8/);
  await button(page, "Save").click();
  await expect(page.getByText('Another station has the code "007".')).toBeVisible();
  await expectAccessible(page);
  await fill(page, { Code: "008" });
  await save(page);
  await expect(page.getByRole("row", { name })).toContainText("06:00–09:30");
  await expectAccessible(page);

  await page.getByRole("searchbox").fill("007");
  await expect(page.getByText("1 of 4")).toBeVisible();
  await page.getByRole("row", { name: "Bedok" }).click();
  await saveStations([{ ...(await getStation("bedok")), name: "Bedok East", address: "1 Bedok Road" }], "Ben");
  await fill(page, { Name: "Bedok North" });
  await button(page, "Save").click();
  await expect(page.getByText("has since been changed by Ben")).toBeVisible();
  await button(page, "Save mine anyway").click();

  await page.getByRole("row", { name: "Bedok North" }).click();
  expect((await getStation("bedok")).address).toBe("1 Bedok Road");
  await button(page, "Remove").click();
  await page.getByRole("dialog", { name: "Remove Bedok North?" }).getByRole("button", { name: "Remove" }).click();
  await button(page, "Remove with 1 order").click();
  await expect(page.getByText("3 stations")).toBeVisible();
  expect((await listStations()).map((station) => station.name)).toEqual([name, "Clementi", "Yishun"]);
});

test("the time zone decides which day it is, and goals come from a preset", async ({ page }) => {
  await page.goto("/settings");
  const company = page.getByRole("form", { name: "Company" });
  await company.getByLabel("Time zone").selectOption("Pacific/Kiritimati");
  await company.getByLabel("Currency").selectOption("PLN");
  await company.getByRole("button", { name: "Save" }).click();
  const goals = page.getByRole("form", { name: "Goals" });
  await expect(goals).toContainText("PLN");
  await goals.getByRole("button", { name: "Best service" }).click();
  await goals.getByLabel("A minute of waiting").fill("2");
  await expectAccessible(page);
  await goals.getByRole("button", { name: "Save" }).click();
  await expect.poll(async () => (await getSettings()).prices).toMatchObject({ dissatisfaction: 200, waitMinute: 2 });

  // Noon on Monday in the browser's Chicago is already Tuesday there.
  await page.clock.setFixedTime("2099-01-05T18:00Z");
  await page.getByRole("link", { name: "Orders" }).click();
  await expect(page.getByRole("radio", { name: "Tue 6 Jan" })).toBeVisible();
});

test("an open form leaves a colleague's changes standing, and asks where both changed one field", async ({
  page,
  consoleErrors,
}) => {
  consoleErrors.allow(/409/);
  await page.goto("/settings");
  const company = page.getByRole("form", { name: "Company" });
  await company.getByLabel("Currency").selectOption("EUR");
  await updateSettings({ timeZone: "Asia/Singapore" }, "Ana");
  await company.getByRole("button", { name: "Save" }).click();
  await expect(company.getByLabel("Time zone")).toHaveValue("Asia/Singapore");
  expect(await getSettings()).toMatchObject({ timeZone: "Asia/Singapore", currency: "EUR" });

  await company.getByLabel("Currency").selectOption("CHF");
  await updateSettings({ currency: "GBP" }, "Ana");
  await company.getByRole("button", { name: "Save" }).click();
  await expect(company).toContainText("Currency is now GBP, and yours is CHF.");
  await company.getByRole("button", { name: "Save mine anyway" }).click();
  await expect.poll(async () => (await getSettings()).currency).toBe("CHF");
});

test.describe("the demo", () => {
  test.use({ data: "demo" });

  test("is cleared by one action", async ({ page, request }) => {
    await page.goto("/settings");
    await page.getByRole("main").getByRole("button", { name: "Clear demo" }).click();
    await page.getByRole("dialog").getByRole("button", { name: "Clear demo" }).click();
    await expect(page.getByText("No stations yet")).toBeVisible();
    for (const table of ["products", "terminals", "trucks", "orders", "plans"]) {
      expect(await (await request.get(`/api/${table}`)).json(), table).toMatchObject({ total: 0 });
    }
  });
});
