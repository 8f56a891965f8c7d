import { withSmallestDrop } from "../lib/domain/progress/search-terms";
import { explainOrder, explainShortfall } from "../lib/domain/reasons";
import { generateFuelDay } from "../lib/engine/generate/fuel-day";
import { solve } from "../lib/engine/solve/solve";
import { loadPlan, savePlan } from "../lib/server/plans/plans";
import { SMALL_DAY } from "../testing/compass-day";
import { storeDay } from "../testing/store-day";
import { block, button, DAY, expectSaved, figure, makeRepeatable, openPlan, run, timeline } from "./plan-desk";
import { expect, expectAccessible, test } from "./support";

const picture = (page, layer) => page.locator(`canvas[data-layer=${layer}]`).evaluate((canvas) => canvas.toDataURL());

test("list, map, timeline, panels and address share one selection", async ({ page }) => {
  await openPlan(page);
  // Alder lies mid-map, so its popup opens without the map sliding under the pointer.
  await block(page, "Unload at Alder").click();
  const expectAlder = async () => {
    await expect(page.getByRole("list", { name: "Trucks" }).getByRole("button", { pressed: true })).toContainText("T1");
    await expect(page.getByRole("article").getByRole("button", { pressed: true })).toContainText("Alder");
    // Loaded at 06:20, and then 13 km at 40 km/h.
    await expect(page.locator(".leaflet-popup")).toContainText("AlderDiesel · 3,000 LT1 at 06:40");
  };
  await expectAlder();
  await expect(page).toHaveURL(/truck=T1&trip=1&order=/);
  await page.reload();
  await expectAlder();

  // The popup's tip points at the station, so a click just under it is a click on the station.
  await page.locator(".leaflet-popup").hover();
  const tip = await page.locator(".leaflet-popup").boundingBox();
  await page.keyboard.press("Escape");
  await expect(page.locator(".leaflet-popup")).toBeHidden();
  await page.mouse.click(tip.x + tip.width / 2, tip.y + tip.height + 24);
  await expect(block(page, "Unload at Alder")).toHaveAttribute("aria-pressed", "true");
  await page.getByRole("tab", { name: "Time windows" }).click();
  await expect(page.locator("tr[aria-current]")).toContainText("Alder");
});

test("scrubbing moves the trucks and empties their compartments", async ({ page }) => {
  await openPlan(page);
  const aboard = page.getByRole("article", { name: "T2, trip 1" }).locator("[data-aboard]");
  const trucks = page.getByRole("list", { name: "Trucks" });
  const slider = timeline(page).getByRole("slider");
  await expect(aboard).toHaveText(["5,000", "3,000"]);

  for (let step = 0; step < 3; step++) await slider.press("PageUp");
  await expect(slider).toHaveAttribute("aria-valuetext", "06:30");
  await expect(trucks).toContainText("Driving to Cedar");
  const onTheWay = await picture(page, "vehicles");

  const [handle, damson] = [await slider.boundingBox(), await block(page, "Unload at Damson").boundingBox()];
  await page.mouse.move(handle.x, handle.y + 10);
  await page.mouse.down();
  await page.mouse.move(damson.x - 15, handle.y + 10, { steps: 3 });
  await page.mouse.up();
  await expect(trucks).toContainText("Driving to Damson");
  await expect(aboard).toHaveText(["0", "3,000"]);
  expect(await picture(page, "vehicles")).not.toBe(onTheWay);
});

test("the day plays, pauses, and goes back to the whole of it", async ({ page }) => {
  await page.clock.install();
  await openPlan(page);
  const trucks = page.getByRole("list", { name: "Trucks" });
  await page.clock.pauseAt(Date.now() + 60_000);
  await button(page, "Play the day").click();
  await page.clock.runFor(100);
  await expect(trucks).toContainText("Loading at Depot");
  // The timeline runs from 06:00 to 09:00 in 25 s. The trucks are back at 08:18, after 19.2 s.
  await page.clock.fastForward(20_000);
  await button(page, "Pause").click();
  await expect(trucks).toContainText("Back since");
  await button(page, "Show the whole day").click();
  await expect(trucks).toContainText("6,000 L · 2 stops · 52.0 km");
});

test("Lin's five measures of the day's plan are under Analysis", async ({ page }) => {
  await openPlan(page);
  await page.getByRole("navigation").getByRole("button", { name: "Analysis" }).click();
  await page.getByRole("menuitem", { name: "Lin's measures" }).click();
  // The trucks are 60% and 80% full. Each drives three legs of 52 km in all, and Damson to Elm is the longest at 39 km.
  const row = page.getByRole("table", { name: "Lin's measures" }).getByRole("row", { name: "The saved plan" });
  await expect(row.getByRole("cell")).toContainText(["0.7000", "0.0000", "0.0000", "0.0000", "0.4444"]);
  await expectAccessible(page);
});

test("with too many short orders to find a remedy for each, one is found on request", async ({ page }) => {
  const problem = await storeDay(DAY, generateFuelDay({ orders: 400, trucks: 4 }));
  const plan = await solve(problem, { iterations: 200, reasons: false });
  await savePlan(DAY, { problem, plan, baseRevision: null, by: "Ana" });
  const judgedBy = withSmallestDrop(problem, 200);
  const { order } = explainShortfall(judgedBy, plan).findLast(
    ({ order, searched, shortLitres }) => !searched && shortLitres >= 200 && explainOrder(judgedBy, plan, order).remedy,
  );
  await page.goto(`/?day=${DAY}&order=${order}`);
  await page.getByRole("tab", { name: "Shortfall" }).click();
  const card = page
    .getByRole("list", { name: "Short orders" })
    .getByRole("listitem")
    .filter({ has: page.getByRole("button", { pressed: true }) });
  await card.getByRole("button", { name: "Find a remedy" }).click();
  await expect(card.getByRole("img", { name: "Remedy" })).toBeVisible();
});

test("a short order says why, and what would help; the cost is broken down; odd data is warned of", async ({
  page,
}) => {
  const sites = SMALL_DAY.sites.map((site) => (site.id === "elm" ? { ...site, requires: ["short"] } : site));
  await openPlan(page, { ...SMALL_DAY, sites });
  await page.getByRole("tab", { name: "Shortfall" }).click();
  const elm = page.getByRole("list", { name: "Short orders" });
  await expect(elm).toContainText("2,000 L short");
  await expect(elm.locator("[data-reason]")).toContainText(/no truck may enter/i);
  await expect(elm.getByRole("img", { name: "Remedy" })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole("radio", { name: "By truck" }).click();
  await expect(page.getByRole("table").getByRole("row")).toHaveText([
    /Truck/,
    "On no truck2,00002,000",
    "T16,0006,0000",
    "T28,0008,0000",
    "Total16,00014,0002,000",
  ]);

  await figure(page, "Running cost").click();
  await expect(page.getByRole("dialog").getByRole("row")).toHaveText([
    "Running cost$104.00",
    "Distance$104.00",
    "Penalties$21,000.00",
    "Shortfall$21,000.00",
  ]);
  await page.keyboard.press("Escape");
  await button(page, /warning/).click();
  await expect(page.getByRole("dialog", { name: "Warnings" })).toContainText("Elm");
});

test("a remedy that changes only the plan can be applied", async ({ page }) => {
  await openPlan(page);
  await page.getByRole("tab", { name: "Shortfall" }).click();
  await button(page, "Apply").click();
  await expect(figure(page, "Planned")).toContainText("100% 16,000 L");
  await expectSaved(page);
});

test("a station named like markup stays text", async ({ page }) => {
  const name = "<img src=x onerror=alert(1)>";
  const alerts = [];
  page.on("dialog", (dialog) => alerts.push(dialog.message()) && dialog.dismiss());
  await openPlan(page, {
    ...SMALL_DAY,
    sites: SMALL_DAY.sites.map((site) => (site.id === "alder" ? { ...site, name } : site)),
  });
  await block(page, `Unload at ${name}`).click();
  await expect(page.locator(".leaflet-popup")).toContainText(name);
  await expect(page.getByRole("article", { name: "T1, trip 1" })).toContainText(name);
  await expect(page.locator("img[src=x]")).toHaveCount(0);
  expect(alerts).toEqual([]);
});

test("the same seed and iterations give the same plan in the browser as in Node", async ({ page }) => {
  const problem = await storeDay(DAY, generateFuelDay({ orders: 60, trucks: 5, seed: 4 }));
  await page.goto(`/?day=${DAY}`);
  await makeRepeatable(page, 1500, 7);
  await run(page, "Optimise");
  const inNode = await solve(problem, { iterations: 1500, seed: 7, reasons: false });
  const { plan } = await loadPlan(DAY, "fuel");
  expect(plan.routes.length).toBeGreaterThan(3);
  expect(plan.routes).toEqual(inNode.routes);
});

test.describe("the demo, with no map tiles", () => {
  test.use({ data: "demo", tiles: "unreachable" });

  test("opens on a plan, over land outlines, and is accessible in light and dark and on a phone", async ({ page }) => {
    await page.goto("/");
    await expect(page.getByRole("article").first()).toBeVisible();
    const landShare = () =>
      page.locator("canvas[data-layer=land]").evaluate((canvas) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((value, index) => index % 4 === 3 && value > 0).length / (data.length / 4);
      });
    await expect.poll(landShare).toBeGreaterThan(0.2);
    expect(await landShare()).toBeLessThan(0.9);
    await expectAccessible(page);

    await page.getByRole("tab", { name: "Time windows" }).click();
    await page.emulateMedia({ colorScheme: "dark" });
    await page.setViewportSize({ width: 390, height: 844 });
    await expectAccessible(page);
    expect(await page.locator("main").evaluate((main) => main.scrollWidth)).toBe(390);
  });
});
