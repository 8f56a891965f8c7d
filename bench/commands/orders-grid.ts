import type { Page } from "@playwright/test";
import type { Command } from "commander";
import { wholeNumberFrom } from "../../lib/cli/numbers";
import { saveProducts } from "../../lib/server/company/products";
import { saveStations } from "../../lib/server/company/stations";
import { uploadOrders } from "../../lib/server/orders/order-upload";
import { inConsole } from "../in-console";
import { cell, machine, markdownTable } from "../table";

const DAY = "2031-03-04";
const PRODUCTS = ["Diesel", "Petrol 95", "Petrol 98"];
const REPEATS = 7;

export function register(command: Command): void {
  command
    .description("times the grid of orders with every cell full, in a browser, against the production build")
    .option("--stations <count>", "how many stations", wholeNumberFrom(REPEATS + 1, 20_000), 5000)
    .action(async ({ stations }: { stations: number }) => {
      const rows = await inConsole(async (page, url) => {
        await fillDay(stations);
        return measure(page, `${url}/orders?day=${DAY}`, stations);
      });
      const setting = `${cell(stations)} stations with ${PRODUCTS.length} orders each, in headless Chromium with no GPU`;
      console.log(`${setting}. ${machine()}.\n\n${markdownTable(["Measure", "Median", "Worst"], rows)}`);
    });
}

async function fillDay(count: number): Promise<void> {
  const products = await saveProducts(
    PRODUCTS.map((name) => ({ name })),
    "bench",
  );
  const stations = await saveStations(
    Array.from({ length: count }, (_, index) => ({ name: `Station ${index}` })),
    "bench",
  );
  const orders = stations.flatMap((station) =>
    products.map((product) => ({ day: DAY, station, product, litres: 5000 })),
  );
  await uploadOrders(orders, { by: "bench", source: "api" });
}

async function row(name: string, time: (repeat: number) => Promise<number>): Promise<string[]> {
  const times: number[] = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) times.push(await time(repeat));
  times.sort((a, b) => a - b);
  return [name, cell(times[REPEATS >> 1], 0, " ms"), cell(times.at(-1), 0, " ms")];
}

/** From a key, or a paste, until the frame after the page has changed. It is timed inside the page. */
function timeInput(page: Page, input: { key?: string; pasted?: string }): Promise<number> {
  return page.evaluate(async ({ key, pasted }) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted ?? "");
    const options = { key, clipboardData, bubbles: true, cancelable: true };
    const changed = new Promise((resolve, reject) => {
      new MutationObserver(resolve).observe(document.body, {
        subtree: true,
        childList: true,
        attributes: true,
        characterData: true,
      });
      setTimeout(() => reject(new Error("The page did not react.")), 30_000);
    });
    const began = performance.now();
    document.activeElement?.dispatchEvent(
      key ? new KeyboardEvent("keydown", options) : new ClipboardEvent("paste", options),
    );
    await changed;
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - began;
  }, input);
}

async function measure(page: Page, url: string, stations: number): Promise<string[][]> {
  const saved = () =>
    page.getByRole("status", { name: "Saving" }).getByText("Saved", { exact: true }).waitFor({ timeout: 120_000 });
  return [
    await row("Opening", async () => {
      await page.goto(url, { waitUntil: "commit" });
      const drawnAt = await page.waitForFunction(() => document.querySelector("[data-column]") && performance.now());
      return Number(await drawnAt.jsonValue());
    }),
    await row("An arrow key, until painted", () => timeInput(page, { key: "ArrowDown" })),
    await row("Entering a quantity, until painted with new totals", async (repeat) => {
      await saved();
      await page.keyboard.type(String(100 + repeat));
      return timeInput(page, { key: "Enter" });
    }),
    await row("Pasting a whole column, until saved", async (repeat) => {
      await page.keyboard.press("Control+Home");
      const began = performance.now();
      await timeInput(page, { pasted: `${200 + repeat}\n`.repeat(stations) });
      await saved();
      return performance.now() - began;
    }),
  ];
}
