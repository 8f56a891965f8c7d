import { importFile } from "./import-file";
import { button, expectSaved, figure, timeline } from "./plan-desk";
import { expect, test } from "./support";

test.use({ data: "demo" });

const litresIn = (text) => Number(text.match(/([\d,]+) L/)[1].replaceAll(",", ""));

test("a new user clears the demo, brings her own day in, optimises it and reads the plan", async ({ page }) => {
  async function goTo(name, group = "") {
    if (group) await page.getByRole("navigation").getByRole("button", { name: group }).click();
    await (group
      ? page.getByRole("menuitem", { name })
      : page.getByRole("navigation").getByRole("link", { name })
    ).click();
    await expect(page.getByRole("heading", { level: 1 })).toContainText(name);
  }
  async function bringIn(table) {
    await button(page, "Import").first().click();
    await importFile(page, `examples/${table}.csv`);
  }

  await page.goto("/");
  await button(page, "Clear demo").click();
  await page.getByRole("dialog").getByRole("button", { name: "Clear demo" }).click();
  await page.waitForURL("/stations");
  await bringIn("stations");

  await goTo("Fleet", "Records");
  await page.getByRole("tab", { name: "Terminals" }).click();
  await button(page, "Add terminal").first().click();
  await page.getByLabel("Name", { exact: true }).fill("Harbour terminal");
  await page.getByRole("textbox", { name: "Latitude" }).fill("1.3052");
  await page.getByRole("textbox", { name: "Longitude" }).fill("103.7268");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toBeHidden();
  await page.getByRole("tab", { name: "Trucks" }).click();
  await bringIn("trucks");

  await goTo("Orders");
  await bringIn("orders");

  await goTo("Plan");
  await expect(page.getByText("This day has no plan yet")).toBeVisible();
  const ordered = litresIn(await figure(page, "Ordered").innerText());
  expect(ordered).toBe(133_500); // The sum of the file's Litres column.

  await test.step("the plan shows while the search goes on, and Stop keeps it", async () => {
    // Long enough that only Stop can end it, however slow the machine.
    await button(page, "Planning options").click();
    await page.getByRole("menuitem", { name: "Search time" }).click();
    await page.getByLabel("Search for").fill("600");
    await button(page, "Use this").click();
    await button(page, "Optimise").click();
    await expect(page.getByRole("progressbar", { name: "Optimising" })).toBeVisible();
    await expect(figure(page, "Planned")).toContainText("100%", { timeout: 20_000 });
    await expect(page.getByRole("img", { name: /^Cost curve, with penalties, from \$/ })).toBeVisible();
    await button(page, "Stop").click();
    await expectSaved(page);
    expect(litresIn(await figure(page, "Planned").innerText())).toBe(ordered);
  });

  await test.step("the map and the three panels tell of the same stop", async () => {
    const trip = page.getByRole("article").first();
    await expect(trip.getByRole("list", { name: "Compartments" })).toContainText(/Diesel|Petrol/);
    const station = await trip.locator("[data-station]").first().innerText();
    await trip.locator("[data-station]").first().click();
    await expect(page.locator(".leaflet-popup")).toContainText(station);
    await expect(timeline(page).getByRole("button", { name: station, pressed: true })).toBeVisible();

    await page.getByRole("tab", { name: "Shortfall" }).click();
    await expect(page.locator("tr[aria-current]")).toContainText(station);
    const total = ordered.toLocaleString("en");
    await expect(page.locator("tfoot td")).toHaveText(["Total", total, total, "0"]);

    await page.getByRole("tab", { name: "Time windows" }).click();
    await expect(page.locator("tr[aria-current]")).toContainText(station);
    await expect(figure(page, "Lateness")).toContainText("0 min");
  });

  const cost = await figure(page, "Running cost").textContent();
  await page.reload();
  await expect(figure(page, "Running cost")).toHaveText(cost);
  await expect(page.getByText("since this plan was made")).toBeHidden();
});
