import type { Locator, Page } from "@playwright/test";
import { loadPlan, savePlan } from "../lib/server/plans/plans";
import { planOf, SMALL_DAY, SMALL_PLAN, stationsOf } from "../testing/compass-day";
import { storeDay } from "../testing/store-day";
import { expect } from "./support";

export const DAY = "2031-03-04";

/** Stores a day and its plan, and opens it. With the default detour factor, each 10 km on the plane is 13 km of road. */
export async function openPlan(page: Page, day = SMALL_DAY, trips = SMALL_PLAN) {
  const { problem, plan } = planOf(await storeDay(DAY, day), trips);
  await savePlan(DAY, { problem, plan, baseRevision: null, by: "Ana" });
  await page.goto(`/?day=${DAY}`);
  await expect(page.getByRole("article").first()).toBeVisible();
}

export const figure = (page: Page, name: string) => page.locator(`[data-stat="${name}"]`);
export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
export const timeline = (page: Page) => page.getByRole("region", { name: "Timeline" });
export const block = (page: Page, name: string) => timeline(page).getByRole("button", { name });
export const expectSaved = (page: Page) =>
  expect(page.getByRole("status", { name: "Saving" })).toHaveText("Saved", { timeout: 20_000 });

/** What the server holds, as the stations of each truck's trips. */
export async function savedTrips(page: Page) {
  await expectSaved(page);
  return stationsOf(await loadPlan(DAY, "fuel"));
}

export async function choose(page: Page, subject: string, item: string) {
  await button(page, `Actions for ${subject}`).click();
  await page.getByRole("menuitem", { name: item }).click();
}

export async function centreOf(locator: Locator): Promise<[number, number]> {
  await expect(locator).toBeVisible();
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Picks something up with the mouse and holds it over a zone. Returns the card that says what would happen. */
export async function dragOver(page: Page, thing: Locator, zone: string) {
  await thing.hover();
  const [x, y] = await centreOf(thing);
  await page.mouse.down();
  await page.mouse.move(x + 8, y, { steps: 2 });
  const target = page.locator(`[data-zone="${zone}"]`).first();
  await page.mouse.move(...(await centreOf(target)), { steps: 2 });
  await expect(target).toHaveAttribute("data-over");
  return page.getByRole("status", { name: "This move" });
}

export async function drop(page: Page) {
  await page.mouse.up();
  await expect(page.locator("[data-zone]")).toHaveCount(0);
  // The drag library swallows clicks for 50 ms, so that letting go is not taken for one.
  await page.waitForTimeout(60);
}

/** Makes runs short and the same every time. */
export async function makeRepeatable(page: Page, iterations: number, seed = 1) {
  await button(page, "Planning options").click();
  await page.getByRole("menuitem", { name: "Search time" }).click();
  await page.getByLabel("Make the run repeatable").check();
  await page.getByLabel("Iterations").fill(String(iterations));
  await page.getByLabel("Seed").fill(String(seed));
  await button(page, "Use this").click();
}

/** Presses Optimise or Improve, and waits until the run has ended and its plan is saved. */
export async function run(page: Page, name: string) {
  await button(page, name).click();
  await expect(page.getByRole("img", { name: /^Cost curve, with penalties, from \$/ })).toBeVisible({
    timeout: 20_000,
  });
  await expectSaved(page);
}

/** Keeps a page from hearing of other people's changes, as if it had not yet. */
export const withoutNews = (page: Page) => page.route("**/pulse", (route) => route.fulfill({ json: {} }));
