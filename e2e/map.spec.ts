import { saveProducts } from "../lib/server/company/products";
import { listStations, saveStations } from "../lib/server/company/stations";
import { saveTerminals } from "../lib/server/company/terminals";
import { saveTrucks } from "../lib/server/company/trucks";
import { db } from "../lib/server/db/client";
import { whyNoEngine } from "../lib/server/map/engine-package";
import { junction, twoTowns } from "../lib/server/map/testing/two-towns";
import { addOrders } from "../lib/server/orders/orders";
import { saveScenario } from "../lib/server/scenarios/scenarios";
import { button, DAY, figure, makeRepeatable, run } from "./plan-desk";
import { expect, expectAccessible, test } from "./support";

test.use({ tiles: "unreachable" });
test.skip(whyNoEngine() !== undefined, "The routing engine cannot run here");

const file = (name, buffer) => ({ name, mimeType: "application/octet-stream", buffer });

test("a map is dropped in: a day is planned on its roads, drawn offline, and stations are found by address", async ({
  page,
  consoleErrors,
}) => {
  consoleErrors.allow(/400|503/);
  await saveProducts([{ id: "diesel", name: "Diesel" }], "Test");
  await saveTerminals([{ id: "west", name: "West", ...junction(0, 4.5) }], "Test");
  await saveStations([{ id: "east", name: "East", ...junction(0, 6.5) }], "Test");
  const size = { ladenKg: 12_000, heightMetres: 3.8, lengthMetres: 8 };
  await saveTrucks([{ name: "T1", terminal: "west", compartments: [{ litres: 6000 }], size }], "Test");
  await addOrders([{ day: DAY, station: "east", product: "diesel", litres: 2000 }], { by: "Test", source: "typed" });

  await page.goto("/settings");
  const card = page.locator("#roads");
  await card.locator("input[type=file]").setInputFiles(file("half.osm.pbf", twoTowns().subarray(0, 500)));
  await expect(card).toContainText("half.osm.pbf: The file is cut off.");
  await card.locator("input[type=file]").setInputFiles(file("towns.osm.pbf", twoTowns()));
  await expect(card).toContainText("41 roads · 5 addresses · 1 fuel station", { timeout: 60_000 });
  await expect(page.getByRole("form", { name: "Distances" })).toContainText("12,000 kg, 3.8 m high and 8 m long");
  await expectAccessible(page);

  await page.goto(`/?day=${DAY}`);
  await makeRepeatable(page, 200);
  await run(page, "Optimise");
  // Too tall for the first bridge that takes fuel: two rows of 556 m up and down, and 758 m across, each way.
  await expect(figure(page, "Distance")).toContainText("6.0 km");
  await expect.poll(() => db().roadShape.count()).toBe(2);
  await expect(page.locator("canvas[data-layer=streets]")).toBeAttached();

  await saveScenario({ name: "More", changes: [{ kind: "scale-demand", percent: 110 }] }, "Test");
  await db().roadShape.deleteMany();
  const alive = page.waitForResponse("**/api/travel/status");
  await page.goto(`/scenarios?day=${DAY}`);
  await alive;
  await page.getByLabel("Time for each plan").selectOption("quick");
  await page.getByRole("checkbox", { name: /More/ }).check();
  await button(page, "Compare 1 scenario").click();
  await expect.poll(() => db().roadShape.count(), { timeout: 30_000 }).toBe(2);

  await page.goto("/stations");
  await button(page, "Add station").click();
  await page.getByRole("searchbox", { name: "Find an address" }).fill("heron");
  await page.getByRole("button", { name: /Heron Fuels/ }).click();
  await expect(page.getByLabel("Address", { exact: true })).toHaveValue("Ferry Road 30, Easton");
  await page.getByRole("dialog").locator("button[type=submit]").click();
  await expect(page.getByRole("dialog")).toBeHidden();

  await button(page, "Import").click();
  const list = "Name,Address\nSure,Church Street 7\nTwice,Mill Street 4\nLost,Quay Street 1\n";
  await page.locator("input[type=file]").setInputFiles(file("list.csv", Buffer.from(list)));
  await expect(page.getByText("1 of 3 addresses placed.")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Confirm Mill Street 4, 9002 Easton").click();
  await button(page, "Import 2 rows").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect((await listStations()).map(({ name, lat, lon }) => ({ name, lat, lon }))).toEqual([
    { name: "East", ...junction(0, 6.5) },
    { name: "Heron Fuels", ...junction(0.1, 9) },
    { name: "Sure", lat: expect.closeTo(47.0107, 3), lon: expect.closeTo(9.0402, 3) },
    { name: "Twice", ...junction(1.1, 10) },
  ]);
});
