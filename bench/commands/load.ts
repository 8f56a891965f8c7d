import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Command } from "commander";
import { numberFrom, wholeNumberFrom } from "../../lib/cli/numbers";
import { planJobSchema } from "../../lib/domain/jobs/records";
import { generateFuelDay } from "../../lib/engine/generate/fuel-day";
import { issueToken } from "../../lib/server/accounts/tokens";
import { db } from "../../lib/server/db/client";
import { holdEmbeddedPostgres } from "../../lib/server/db/embedded/server";
import { withDatabase } from "../../lib/server/db/open";
import { getJob } from "../../lib/server/jobs/reports";
import { submitPlan } from "../../lib/server/jobs/requests";
import { planInfo } from "../../lib/server/plans/plans";
import { freePort } from "../../lib/server/system/ports";
import { type Edit, editOrders, save } from "../load/clients";
import { addCompany, FIRST_DAY, ORDERS_A_DAY } from "../load/company";
import { killPostgres, Site, until } from "../load/site";
import { cell, machine, markdownTable } from "../table";

type Options = { days: number; clients: number; seconds: number; pause: number; iterations: number };

const BATCH_SEARCHES = 8;
const BATCH_ORDERS = 300;
const WARM_UP_EDITS = 100;
const MOST_EDITS = 100_000;

export function register(command: Command): void {
  command
    .description("Two web servers and two workers on one Postgres, under load, while each kind is killed once.")
    .option("--days <number>", `days of ${ORDERS_A_DAY} orders in the database`, wholeNumberFrom(1, 3650), 365)
    .option("--clients <number>", "people editing orders", wholeNumberFrom(1, 1000), 50)
    .option("--seconds <number>", "how long they edit", numberFrom(5, 3600), 60)
    .option("--pause <seconds>", "a client's mean pause between edits", numberFrom(0, 60), 1)
    .option(
      "--iterations <number>",
      `for each of the batch's ${BATCH_SEARCHES} searches`,
      wholeNumberFrom(1, 1e9),
      100_000,
    )
    .action(run);
}

async function run(options: Options): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "ullage-load-"));
  const postgres = await holdEmbeddedPostgres(folder);
  // To the servers and workers it is an external database, which they neither start nor watch.
  process.env.DATABASE_URL = postgres.url;
  const site = new Site();
  try {
    await withDatabase({}, async () => {
      console.error(`Adding ${cell(options.days * ORDERS_A_DAY)} orders…`);
      await addCompany(options.days);
      const rows = [...(await underLoad(site, folder, options)), ...(await scaling(site, options))];
      console.log(`${markdownTable(["measure", "result"], rows)}\n\n${machine()}`);
    });
  } finally {
    await site.stopAll();
    await postgres.release();
    rmSync(folder, { recursive: true });
  }
}

const submit = (request: object) => submitPlan(planJobSchema.parse({ day: FIRST_DAY, ...request }), "Benchmark");
const hasEnded = (id: string) => until(async () => (await getJob(id)).finishedAt !== null);

async function underLoad(site: Site, folder: string, { clients: count, seconds, pause }: Options): Promise<string[][]> {
  const ports = [await freePort(), await freePort()];
  const web = await site.startWeb(ports[0]);
  await site.startWeb(ports[1]);
  const { token } = await issueToken({ name: "Clients", role: "operator" }, "Benchmark");
  const clients = { count, seconds, pauseSeconds: pause, ports, token };
  // Each edit is of another order, from anywhere in the year, so that every one can be looked for afterwards.
  const rows = await db().$queryRaw<{ id: string }[]>`SELECT id FROM "Order" ORDER BY md5(id) LIMIT ${MOST_EDITS}`;
  const orders = rows.map(({ id }) => id);
  for (const [index, order] of orders.splice(0, WARM_UP_EDITS).entries()) await save(order, 1, index, clients);

  // The second worker starts late, so it is known which of them has the search.
  const searching = await site.startWorker();
  const job = await submit({ seconds: seconds * 0.7, searches: 1, save: { baseRevision: null } });
  await until(async () => (await getJob(job.id)).cost !== null);
  await site.startWorker();

  console.error(`Editing for ${seconds} s…`);
  const began = performance.now();
  const reach = (share: number) => sleep(Math.max(0, began + share * seconds * 1000 - performance.now()));
  async function killEachOnce() {
    await reach(0.2);
    await site.stop(web, "SIGKILL").then(() => site.startWeb(ports[0]));
    await reach(0.4);
    await site.stop(searching, "SIGKILL").then(() => site.startWorker());
    await reach(0.7);
    killPostgres(folder);
    return performance.now() - began < seconds * 1000;
  }
  const [edits, wereAllUnderLoad] = await Promise.all([editOrders(orders, clients), killEachOnce()]);
  await hasEnded(job.id);
  const { status, savedAs } = await getJob(job.id);
  const isSaved = savedAs !== null && savedAs === (await planInfo(FIRST_DAY))?.revision;
  const lost = await countLost(edits);
  if (lost > 0 || !isSaved) process.exitCode = 1;
  await site.stopAll();

  const times = edits.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b);
  const quantile = (share: number) => cell(times[Math.ceil(share * times.length) - 1], 0, " ms");
  return [
    [`edits acknowledged, by ${count} clients in ${seconds} s`, cell(edits.length)],
    ["of those, sent more than once", cell(edits.filter(({ tries }) => tries > 1).length)],
    ["of those, lost", cell(lost)],
    ["median time to save", quantile(0.5)],
    ["95th percentile", quantile(0.95)],
    ["99th percentile", quantile(0.99)],
    ["slowest", quantile(1)],
    ["all three kills fell within that time", wereAllUnderLoad ? "yes" : "no"],
    ["the killed worker's job", isSaved ? "done, and saved" : `${status}, not saved`],
  ];
}

async function countLost(edits: Edit[]): Promise<number> {
  const stored = await db().$queryRaw<{ id: string; litres: number }[]>`
    SELECT id, litres FROM "Order" WHERE id = ANY (${edits.map(({ order }) => order)})`;
  const litresOf = new Map(stored.map(({ id, litres }) => [id, litres]));
  return edits.filter(({ order, litres }) => litresOf.get(order) !== litres).length;
}

/** The same batch with one worker and then with two, from asking to having the result. */
async function scaling(site: Site, { iterations }: Options): Promise<string[][]> {
  const problem = generateFuelDay({ orders: BATCH_ORDERS });
  const seconds: number[] = [];
  for (const workers of [1, 2]) {
    console.error(`Solving the batch with ${workers}…`);
    await site.startWorker();
    const began = performance.now();
    const { id } = await submit({ problem, iterations, searches: BATCH_SEARCHES });
    await hasEnded(id);
    seconds.push((performance.now() - began) / 1000);
    const { status, message } = await getJob(id);
    if (status !== "done") throw new Error(`The batch ${status}: ${message}`);
  }
  return [
    [`${BATCH_SEARCHES} searches of ${cell(iterations)} iterations, one worker`, cell(seconds[0], 1, " s")],
    ["the same, two workers", cell(seconds[1], 1, " s")],
    ["two against one", cell(seconds[0] / seconds[1], 2, "×")],
  ];
}
