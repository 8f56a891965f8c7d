import type { Page } from "@playwright/test";
import type { Command } from "commander";
import { wholeNumberFrom } from "../../lib/cli/numbers";
import type { FuelProblem } from "../../lib/domain/model/fuel";
import { generateFuelDay } from "../../lib/engine/generate/fuel-day";
import { solve } from "../../lib/engine/solve/solve";
import { updateSettings } from "../../lib/server/company/settings";
import { savePlan } from "../../lib/server/plans/plans";
import { storeDay } from "../../testing/store-day";
import { inConsole } from "../in-console";
import { timeEdit, timeFirstPlan, timeOpening, timePanning, workerSpeed } from "../screen";
import { cell, machine, markdownTable } from "../table";

const DAY = "2031-03-04";

interface Options {
  orders: number;
  trucks: number;
  repeats: number;
  iterations: number;
}

export function register(command: Command): void {
  command
    .description("times the plan screen on a large day, in a browser, against the production build")
    .option("--orders <count>", "how many orders", wholeNumberFrom(10, 20_000), 2000)
    .option("--trucks <count>", "how many trucks", wholeNumberFrom(2, 2000), 250)
    .option("--repeats <count>", "how often each thing is timed", wholeNumberFrom(1, 100), 7)
    .option("--iterations <count>", "the length of each search", wholeNumberFrom(1, 1e9), 50_000)
    .action(async (options: Options) => {
      const rows = await inConsole((page, url) => planAndMeasure(page, url, options));
      const setting = `${cell(options.orders)} orders and ${cell(options.trucks)} trucks, in headless Chromium with no GPU`;
      console.log(`${setting}. ${machine()}.\n\n${markdownTable(["Measure", "Median", "Worst"], rows)}`);
    });
}

async function planAndMeasure(page: Page, url: string, options: Options): Promise<string[][]> {
  await updateSettings({ tileUrl: "" }, "bench");
  const problem = await storeDay(DAY, generateFuelDay({ orders: options.orders, trucks: options.trucks }));
  const plan = await solve(problem, { iterations: options.iterations, reasons: false });
  await savePlan(DAY, { problem, plan, baseRevision: null, by: "bench" });
  return measure(page, `${url}/?day=${DAY}`, problem, options);
}

function row(name: string, milliseconds: number[]): string[] {
  const sorted = milliseconds.toSorted((a, b) => a - b);
  return [name, cell(sorted[sorted.length >> 1], 0, " ms"), cell(sorted.at(-1), 0, " ms")];
}

async function measure(page: Page, url: string, problem: FuelProblem, { repeats, iterations }: Options) {
  async function repeated(time: () => Promise<number>) {
    const times = [];
    for (let count = 0; count < repeats; count++) times.push(await time());
    return times;
  }
  const rows = [
    row("Opening, the first time on a new server", [await timeOpening(page, url)]),
    row("Opening again", await repeated(() => timeOpening(page, url))),
    row("A frame while panning the map", await timePanning(page, repeats)),
    row("An edit, from click to paint", await repeated(() => timeEdit(page))),
    row("From Optimise to the first plan", await repeated(() => timeFirstPlan(page))),
  ];
  const inWorker = await workerSpeed(page, iterations);
  let inNode = 0;
  await solve(problem, {
    iterations,
    reasons: false,
    onProgress(progress) {
      inNode = progress.iterations / progress.seconds;
    },
  });
  return [
    ...rows,
    ["Iterations a second in a Web Worker", cell(inWorker), ""],
    ["Iterations a second in Node", cell(inNode), ""],
  ];
}
