import type { Locator, Page } from "@playwright/test";
import type { Command } from "commander";
import { wholeNumberFrom } from "../../lib/cli/numbers";
import { addDays } from "../../lib/domain/model/calendar";
import { dayOfWeek } from "../../lib/domain/model/week";
import { generateWeek } from "../../lib/engine/generate/week";
import { today } from "../../lib/server/company/settings";
import { saveReadings, saveTanks } from "../../lib/server/tanks/tanks";
import { storeDay } from "../../testing/store-day";
import { inConsole } from "../in-console";
import { cell, machine, markdownTable } from "../table";

type Options = { stations: number; repeats: number };

export function register(command: Command): void {
  command
    .description("times the Week screen, in a browser, against the production build")
    .option("--stations <count>", "with three tanks each", wholeNumberFrom(10, 5000), 1000)
    .option("--repeats <count>", "how many edits are timed", wholeNumberFrom(1, 100), 7)
    .action(async (options: Options) => {
      const rows = await inConsole((page, url) => measure(page, url, options));
      const setting = `${cell(options.stations)} stations, in headless Chromium with no GPU`;
      console.log(`${setting}. ${machine()}.\n\n${markdownTable(["Measure", "Median", "Worst"], rows)}`);
    });
}

async function storeCompany(stations: number): Promise<void> {
  const week = generateWeek({ stations });
  await storeDay(addDays(await today(), 1), dayOfWeek(week, 0));
  const tanks = week.tanks.map(({ id, station, product, safeFill, reserve, sales }) => ({
    ...{ id, station, product, reserve },
    capacity: safeFill / 0.9,
    dailySales: sales[0],
  }));
  await saveTanks(tanks, "bench");
  await saveReadings(
    week.tanks.map(({ id, litres }) => ({ tank: id, litres })),
    "bench",
  );
}

/** From a click until the frame is painted in which the row has changed, and until the one that gives the new cost. */
function timeEdit(target: Locator): Promise<number[]> {
  return target.evaluate(async (element: HTMLElement) => {
    const clickedAt = performance.now();
    element.click();
    const times = [];
    for (const hasAnswered of [
      () => document.querySelector("[aria-pressed=true][aria-label$=forbidden]"),
      () => /^Forbade.*running cost/.test(document.querySelector("[data-saving]")?.textContent ?? ""),
    ]) {
      do await new Promise(requestAnimationFrame);
      while (!hasAnswered());
      await new Promise((resolve) => setTimeout(resolve));
      times.push(performance.now() - clickedAt);
    }
    return times;
  });
}

async function measure(page: Page, url: string, { stations, repeats }: Options): Promise<string[][]> {
  await storeCompany(stations);
  page.setDefaultTimeout(120_000);
  const button = (name: string | RegExp) => page.getByRole("button", { name });
  async function timed(action: () => Promise<unknown>, shown: Locator) {
    const start = performance.now();
    await action();
    await shown.waitFor();
    return [performance.now() - start];
  }
  const opening = await timed(() => page.goto(`${url}/week`), button("Plan the week"));
  const planning = await timed(() => button("Plan the week").click(), page.locator("[data-stat='Running cost']"));
  await page.getByText("Planned the week").waitFor();
  const edits = [];
  for (let count = 0; count < repeats; count++) {
    await page.locator("[data-saving=saved]").waitFor();
    await page.getByRole("list", { name: "Stations" }).getByRole("button", { name: / L$/ }).nth(count).click();
    edits.push(await timeEdit(button(/^Forbid$/)));
    await button(/^Undo/).click();
  }
  const measures = {
    "Opening, the first time on a new server": opening,
    "From Plan the week to the first plan": planning,
    "An edit, until its station's levels follow": edits.map(([levels]) => levels),
    "An edit, until its trucks and cost follow": edits.map(([, cost]) => cost),
  };
  return Object.entries(measures).map(([name, times]) => {
    const sorted = times.toSorted((a, b) => a - b);
    return [name, cell(sorted[sorted.length >> 1], 0, " ms"), cell(sorted.at(-1), 0, " ms")];
  });
}
