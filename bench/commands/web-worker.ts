import { chromium } from "@playwright/test";
import type { Command } from "commander";
import { build } from "esbuild";
import { findBrowser } from "../../e2e/support/browser";
import { wholeNumberFrom } from "../../lib/cli/numbers";
import type { AnyPlan } from "../../lib/domain/model/problem";
import { generateFuelDay } from "../../lib/engine/generate/fuel-day";
import type { Progress } from "../../lib/engine/search/run";
import type { Assignment, FromWorker } from "../../lib/engine/solve/messages";
import { solve } from "../../lib/engine/solve/solve";
import { cell, machine, markdownTable } from "../table";

interface Run {
  plan: AnyPlan;
  reports: Progress[];
}

const SIZES = [60, 300, 2000];

export function register(command: Command): void {
  command
    .description("Runs the same search in Node and in a Web Worker in Chromium, and compares speed and plan.")
    .option("--iterations <n>", "the length of each search", wholeNumberFrom(1, 1e9), 100_000)
    .action(({ iterations }: { iterations: number }) => compare(iterations));
}

async function compare(iterations: number): Promise<void> {
  const { outputFiles } = await build({
    entryPoints: ["workers/solve-worker.ts"],
    bundle: true,
    minify: true,
    format: "iife",
    external: ["highs"],
    write: false,
  });
  const browser = await chromium.launch(await findBrowser());
  try {
    const page = await browser.newPage();
    const rows = [];
    for (const orders of SIZES) {
      const assignment = {
        problem: generateFuelDay({ orders }),
        request: { iterations, seed: 1, reasons: false },
        sendPlans: true,
      };
      const runs = [
        await runInNode(assignment),
        await page.evaluate(runInWorker, { code: outputFiles[0].text, assignment }),
      ];
      const [inNode, inWorker] = runs.map(
        ({ reports }) => iterations / (reports[reports.length - 1].seconds - reports[0].seconds),
      );
      const same = JSON.stringify(runs[0].plan) === JSON.stringify(runs[1].plan);
      rows.push([
        `${orders} orders`,
        cell(inNode),
        cell(inWorker),
        cell((100 * inWorker) / inNode, 0, "%"),
        same ? "yes" : "no",
      ]);
    }
    console.log(markdownTable(["generated day", "Node, iterations/s", "Web Worker", "share", "same plan"], rows));
    console.log(`\n${cell(iterations)} iterations each. ${machine()}, Chromium ${browser.version()}.`);
  } finally {
    await browser.close();
  }
}

async function runInNode({ problem, request }: Assignment): Promise<Run> {
  const reports: Progress[] = [];
  const plan = await solve(problem, { ...request, onProgress: (progress) => reports.push(progress) });
  return { plan, reports };
}

/** Runs in the page, so it can use nothing from around it. As in the console, the worker also sends its plans. */
function runInWorker({ code, assignment }: { code: string; assignment: Assignment }): Promise<Run> {
  const worker = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
  const reports: Progress[] = [];
  return new Promise<Run>((resolve, reject) => {
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.type === "progress") reports.push(data.progress);
      else if (data.type === "done") resolve({ plan: data.outcome.plan, reports });
      else if (data.type === "failed") reject(new Error(data.message));
    };
    worker.postMessage({ type: "start", ...assignment });
  }).finally(() => worker.terminate());
}
