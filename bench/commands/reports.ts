import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import { wholeNumberFrom } from "../../lib/cli/numbers";
import { judged } from "../../lib/domain/edit/draft";
import { addDays, dayToDate } from "../../lib/domain/model/calendar";
import { boardOf } from "../../lib/domain/progress/board";
import { type FactInput, NO_RECORD } from "../../lib/domain/progress/fact";
import { GROUPINGS } from "../../lib/domain/reports/report";
import { generateFuelDay } from "../../lib/engine/generate/fuel-day";
import { solve } from "../../lib/engine/solve/solve";
import { saveCustomer } from "../../lib/server/customers/customers";
import { db } from "../../lib/server/db/client";
import { withDatabase } from "../../lib/server/db/open";
import { publishPlan } from "../../lib/server/plans/plan-versions";
import { savePlan } from "../../lib/server/plans/plans";
import { reportFacts } from "../../lib/server/progress/reports";
import { listDeliveries } from "../../lib/server/reports/deliveries";
import { linesDownload } from "../../lib/server/reports/downloads";
import { staleDays, storeReports } from "../../lib/server/reports/report-days";
import { reportOf } from "../../lib/server/reports/reports";
import { storeDay } from "../../testing/store-day";
import { cpuClock } from "../cpu-time";
import { cell, machine, markdownTable } from "../table";

const TODAY = "2030-12-20";
const RUNS = 3;
const STATIONS_PER_CUSTOMER = 10;

export function register(command: Command): void {
  command
    .description("fills a database with a year of deliveries, and times each report over all of it")
    .option("--orders <count>", "orders a day", wholeNumberFrom(10, 5000), 2000)
    .option("--days <count>", "days", wholeNumberFrom(2, 2000), 365)
    .action(async ({ orders, days }: { orders: number; days: number }) => {
      delete process.env.DATABASE_URL;
      const data = mkdtempSync(join(tmpdir(), "ullage-bench-"));
      await withDatabase({ data }, () => measure(orders, days)).finally(() =>
        rmSync(data, { recursive: true, force: true }),
      );
    });
}

/** Plans, publishes and delivers today through the product's own commands. Gives its facts of delivery. */
async function runToday(orders: number): Promise<FactInput[]> {
  const problem = await storeDay(TODAY, generateFuelDay({ orders, seed: 1 }));
  const stations = [...new Set(problem.orders.map(({ station }) => station))];
  for (let first = 0; first < stations.length; first += STATIONS_PER_CUSTOMER)
    await saveCustomer(
      {
        id: `customer-${first}`,
        name: `Customer ${first}`,
        stations: stations.slice(first, first + STATIONS_PER_CUSTOMER),
      },
      "Bench",
    );
  const plan = await solve(problem, { iterations: 100, seed: 1, reasons: false });
  const { revision } = await savePlan(TODAY, { problem, plan, baseRevision: null, by: "Bench" });
  await publishPlan(TODAY, { kind: "fuel", revision, by: "Bench" });
  const facts = boardOf(judged(problem, plan), NO_RECORD).flatMap(({ id: trip, planned, stops }): FactInput[] => [
    { kind: "left", key: trip, trip, at: planned + 20 },
    ...stops.flatMap(({ id: stop, planned, deliveries }) =>
      deliveries.map(
        ({ order, due }): FactInput => ({
          kind: "delivered",
          key: `${trip} ${stop} ${order}`,
          trip,
          stop,
          order,
          litres: due,
          at: planned + 30,
          ticket: "004512",
        }),
      ),
    ),
  ]);
  await reportFacts(TODAY, facts, "Bench");
  return facts.filter(({ kind }) => kind === "delivered");
}

/** Each earlier day gets a copy of today's lines, and a fact so that it is a day to report on. */
async function copyBack(days: number): Promise<void> {
  const today = dayToDate(TODAY);
  await db().$executeRaw`
    INSERT INTO "Fact" ("key", "day", "kind", "sent", "content", "by")
    SELECT 'closed ' || ago, ${today}::date - ago, 'closed', '', '{}', 'Bench' FROM generate_series(1, ${days - 1}::int) ago`;
  await db().$executeRaw`
    INSERT INTO "ReportLine" SELECT copy.* FROM generate_series(${days - 1}::int, 1, -1) ago, "ReportLine" line,
      jsonb_populate_record(line, jsonb_build_object('day', ${today}::date - ago)) copy ORDER BY ago DESC`;
  const stale = await staleDays({ from: addDays(TODAY, -days), to: TODAY });
  await db().reportDay.createMany({ data: stale.map(({ day, mark }) => ({ day: dayToDate(day), mark, names: {} })) });
  await db().$executeRaw`VACUUM ANALYZE "ReportLine"`;
}

async function measure(orders: number, days: number): Promise<void> {
  const deliveries = await runToday(orders);
  await storeReports(0);
  await copyBack(days);
  await storeReports(0);
  const year = { from: addDays(TODAY, 1 - days), to: TODAY };
  const { total, rows: products } = await reportOf(year, "product");
  if (total.actual.deliveries !== deliveries.length * days) throw new Error("The report has lost deliveries.");

  const rows: string[][] = [];
  const cpu = await cpuClock();
  async function time(name: string, ask: () => Promise<unknown>, before?: (run: number) => Promise<unknown>) {
    const seconds = [];
    let cpuSeconds = 0;
    for (let run = 0; run < RUNS; run++) {
      await before?.(run);
      const [cpuBefore, began] = [cpu?.() ?? 0, performance.now()];
      JSON.stringify(await ask());
      seconds.push((performance.now() - began) / 1000);
      cpuSeconds += (cpu?.() ?? 0) - cpuBefore;
    }
    seconds.sort((a, b) => a - b);
    rows.push([
      name,
      cell(seconds[RUNS >> 1], 2, " s"),
      cell(seconds[RUNS - 1], 2, " s"),
      cpu ? cell(cpuSeconds / RUNS, 2, " s") : "–",
    ]);
  }
  for (const by of GROUPINGS) await time(`By ${by}`, () => reportOf(year, by));
  await time("One product, by station", () => reportOf({ ...year, product: products[0].id }, "station"));
  await time("One customer's deliveries", () =>
    listDeliveries({ ...year, customer: "customer-0", limit: 200, offset: 0 }),
  );
  await time("All deliveries, a page in the middle", () =>
    listDeliveries({ ...year, limit: 200, offset: total.actual.deliveries >> 1 }),
  );
  await time("Invoice lines of 31 days, as CSV", () =>
    linesDownload({ ...year, from: addDays(TODAY, -30) }, "invoice", "csv"),
  );
  const correct = (run: number) => reportFacts(TODAY, [{ ...deliveries[run], key: `again ${run}` }], "Bench");
  await time("By station, just after a new fact", () => reportOf(year, "station"), correct);
  console.log(`${cell(total.actual.deliveries)} deliveries on ${days} days, ${RUNS} runs each. ${machine()}.\n`);
  console.log(markdownTable(["Report", "Median", "Slowest", "Mean CPU"], rows));
}
