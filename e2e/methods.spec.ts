import { generateFuelDay } from "../lib/engine/generate/fuel-day";
import { solve } from "../lib/engine/solve/solve";
import { expect, expectAccessible, test } from "./support";

const rowOf = (page, table, name) => page.getByRole("table", { name: table }).getByRole("row", { name });
const costOf = async (row) => Number((await row.getByRole("cell").nth(1).innerText()).replaceAll(",", ""));

async function runToEnd(page, time) {
  await page.getByRole("radio", { name: time, exact: true }).click();
  await page.getByRole("button", { name: "Run" }).click();
  await expect(page.getByRole("button", { name: "Stop" })).toBeVisible();
  await expect(page.getByRole("button", { name: "Run" })).toBeVisible({ timeout: 60_000 });
}

test("proves the optimum of a paper's example in a Web Worker", async ({ page }) => {
  await page.goto("/methods");
  await expect(page.getByText("There are no orders for")).toBeVisible();
  await page.getByLabel("Problem").selectOption("Kaabachi: 10 stations");
  await expect(page).toHaveURL(/example=kaabachi-10/);
  await expect(page.getByText("It cannot handle several products in one trip")).toBeVisible();

  await page.getByRole("radio", { name: "30 s" }).click();
  await page.getByRole("button", { name: "Run" }).click();
  const exact = rowOf(page, "Results", /Exact/);
  await expect(exact).toContainText("Proven optimal", { timeout: 60_000 });
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(page.getByRole("button", { name: "Run" })).toBeVisible();
  expect(await costOf(rowOf(page, "Results", /Ullage what/))).toBeGreaterThanOrEqual(await costOf(exact));
});

test("shows each method's result, curve and routes together", async ({ page }) => {
  await page.goto("/methods?example=rudy-25");
  await runToEnd(page, "1 s");
  const annealing = rowOf(page, "Results", /Pareto annealing/);
  await expect(annealing).toContainText(/%.*0 L.* km.*Done/);
  await expect(page.locator(".recharts-line")).toHaveCount(2);
  await annealing.click();
  await expect(page.getByRole("heading", { name: "Routes: Pareto annealing" })).toBeVisible();
  await expectAccessible(page);
});

test("keeps what was found on Stop, and scores it by the user's weights", async ({ page }) => {
  await page.goto("/methods?example=lin");
  await page.getByRole("radio", { name: "30 s" }).click();
  await page.getByRole("button", { name: "Run" }).click();
  const measures = rowOf(page, "Lin's measures", /Ullage/).getByRole("cell");
  await expect(measures.first()).toBeVisible({ timeout: 30_000 });
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(page.getByRole("button", { name: "Run" })).toBeVisible();
  await expect(rowOf(page, "Results", /Ullage what/)).toContainText(/0 L.*Stopped early/);

  for (const name of ["Satisfaction", "Waiting", "Delay", "Distance"])
    await page.getByLabel(`${name} weight`).fill("0");
  await page.keyboard.press("Tab");
  await expect(measures.last()).toHaveText(await measures.nth(1).innerText());
  await page.getByLabel("Fill weight").fill("0");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("button", { name: "Run" })).toBeDisabled();
});

test("gives the same plan in a Web Worker as in Node, for the same seed and iterations", async ({ page }) => {
  const problem = generateFuelDay({ orders: 40 });
  const request = { seed: 3, iterations: 1000, reasons: false };
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(...address) {
        super(...address);
        window.startOurWorker = () => new Worker(...address);
      }
    };
  });
  await page.goto("/methods?example=lin");
  await page.getByRole("button", { name: "Run" }).click();
  await page.getByRole("button", { name: "Stop" }).click();

  const inBrowser = await page.evaluate(
    (assignment) => {
      const worker = window.startOurWorker();
      worker.postMessage({ type: "start", ...assignment });
      return new Promise((resolve) =>
        worker.addEventListener("message", ({ data }) => data.outcome && resolve(data.outcome.plan)),
      );
    },
    { problem, request },
  );
  const inNode = await solve(problem, request);
  const visits = ({ routes }) =>
    routes.map(({ truck, trips }) => [truck, trips.map(({ stops }) => stops.map(({ drops }) => drops))]);
  expect(visits(inBrowser)).toEqual(visits(inNode));
  expect(inBrowser.summary.cost).toBeCloseTo(inNode.summary.cost, 6);
});

test.describe("on the demo day", () => {
  test.use({ data: "demo" });

  test("says which rules the papers' methods cannot handle, and measures the saved plan", async ({ page }) => {
    await page.goto("/methods");
    // On a slow machine, the demo's first page can take longer than the usual wait.
    await expect(page.getByText(/It cannot handle .*time windows/).first()).toBeVisible({ timeout: 45_000 });
    await expect(rowOf(page, "Lin's measures", /The saved plan/)).toContainText(/0\.\d{4}/);
    await runToEnd(page, "1 s");
    expect(await costOf(rowOf(page, "Results", /Ullage what/))).toBeGreaterThan(0);
    await page.getByRole("button", { name: "Try a paper's example" }).click();
    await expect(page.getByText("29 stations, 57,600 L, 5 trucks")).toBeVisible();
  });

  test("runs a method and the engine on the nearest day, says what changed, and saves nothing", async ({ page }) => {
    const writes = [];
    page.on("request", (request) => request.method() !== "GET" && writes.push(request.url()));
    await page.goto("/methods");
    await page.getByRole("button", { name: "Nearest day for Multi-operator GA" }).click();
    await expect(page.getByRole("list", { name: "What was changed" })).toContainText("Orders have no time windows.");
    await runToEnd(page, "1 s");
    for (const name of [/Ullage what/, /Multi-operator GA/])
      await expect(rowOf(page, "Results", name).getByRole("cell").nth(3)).toHaveText("0 L");
    await expect(rowOf(page, "Lin's measures", /The saved plan/)).toBeHidden();
    await expectAccessible(page);

    await page.getByRole("button", { name: "Back to the real rules" }).click();
    await expect(rowOf(page, "Results", /Ullage what/)).toContainText("Not run yet");
    expect(writes).toEqual([]);
  });
});
