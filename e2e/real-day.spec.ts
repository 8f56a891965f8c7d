import type { Page } from "@playwright/test";
import { saveDrivers } from "../lib/server/company/drivers";
import { updateSettings } from "../lib/server/company/settings";
import { saveTerminals } from "../lib/server/company/terminals";
import { saveTrucks } from "../lib/server/company/trucks";
import { addTestCompany } from "../lib/server/db/test-company";
import { addOrders } from "../lib/server/orders/orders";
import { fuelProblemOf } from "../lib/server/plans/day-problem";
import { saveSupply } from "../lib/server/supply/terms";
import { block, button, choose, expectSaved, figure, makeRepeatable, run } from "./plan-desk";
import { expect, expectAccessible, test } from "./support";

const [FRIDAY, SATURDAY, SUNDAY] = ["2099-01-09", "2099-01-10", "2099-01-11"];

async function fill(page: Page, fields: Record<string, string>) {
  for (const [label, text] of Object.entries(fields))
    await page.getByRole("dialog").getByLabel(label, { exact: true }).fill(text);
}

async function save(page: Page) {
  await button(page, "Save").press("Enter");
  await expect(page.getByRole("dialog")).toBeHidden();
}

test("axles, a driver, supply and the calendar are entered, and reach each date's problem", async ({ page }) => {
  await addTestCompany();
  await page.goto("/fleet");
  await page.getByRole("cell", { name: "T1", exact: true }).click();
  await fill(page, { "Compartment 1 size": "9000" });
  await page.getByText("Safe loads: products").click();
  await button(page, "Apply the ADR rule").click();
  await page.getByText("Axle loads").click();
  await page.getByLabel("Axles", { exact: true }).selectOption("Rigid: front and rear");
  await fill(page, {
    "Front, empty": "4000",
    "Front, at most": "7500",
    "Rear, empty": "3000",
    "Rear, at most": "9000",
  });
  await fill(page, { Wheelbase: "5", "Middle of no. 1 at": "2.5", "Middle of no. 2 at": "5" });
  const drawing = page.getByRole("img", { name: /Front 7,600 kg over 7,500. Rear 9,800 kg over 9,000/ });
  await drawing.scrollIntoViewIfNeeded();
  await save(page);

  await page.getByRole("tab", { name: "Drivers" }).click();
  await button(page, "Add driver").click();
  await fill(page, { Name: "Early" });
  await button(page, "Use the EU limits").click();
  await expect(page.getByText("Weekly and fortnightly driving")).toBeVisible();
  await page.getByText("Shifts by day of the week").click();
  await page.getByLabel("Saturday", { exact: true }).selectOption("Other");
  await fill(page, { "Saturday until": "12:00" });
  await save(page);

  await page.goto(`/supply?day=${FRIDAY}`);
  await button(page, /^Diesel at Harbour/).click();
  await fill(page, {
    "Rack price of a litre": "1,425",
    "Allocation for a month": "250,000",
    "Lifted outside Ullage": "240,000",
  });
  await save(page);
  await button(page, /^Petrol at Harbour/).click();
  await page.getByLabel("The terminal has this product").uncheck();
  await fill(page, { Until: FRIDAY });
  await save(page);
  await expect(button(page, /^Diesel at Harbour/)).toContainText("10,000 L left of the month's 250,000 L");
  await expectAccessible(page);

  await page.goto(`/calendar?day=${FRIDAY}`);
  await button(page, /^T1, Sat 10 Jan/).click();
  await fill(page, { Reason: "Workshop" });
  await save(page);
  await button(page, /^Early, Fri 9 Jan/).click();
  await page.getByRole("radio", { name: "Fixed to a truck" }).click();
  await page.getByLabel("Truck", { exact: true }).selectOption("T1");
  await save(page);
  await button(page, "Add").click();
  await page.getByRole("menuitem", { name: "A driving ban" }).click();
  await save(page);
  await expect(button(page, /^T1, Sun 11 Jan/)).toHaveText("22:00–00:00 +1 (ban)");
  await expectAccessible(page);

  const [friday, saturday, sunday] = await Promise.all([FRIDAY, SATURDAY, SUNDAY].map((day) => fuelProblemOf(day)));
  expect(friday.trucks[0]).toMatchObject({
    compartments: [{ avoid: [1800, 7200] }, {}],
    axles: [{ shares: [0.5, 0] }, { shares: [0.5, 1] }],
  });
  expect(friday.drivers).toMatchObject([{ shift: [360, 1080], maxDrivingMinutes: 540, trucks: ["t1"] }]);
  expect(friday.sites[0].supply).toEqual([{ product: "diesel", litres: 10_000, pricePerLitre: 0 }]);
  expect(friday.products[0].basePrice).toBe(1.425);
  expect([saturday.trucks, saturday.drivers[0].shift, saturday.sites[0].supply.length]).toEqual([[], [360, 720], 2]);
  expect(sunday.trucks[0].shift).toEqual([1320, 1440]);
});

test("on the night that clocks go forward, two drivers share a truck, and a trip is loaded elsewhere", async ({
  page,
}) => {
  const day = "2032-03-28";
  await addTestCompany();
  await updateSettings({ timeZone: "Europe/Warsaw" }, "Ana");
  const at = { lat: 1.31, lon: 103.75, stopMinutes: 20, bays: 1 };
  await saveTerminals(
    [
      { id: "harbour", name: "Harbour", ...at },
      { id: "rail", name: "Rail", ...at },
    ],
    "Ana",
  );
  const chassis = {
    axles: [
      { emptyKg: 4000, maxKg: 9000 },
      { at: 5, emptyKg: 3000, maxKg: 11_000 },
    ],
    centres: [4],
  };
  const truck = { id: "t1", name: "T1", terminal: "harbour", compartments: [{ litres: 5000 }], maxTrips: 2 };
  await saveTrucks([{ ...truck, loadsAt: ["harbour", "rail"], chassis }], "Ana");
  await saveDrivers(
    [
      { name: "Night", terminal: "harbour", shift: [110, 330] },
      { name: "Day", terminal: "harbour", shift: [360, 900] },
    ],
    "Ana",
  );
  const diesel = { product: "diesel", from: day };
  await saveSupply(
    [
      { ...diesel, terminal: "harbour", pricePerLitre: 1.5 },
      { ...diesel, terminal: "rail", pricePerLitre: 1.4, dayLitres: 12_000 },
    ],
    "Ana",
  );
  const order = { day, product: "diesel", litres: 5000 };
  await addOrders(
    [
      { ...order, station: "clementi", window: { earliest: 0, latest: 194 } },
      { ...order, station: "bedok" },
    ],
    { by: "Ana", source: "typed" },
  );

  await page.goto(`/?day=${day}`);
  await expect(page.getByText("Clocks go forward at 02:00")).toBeVisible();
  await makeRepeatable(page, 300);
  await run(page, "Optimise");
  await expect(figure(page, "Short")).toContainText("0 L");
  // Twenty minutes of loading from 01:50 end at 03:10, and the window closes at 03:14.
  await expect(block(page, "T1, Night: Load trip 1 at Rail")).toHaveAccessibleName(/01:5\d–03:1\d/);
  await expect(block(page, "Bay 1/1, Rail: Load T1")).toHaveCount(2);
  await block(page, "T1, Day: Load trip 1").click();
  await expect(page.getByRole("img", { name: /^Front 4,800 kg of 9,000. Rear 6,200 kg of 11,000/ })).toBeVisible();

  await choose(page, "T1 with Day, trip 1", "Load at…");
  await expect(page.getByRole("dialog")).toContainText("fuel +$500");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Harbour/ })
    .click();
  await page.getByRole("tab", { name: "Supply" }).click();
  await expect(figure(page, "Fuel bought")).toContainText("$14,500");
  await expect(page.getByRole("row", { name: /Rail Diesel/ })).toContainText(/5,000.*7,000/);
  await expectSaved(page);
  await expectAccessible(page);

  await page.goto(`/paper?day=${day}&sheets=loading`);
  await expect(page.getByRole("article")).toContainText([
    /T1 with Day.*Harbour.*Bay1/,
    /T1 with Night.*Rail.*Depart at03:1.*As loaded/,
  ]);
});
