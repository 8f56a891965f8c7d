// Stopwatches for the plan screen. They run inside the page, so that the driver's own delays do not count.
import type { Locator, Page } from "@playwright/test";

const PATIENCE = { timeout: 120_000 };
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const saved = (page: Page) =>
  page.getByRole("status", { name: "Saving" }).getByText("Saved", { exact: true }).waitFor(PATIENCE);

/** From asking for the page until map, timeline and loads are all drawn. */
export async function timeOpening(page: Page, url: string): Promise<number> {
  await page.goto(url, { waitUntil: "commit" });
  const drawnAt = await page.waitForFunction(() => {
    const parts = ["canvas[data-layer=routes]", "[data-row]", "article"];
    return parts.every((part) => document.querySelector(part)) && performance.now();
  });
  await page.waitForLoadState("networkidle");
  return Number(await drawnAt.jsonValue());
}

/** From a click until the first frame after the plan's cost has changed. */
function timeUntilNewCost(target: Locator): Promise<number> {
  return target.evaluate(async (element: HTMLElement) => {
    const costText = () => document.querySelector("[data-stat='Running cost']")?.textContent;
    const [before, clickedAt] = [costText(), performance.now()];
    element.click();
    do await new Promise(requestAnimationFrame);
    while (costText() === before && performance.now() - clickedAt < 60_000);
    // A task queued from a frame callback runs once that frame is painted.
    await new Promise((resolve) => setTimeout(resolve));
    return performance.now() - clickedAt;
  });
}

/** Takes a stop out of the plan, which repacks and retimes its truck, judges the whole plan and draws it all again. */
export async function timeEdit(page: Page): Promise<number> {
  await page.getByRole("list", { name: "Stops" }).getByRole("button", { name: "Actions for" }).first().click();
  const time = await timeUntilNewCost(page.getByRole("menuitem", { name: "Take out of the plan" }));
  await saved(page);
  return time;
}

async function openSearchTime(page: Page) {
  await button(page, "Planning options").click();
  await page.getByRole("menuitem", { name: "Search time" }).click();
}

export async function timeFirstPlan(page: Page): Promise<number> {
  await openSearchTime(page);
  await page.getByLabel("Search for").fill("600");
  await button(page, "Use this").click();
  const time = await timeUntilNewCost(button(page, "Optimise"));
  await button(page, "Stop").click();
  await saved(page);
  await button(page, "Undo: Optimise").click();
  await saved(page);
  return time;
}

/** The time between frames while the map is dragged to and fro, the repainting after each drag included. */
export async function timePanning(page: Page, drags: number): Promise<number[]> {
  const box = await page.getByRole("region", { name: "Map" }).boundingBox();
  if (!box) throw new Error("Expected a map on the screen");
  const frames = await page.evaluateHandle(() => {
    const record = { times: [] as number[], isOn: true };
    requestAnimationFrame(function note(time) {
      record.times.push(time);
      if (record.isOn) requestAnimationFrame(note);
    });
    return record;
  });
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  for (let drag = 0; drag < drags; drag++) {
    const reach = drag % 2 === 0 ? 100 : -100;
    await page.mouse.move(x - reach, y);
    await page.mouse.down();
    await page.mouse.move(x + reach, y, { steps: 40 });
    await page.mouse.up();
  }
  const times = await frames.evaluate((record) => Object.assign(record, { isOn: false }).times);
  return times.slice(1).map((time, index) => time - times[index]);
}

/** One Web Worker's iterations a second, set-up included, while the page shows its plans. */
export async function workerSpeed(page: Page, iterations: number): Promise<number> {
  await openSearchTime(page);
  await page.getByLabel("Make the run repeatable").check();
  await page.getByLabel("Iterations").fill(String(iterations));
  await button(page, "Use this").click();
  await button(page, "Optimise").click();
  await page.locator("[data-iterations]").waitFor();
  await saved(page);
  return page
    .locator("[data-iterations]")
    .evaluate(({ dataset }) => Number(dataset.iterations) / Number(dataset.seconds));
}
